title: Fog ends the permission to shunt in the face of a train
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: record_point, train: 77674, point: 11, position: reverse, secured: clamped, by: Pointsman}
  - {station: NRDP, action: advise_gate, train: 57651, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57651, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: BN, action: ask_line_clear, train: 57651, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57651, with: BN, approach_clear: true, id: clear}
  - {station: BN, action: receive_line_clear, train: 57651, with: NRDP, pn: $clear.pn}
  - {station: NRDP, action: issue, train: 77674, route: shunt-2-west, in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: NRDP, action: record_weather, fog: true, flagged: [authority_endangered]}
  - {station: NRDP, action: cancel_authority, authority: $order.authority, reason: Fog}
  - {station: NRDP, action: issue, train: 77674, route: shunt-2-west, in_charge: Guard, instructions: Detach two wagons, refused: [train_approaching]}
  - {station: BN, action: cancel_line_clear, train: 57651, with: NRDP, reason: Not going, id: cancelled}
  - {station: NRDP, action: agree_cancellation, train: 57651, with: BN, pn: $cancelled.pn}
  - {station: NRDP, action: issue, train: 77674, route: shunt-2-west, in_charge: Guard, instructions: Detach two wagons}
  - {station: BN, action: ask_line_clear, train: 57651, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57651, with: BN, approach_clear: true, refused: [shunting_in_progress]}
  - {station: NRDP, action: record_weather, fog: false}
  - {station: NRDP, action: give_line_clear, train: 57651, with: BN, approach_clear: true}
