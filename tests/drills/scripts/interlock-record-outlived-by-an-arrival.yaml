title: A train that ran over a point voids what was recorded of it the other way
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: record_point, train: '57651', point: '11', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '12', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '13', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '14', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-12}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-12, pn: 90, gateman: Gateman}
  - {station: GT, action: give_line_clear, train: '77674', with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: '77674', with: CHZ}
  - {station: GT, action: train_arrived, train: '77674', with: CHZ, line: '3', complete: true}
  - {station: GT, action: train_out, train: '77674', with: CHZ, signals_on: true}
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: '57651', with: CHZ}
  - {station: GT, action: confirm, train: '57651', route: CHZ-5, item: train_stopped}
  - {station: GT, action: confirm, train: '57651', route: CHZ-5, item: line_clear_to_stop}
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: Pointsman, refused: [point_not_set 13]}
