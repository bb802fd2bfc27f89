title: No line clear on a route that was ready and no longer is
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: record_failure, gear: signal S2, cause: Failed, reported_to: Signal Maintainer, stuck_off: true}
  - {station: GT, action: record_point, train: '57652', point: '21', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57652', gate: LC-13}
  - {station: GT, action: gate_closed, train: '57652', gate: LC-13, pn: 36, gateman: Gateman}
  - {station: GT, action: confirm, train: '57652', route: BN-2, item: line_clear_to_stop}
  - {station: GT, action: confirm, train: '57652', route: BN-2, item: hand_signaller}
  - {station: GT, action: confirm, train: '57652', route: BN-2, item: points_inspected}
  - {station: GT, action: issue, train: '57652', route: BN-2}
  - {station: GT, action: gate_found_open, gate: LC-13, flagged: [authority_endangered]}
  - {station: BN, action: ask_line_clear, train: '57652', with: GT}
  - {station: GT, action: give_line_clear, train: '57652', with: BN, approach_clear: true, refused: true}
