title: A movement voids what it proves out of date, in the order in which things happened
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: GT, action: place_train, train: 57651, line: 3}
  - {station: GT, action: record_point, train: 57651, point: 23, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 22, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-13}
  - {station: GT, action: gate_closed, train: 57651, gate: LC-13, pn: 44, gateman: Gateman}
  - {station: GT, action: place_train, train: 77674, line: 1}
  - {station: GT, action: ask_line_clear, train: 77674, with: BN}
  - {station: BN, action: give_line_clear, train: 77674, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 77674, with: BN, pn: $clear.pn}
  - {station: GT, action: train_entered, train: 77674, with: BN}
  - {station: BN, action: acknowledge_entry, train: 77674, with: GT}
  - {station: BN, action: train_arrived, train: 77674, with: GT, line: 1, complete: true}
  - {station: BN, action: train_out, train: 77674, with: GT, signals_on: true}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: issue, train: 57651, route: 3-BN, refused: [point_not_set 22]}
  # Set before that train left, and only typed now.
  - {station: GT, action: record_point, train: 57651, point: 22, position: reverse, secured: clamped, by: Pointsman, happened_at: '12:01', late_reason: Busy, wait: 5}
  - {station: GT, action: issue, train: 57651, route: 3-BN, refused: [point_not_set 22]}
  - {station: GT, action: record_point, train: 57651, point: 22, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: issue, train: 57651, route: 3-BN}
  - {station: GT, action: give_line_clear, train: 11111, with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: 11111, with: CHZ}
  - {station: GT, action: diary_note, note: Busy, wait: 5}
  - {station: GT, action: record_point, train: 22222, point: 14, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 22222, point: 13, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 22222, point: 12, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 22222, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 22222, gate: LC-12}
  - {station: GT, action: gate_closed, train: 22222, gate: LC-12, pn: 44, gateman: Gateman}
  # This one came in before those points were set, so their records stand.
  - {station: GT, action: train_arrived, train: 11111, with: CHZ, line: 1, complete: true, happened_at: '12:11', late_reason: Busy}
  - {station: GT, action: issue, train: 22222, route: shunt-4-west, in_charge: Guard, instructions: Detach two wagons}
