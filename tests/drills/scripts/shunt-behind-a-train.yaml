title: Behind a departing train no PN is needed, until that train is out
layout: ../permits.yaml
steps:
  - {station: WEST, action: record_point, train: 77674, point: 1, position: normal, secured: clamped, by: Pointsman}
  - {station: WEST, action: ask_line_clear, train: 57651, with: MID}
  - {station: MID, action: give_line_clear, train: 57651, with: WEST, approach_clear: true, id: clear}
  - {station: WEST, action: receive_line_clear, train: 57651, with: MID, pn: $clear.pn}
  - {station: WEST, action: issue, train: 77674, route: ahead, in_charge: Guard, instructions: Detach two wagons, refused: [section_not_clear, not_blocked]}
  - {station: WEST, action: train_entered, train: 57651, with: MID}
  - {station: MID, action: acknowledge_entry, train: 57651, with: WEST}
  - {station: WEST, action: issue, train: 77674, route: ahead, in_charge: Guard, instructions: Detach two wagons, refused: [shunt_key_not_given]}
  - {station: WEST, action: give_shunt_key, train: 77674, with: MID}
  - {station: WEST, action: issue, train: 77674, route: ahead, in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: MID, action: train_arrived, train: 57651, with: WEST, line: 1, complete: true}
  - {station: MID, action: train_out, train: 57651, with: WEST, signals_on: true}
  - {station: MID, action: remove_train, train: 57651, line: 1}
  - {station: WEST, action: ask_line_clear, train: 57653, with: MID, refused: [section_not_clear]}
  - {station: WEST, action: deliver, authority: $order.authority, to: Loco Pilot, refused: [not_blocked]}
  - {station: WEST, action: ask_block, with: MID, kind: forward, reason: Shunting}
  - {station: MID, action: allow_block, with: WEST, id: block}
  - {station: WEST, action: receive_block, with: MID, pn: $block.pn}
  - {station: WEST, action: deliver, authority: $order.authority, to: Loco Pilot}
  - {station: WEST, action: complete, authority: $order.authority, all_vehicles_back: true}
  - {station: WEST, action: return_shunt_key, with: MID}
  - {station: WEST, action: lift_block, with: MID, id: lift}
  - {station: MID, action: agree_lift, with: WEST, pn: $lift.pn}
  - {station: WEST, action: ask_line_clear, train: 57653, with: MID}
