title: Late entries keep their own time, and an outage is written up afterwards
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-03 00:10
steps:
  - {station: GT, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 21, position: reverse, secured: none, by: Pointsman, happened_at: '23:55'}
  - {station: GT, action: record_point, train: 57651, point: 22, position: reverse, secured: none, by: Pointsman, happened_at: 2330, late_reason: Telephone}
  - {station: GT, action: record_point, train: 57651, point: 23, position: normal, secured: none, by: Pointsman, happened_at: 03-03-2026 09:00, invalid: true}
  - {station: GT, action: record_point, train: 57651, point: 23, position: normal, secured: none, by: Pointsman, happened_at: '23.58'}
  - {station: GT, action: place_train, train: 57651, line: 3}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-13}
  - {station: GT, action: gate_closed, train: 57651, gate: LC-13, pn: 44, gateman: Gateman}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: issue, train: 57651, route: 3-BN, refused: [point_not_set 22]}
  - {station: GT, action: record_point, train: 57651, point: 22, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: issue, train: 57651, route: 3-BN, expect: {serial: 1}}
  - {station: GT, action: train_entered, train: 57651, with: BN, happened_at: '23:59', flagged: [no_line_clear]}
  - {station: GT, action: handwritten_authority, train: 77674, form: T/512, route: 4-BN, issued_at: '22:10', issued_by: Station Master, live: false, reason: Power cut, expect: {serial: 2}}
  - {station: GT, action: handwritten_movement, train: 77674, with: BN, sent: true, line_clear_at: '22:05', pn: 61, entered_at: '22:15', out_at: '22:26', reason: Power cut}
  - {station: GT, action: ask_line_clear, train: 57653, with: BN, refused: [section_not_clear]}
  - {station: GT, action: handwritten_movement, train: 57655, with: CHZ, sent: false, entered_at: '23:50', reason: Power cut, flagged: [no_line_clear]}
  - {station: GT, action: give_line_clear, train: 57657, with: CHZ, approach_clear: true, refused: [section_not_clear]}
  - {station: GT, action: handwritten_authority, train: 57655, form: T/510, route: CHZ-5, issued_at: '23:58', issued_by: Station Master, live: true, reason: Power cut, flagged: [point_not_set 11]}
  - {station: GT, action: allow_gate_open, gate: LC-12, refused: [gate_held]}
  - {station: GT, action: train_arrived, train: 57655, with: CHZ, line: 5, complete: true}
  - {station: GT, action: train_out, train: 57655, with: CHZ, signals_on: true}
  - {station: GT, action: allow_gate_open, gate: LC-12}
