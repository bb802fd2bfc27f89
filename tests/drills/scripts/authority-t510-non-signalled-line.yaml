title: T/510 is refused until each prerequisite is on record
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: Pointsman, refused: [train_not_expected, point_not_set 11, point_not_set 14, gate_pn_missing LC-12, not_confirmed train_stopped, not_confirmed line_clear_to_stop]}
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: '57651', with: CHZ}
  - {station: GT, action: confirm, train: '57651', route: CHZ-5, item: train_stopped}
  - {station: GT, action: confirm, train: '57651', route: CHZ-5, item: line_clear_to_stop}
  - {station: GT, action: record_point, train: '57651', point: '11', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '12', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '13', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '14', position: reverse, secured: none, by: Pointsman}
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: Pointsman, refused: [point_not_set 13, point_not_secured 14, gate_pn_missing LC-12]}
  - {station: GT, action: record_point, train: '57651', point: '13', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '14', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-12, pn: 48, gateman: Gateman, refused: [gate_not_advised]}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-12}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-12, pn: 12, gateman: Gateman}
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: '', refused: [no_pilot]}
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: Pointsman, id: paper, expect: {serial: 1}}
  - {station: GT, action: allow_gate_open, gate: LC-12, refused: [gate_held]}
  - {station: GT, action: deliver, authority: $paper.authority, to: Loco Pilot}
  - {station: GT, action: train_arrived, train: '57651', with: CHZ, line: '5', complete: true}
  - {station: GT, action: train_out, train: '57651', with: CHZ, signals_on: true}
  - {station: GT, action: allow_gate_open, gate: LC-12}
