title: Suspending block working withdraws an unused line clear, and alarms the desk whose paper rests on it
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: place_train, train: 57651, line: 3}
  - {station: GT, action: record_point, train: 57651, point: 23, position: normal, secured: locked, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 22, position: reverse, secured: locked, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 21, position: normal, secured: locked, by: Pointsman}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-13}
  - {station: GT, action: gate_closed, train: 57651, gate: LC-13, pn: 44, gateman: Gateman}
  - {station: GT, action: issue, train: 57651, route: 3-BN, id: paper, expect: {form: T/512}}
  - {station: BN, action: suspend_block_working, with: GT, reason: No bell, means: vhf, flagged: [authority_endangered]}
  - {station: GT, action: deliver, authority: $paper.authority, to: Loco Pilot, refused: [no_line_clear]}
