title: 'A shunting order takes a train from one line to another, and holds both'
layout: ../../layout/three-lines.yaml
steps:
  - {station: E, action: issue, train: 11111, route: shunt-1, to_line: 1, in_charge: Guard, instructions: Stable it, invalid: true}
  - {station: E, action: record_point, train: 11111, point: 12, position: normal, secured: clamped, by: Pointsman}
  - {station: E, action: record_point, train: 11111, point: 11, position: reverse, secured: clamped, by: Pointsman}
  - {station: E, action: issue, train: 11111, route: shunt-1, to_line: 2, in_charge: Guard, instructions: Stable it, refused: [train_not_on_line]}
  - {station: E, action: place_train, train: 11111, line: 1}
  - {station: E, action: issue, train: 11111, route: shunt-1, to_line: 2, in_charge: Guard, instructions: Stable it, id: order}
  - {station: E, action: give_line_clear, train: 22222, with: F, approach_clear: true}
  - {station: E, action: acknowledge_entry, train: 22222, with: F}
  - {station: E, action: signal_route, train: 22222, route: F-2, refused: [route_conflict]}
  - {station: E, action: block_line, line: 2, reason: Wagons, flagged: [authority_endangered]}
  - {station: E, action: clear_line, line: 2}
  - {station: E, action: complete, authority: $order.authority, all_vehicles_back: true, line_left_clear: true}
  - {station: E, action: signal_route, train: 22222, route: F-2, refused: [line_obstructed]}
  - {station: E, action: signal_route, train: 22222, route: F-1}
