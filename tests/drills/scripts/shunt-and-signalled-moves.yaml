title: A signalled train and a shunting order exclude each other on shared points
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: record_point, train: 77674, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 77674, point: 12, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 77674, point: 13, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 77674, point: 14, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 77674, gate: LC-12}
  - {station: GT, action: gate_closed, train: 77674, gate: LC-12, pn: 44, gateman: Gateman}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1, refused: [train_not_expected]}
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-5, refused: [wrong_form]}
  - {station: GT, action: record_point, train: 57651, point: 12, position: normal, secured: none, by: Pointsman}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-3, refused: [route_conflict]}
  - {station: GT, action: issue, train: 77674, route: shunt-4-west, in_charge: Guard, instructions: Detach two wagons, refused: [route_conflict CHZ-1]}
  - {station: GT, action: restore_signals, train: 57651, route: CHZ-1}
  - {station: GT, action: record_point, train: 77674, point: 12, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: issue, train: 77674, route: shunt-4-west, in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1, refused: [route_conflict]}
  - {station: GT, action: cancel_authority, authority: $order.authority, reason: Train is waiting}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1, refused: [point_not_set 12]}
  - {station: GT, action: record_point, train: 57651, point: 12, position: normal, secured: none, by: Pointsman}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN}
  # A train on the other line shares only a crossover that lies normal for both.
  - {station: BN, action: ask_line_clear, train: 57652, with: GT}
  - {station: GT, action: give_line_clear, train: 57652, with: BN, approach_clear: true, id: clear}
  - {station: BN, action: receive_line_clear, train: 57652, with: GT, pn: $clear.pn}
  - {station: GT, action: signal_route, train: 57652, route: BN-2}
  - {station: GT, action: acknowledge_entry, train: 57651, with: CHZ}
  - {station: GT, action: train_arrived, train: 57651, with: CHZ, line: 1, complete: true}
  - {station: GT, action: record_point, train: 77674, point: 12, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: issue, train: 77674, route: shunt-4-west, in_charge: Guard, instructions: Detach two wagons}
