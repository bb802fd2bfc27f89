title: 'GR 3.40: an overlap is held for a train that has not stopped, until it is in'
layout: ../../layout/junction.yaml
steps:
  - {station: JN, action: place_train, train: 22222, line: 1}
  - {station: JN, action: receive_line_clear, train: 22222, with: EAST, pn: 25}
  - {station: JN, action: give_line_clear, train: 11111, with: WEST, approach_clear: true}
  - {station: JN, action: acknowledge_entry, train: 11111, with: WEST}
  - {station: JN, action: signal_route, train: 22222, route: 1-EAST}
  - {station: JN, action: signal_route, train: 11111, route: WEST-2, refused: [route_conflict 1-EAST]}
  - {station: JN, action: confirm, train: 11111, route: WEST-2, item: train_stopped}
  - {station: JN, action: signal_route, train: 11111, route: WEST-2}
  - {station: JN, action: train_entered, train: 22222, with: EAST}
  - {station: JN, action: train_out, train: 22222, with: EAST, signals_on: true}
  - {station: JN, action: train_arrived, train: 11111, with: WEST, line: 2, complete: true}
  - {station: JN, action: train_out, train: 11111, with: WEST, signals_on: true}
  # A train that runs through the loop turns the point of its own overlap.
  - {station: JN, action: give_line_clear, train: 33333, with: WEST, approach_clear: true}
  - {station: JN, action: signal_route, train: 33333, route: WEST-1}
  - {station: JN, action: record_point, train: 44444, point: 19, position: reverse, secured: clamped, by: Pointsman, flagged: [authority_endangered]}
  - {station: JN, action: receive_line_clear, train: 33333, with: EAST, pn: 32}
  - {station: JN, action: signal_route, train: 33333, route: 1-EAST}
  - {station: JN, action: acknowledge_entry, train: 33333, with: WEST}
  - {station: JN, action: train_entered, train: 33333, with: EAST}
  - {station: JN, action: train_arrived, train: 33333, with: WEST, line: 1, complete: true}
  - {station: JN, action: record_point, train: 44444, point: 19, position: reverse, secured: clamped, by: Pointsman}
