title: A vehicle whose T/510 is taken back is still out on the line
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: record_point, train: TW1, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: TW1, point: 22, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: TW1, gate: LC-13}
  - {station: GT, action: gate_closed, train: TW1, gate: LC-13, pn: 44, gateman: Gateman}
  - {station: GT, action: confirm, train: TW1, route: BN-1-wrong, item: train_stopped}
  - {station: GT, action: confirm, train: TW1, route: BN-1-wrong, item: line_clear_to_stop}
  - {station: GT, action: confirm, train: TW1, route: BN-1-wrong, item: conflicting_moves_stopped}
  - {station: GT, action: issue, train: TW1, route: BN-1-wrong, pilot: Pointsman, id: paper}
  - {station: GT, action: deliver, authority: $paper.authority, to: Driver}
  - {station: BN, action: obstruction_danger, with: GT, reason: Tree on the line}
  - {station: GT, action: cancel_authority, authority: $paper.authority, reason: Pilot called away, recovered: true}
  - {station: GT, action: issue, train: TW1, route: BN-1-wrong, pilot: Pointsman, id: paper}
  - {station: GT, action: train_arrived, train: TW1, with: BN, line: 1, complete: true}
  - {station: BN, action: obstruction_removed, with: GT, section_clear: true}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Not ready}
  - {station: GT, action: remove_train, train: TW1, line: 1}
  - {station: GT, action: record_point, train: TW2, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: TW2, point: 22, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: TW2, gate: LC-13}
  - {station: GT, action: gate_closed, train: TW2, gate: LC-13, pn: 44, gateman: Gateman}
  - {station: GT, action: confirm, train: TW2, route: BN-1-wrong, item: train_stopped}
  - {station: GT, action: confirm, train: TW2, route: BN-1-wrong, item: line_clear_to_stop}
  - {station: GT, action: confirm, train: TW2, route: BN-1-wrong, item: conflicting_moves_stopped}
  - {station: GT, action: issue, train: TW2, route: BN-1-wrong, pilot: Pointsman, id: paper}
  - {station: GT, action: deliver, authority: $paper.authority, to: Driver}
  - {station: GT, action: cancel_authority, authority: $paper.authority, reason: It has failed, recovered: true}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN, refused: [section_not_clear]}
  - {station: GT, action: obstruction_removed, with: BN, section_clear: true, reason: Lifted off the line}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  # A second obstruction is a second alarm.
  - {station: GT, action: train_entered, train: 57651, with: BN}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
  - {station: BN, action: obstruction_danger, with: GT, reason: Tree on the line, flagged: [authority_endangered]}
  - {station: BN, action: obstruction_danger, with: GT, reason: Cattle on the line, flagged: [authority_endangered]}
