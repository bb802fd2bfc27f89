title: Movements conflict where their tracks meet, and nowhere else
layout: ../../layout/junction.yaml
steps:
  - {station: JN, action: give_line_clear, train: 11111, with: WEST, approach_clear: true}
  - {station: JN, action: give_line_clear, train: 22222, with: NORTH, approach_clear: true}
  - {station: JN, action: signal_route, train: 11111, route: WEST-2}
  # These two share only the diamond.
  - {station: JN, action: signal_route, train: 22222, route: NORTH-3, refused: [route_conflict WEST-2]}
  # Its overlap runs into the loop's own spur, clear of the main line.
  - {station: JN, action: signal_route, train: 22222, route: NORTH-1}
  # The other end of crossover 11 lies normal for both.
  - {station: JN, action: record_point, train: 33333, point: 11B, position: normal, secured: clamped, by: Pointsman}
  - {station: JN, action: issue, train: 33333, route: shunt-3, in_charge: Guard, instructions: Detach, id: order}
  - {station: JN, action: complete, authority: $order.authority, all_vehicles_back: true}
  # An order that may reset that point holds both its ends.
  - {station: JN, action: record_point, train: 33333, point: 11B, position: normal, secured: clamped, by: Pointsman}
  - {station: JN, action: issue, train: 33333, route: shunt-3, also_routes: [3-WEST], in_charge: Guard, instructions: Detach, refused: [route_conflict WEST-2]}
