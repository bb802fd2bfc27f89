title: With two-aspect signals, shunting may go on once the train stands at the Outer
layout: ../permits.yaml
steps:
  - {station: MID, action: record_point, train: 77674, point: 1, position: reverse, secured: clamped, by: Pointsman}
  - {station: MID, action: confirm, train: 77674, route: out, item: tail_lamp}
  - {station: MID, action: confirm, train: 77674, route: out, item: train_at_outer}
  - {station: EAST, action: ask_line_clear, train: 57652, with: MID}
  - {station: MID, action: give_line_clear, train: 57652, with: EAST, approach_clear: true, id: clear}
  - {station: EAST, action: receive_line_clear, train: 57652, with: MID, pn: $clear.pn}
  - {station: MID, action: issue, train: 77674, route: out, in_charge: Guard, instructions: Detach two wagons, refused: [train_approaching, shunt_key_not_given]}
  - {station: EAST, action: train_entered, train: 57652, with: MID}
  - {station: MID, action: acknowledge_entry, train: 57652, with: EAST}
  # What was confirmed before the train entered is not about this train.
  - {station: MID, action: issue, train: 77674, route: out, in_charge: Guard, instructions: Detach two wagons, refused: [train_approaching, not_confirmed daylight, not_confirmed outer_in_sight]}
  - {station: MID, action: confirm, train: 77674, route: out, item: train_at_outer}
  - {station: MID, action: confirm, train: 77674, route: out, item: daylight}
  - {station: MID, action: confirm, train: 77674, route: out, item: outer_in_sight}
  - {station: MID, action: record_weather, fog: true}
  - {station: MID, action: issue, train: 77674, route: out, in_charge: Guard, instructions: Detach two wagons, refused: [train_approaching]}
  - {station: MID, action: record_weather, fog: false}
  - {station: MID, action: issue, train: 77674, route: out, in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: MID, action: signal_route, train: 57652, route: EAST-1, refused: [route_conflict]}
  - {station: MID, action: confirm, train: 77674, route: out, item: train_at_outer, holds: false, flagged: [authority_endangered]}
  - {station: MID, action: complete, authority: $order.authority, all_vehicles_back: true}
  - {station: MID, action: signal_route, train: 57652, route: EAST-1}
