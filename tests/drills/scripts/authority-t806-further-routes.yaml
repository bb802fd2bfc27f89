title: A shunting order's own train may reset the points of its further routes
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: record_point, train: 57651, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 12, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 13, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 14, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12}
  - {station: GT, action: gate_closed, train: 57651, gate: LC-12, pn: 44, gateman: Gateman}
  - {station: GT, action: issue, train: 57651, route: shunt-4-west, also_routes: [CHZ-3, 3-BN], in_charge: Guard, instructions: Detach two wagons, refused: [gate_pn_missing LC-13]}
  - {station: GT, action: issue, train: 57651, route: shunt-4-west, also_routes: [CHZ-3], in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: GT, action: record_point, train: 57651, point: 13, position: normal, secured: none, by: Pointsman}
  - {station: GT, action: deliver, authority: $order.authority, to: Loco Pilot}
  - {station: GT, action: record_point, train: 57651, point: 14, position: reverse, secured: clamped, by: Pointsman, flagged: [authority_endangered]}
  - {station: GT, action: record_point, train: 77674, point: 13, position: reverse, secured: none, by: Pointsman, flagged: [authority_endangered]}
  - {station: GT, action: issue, train: 77674, route: 3-BN, refused: [route_conflict]}
  - {station: GT, action: cancel_authority, authority: $order.authority, reason: Not needed, refused: [not_recovered, not_confirmed all_vehicles_back]}
  - {station: GT, action: complete, authority: $order.authority, refused: [not_confirmed all_vehicles_back]}
  - {station: GT, action: cancel_authority, authority: $order.authority, reason: Not needed, recovered: true, all_vehicles_back: true}
