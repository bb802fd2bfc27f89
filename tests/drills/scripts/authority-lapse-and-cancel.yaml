title: Records lapse, a moved point raises the alarm, a paper is taken back
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: '57651', with: CHZ}
  - {station: GT, action: record_point, train: '57651', point: '11', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '12', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '13', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '14', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-12}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-12, pn: 18, gateman: Gateman}
  - {station: GT, action: confirm, train: '57651', route: CHZ-5, item: train_stopped}
  - {station: GT, action: confirm, train: '57651', route: CHZ-5, item: line_clear_to_stop}
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: Pointsman, wait: 31, refused: [point_not_set 11, gate_pn_missing LC-12]}
  - {station: GT, action: record_point, train: '57651', point: '11', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '12', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '13', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '14', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-12}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-12, pn: 19, gateman: Gateman}
  - {station: GT, action: confirm, train: '57651', route: CHZ-5, item: train_stopped}
  - {station: GT, action: confirm, train: '57651', route: CHZ-5, item: line_clear_to_stop}
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: Pointsman, id: first, expect: {serial: 1}}
  - {station: GT, action: deliver, authority: $first.authority, to: Loco Pilot}
  - {station: GT, action: record_point, train: '77674', point: '14', position: normal, secured: none, by: Pointsman, flagged: [authority_endangered]}
  - {station: GT, action: cancel_authority, authority: $first.authority, reason: Point moved, refused: [not_recovered]}
  - {station: GT, action: cancel_authority, authority: $first.authority, reason: Point moved, recovered: true}
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: Pointsman, refused: [point_not_set 14]}
  - {station: GT, action: record_point, train: '57651', point: '14', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: Pointsman, expect: {serial: 2}}
