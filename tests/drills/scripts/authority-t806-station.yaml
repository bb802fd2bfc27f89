title: T/806 holds its points and gate until it comes back
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: issue, train: '57651', form: T/806, route: shunt-4-west, in_charge: '', instructions: Draw out and set back two wagons, refused: [point_not_set 14, gate_pn_missing LC-12, no_person_in_charge]}
  - {station: GT, action: record_point, train: '57651', point: '14', position: normal, secured: locked, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '13', position: reverse, secured: locked, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '12', position: reverse, secured: locked, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '11', position: normal, secured: locked, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-12}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-12, pn: 15, gateman: Gateman}
  - {station: GT, action: issue, train: '57651', form: T/806, route: shunt-4-west, in_charge: Guard, instructions: Draw out and set back two wagons, refused: [point_not_secured 14]}
  - {station: GT, action: record_point, train: '57651', point: '14', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '13', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '12', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '11', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: issue, train: '57651', form: T/806, route: shunt-4-west, in_charge: Guard, instructions: Draw out and set back two wagons, id: paper}
  - {station: GT, action: deliver, authority: $paper.authority, to: Loco Pilot}
  - {station: GT, action: give_line_clear, train: '77674', with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: '77674', with: CHZ}
  - {station: GT, action: issue, train: '77674', form: T/510, route: CHZ-5, pilot: Pointsman, refused: [route_conflict]}
  - {station: GT, action: complete, authority: $paper.authority, all_vehicles_back: true}
  - {station: GT, action: complete, authority: $paper.authority, all_vehicles_back: true, refused: [authority_closed]}
  - {station: GT, action: issue, train: '57651', form: T/806, route: shunt-4-west, in_charge: Guard, instructions: Draw out and set back two wagons, refused: [point_not_set 14, gate_pn_missing LC-12]}
