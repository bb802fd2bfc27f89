title: The shunt key, out at either end or stuck
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: BN, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: BN, action: confirm, train: 57651, route: shunt-1-out, item: tail_lamp}
  - {station: BN, action: issue, train: 57651, route: shunt-1-out, in_charge: Guard, instructions: Detach two wagons, refused: [shunt_key_not_given]}
  - {station: BN, action: give_shunt_key, train: 57651, with: NRDP}
  - {station: NRDP, action: give_shunt_key, train: 57652, with: BN, refused: [shunt_key_out]}
  - {station: NRDP, action: ask_line_clear, train: 57652, with: BN, refused: [shunt_key_out]}
  - {station: BN, action: ask_line_clear, train: 57653, with: NRDP, refused: [shunt_key_out]}
  - {station: BN, action: issue, train: 57651, route: shunt-1-out, in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: BN, action: return_shunt_key, with: NRDP}
  - {station: BN, action: deliver, authority: $order.authority, to: Loco Pilot, refused: [shunt_key_not_given]}
  - {station: BN, action: ask_line_clear, train: 57653, with: NRDP, refused: [section_not_clear]}
  - {station: BN, action: cancel_authority, authority: $order.authority, reason: Key is stuck now}
  - {station: GT, action: ask_block, with: BN, kind: key_stuck, reason: Double line, invalid: true}
  - {station: BN, action: ask_block, with: NRDP, kind: key_stuck, reason: Shunting}
  - {station: NRDP, action: allow_block, with: BN, id: block}
  - {station: BN, action: receive_block, with: NRDP, pn: $block.pn}
  - {station: BN, action: issue, train: 57651, route: shunt-1-out, in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: BN, action: lift_block, with: NRDP, refused: [authority_outstanding]}
  - {station: BN, action: complete, authority: $order.authority, all_vehicles_back: true}
  - {station: BN, action: lift_block, with: NRDP, id: lift}
  - {station: NRDP, action: agree_lift, with: BN, pn: $lift.pn}
  - {station: BN, action: ask_line_clear, train: 57653, with: NRDP}
