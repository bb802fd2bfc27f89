title: On single line, shunting and line clear from that side exclude each other unless permitted
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: BN, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: BN, action: issue, train: 57651, route: shunt-1-east, in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: NRDP, action: advise_gate, train: 57652, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57652, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: NRDP, action: ask_line_clear, train: 57652, with: BN}
  - {station: BN, action: give_line_clear, train: 57652, with: NRDP, approach_clear: true, refused: [shunting_in_progress]}
  - {station: BN, action: complete, authority: $order.authority, all_vehicles_back: true}
  - {station: BN, action: give_line_clear, train: 57652, with: NRDP, approach_clear: true}
  - {station: BN, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: BN, action: issue, train: 57651, route: shunt-1-east, in_charge: Guard, instructions: Detach two wagons, refused: [train_approaching]}
  - {station: NRDP, action: cancel_line_clear, train: 57652, with: BN, reason: Late, id: cancelled}
  - {station: BN, action: agree_cancellation, train: 57652, with: NRDP, pn: $cancelled.pn}
  - {station: BN, action: issue, train: 57651, route: shunt-1-east, in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: NRDP, action: train_entered, train: 57652, with: BN, flagged: [no_line_clear, authority_endangered]}
  - {station: NRDP, action: train_returned, train: 57652, with: BN, line: 1, complete: true, flagged: [no_authority]}
  - {station: NRDP, action: cancel_line_clear, train: 57652, with: BN, reason: Came back, id: cancelled}
  - {station: BN, action: agree_cancellation, train: 57652, with: NRDP, pn: $cancelled.pn}
  - {station: BN, action: complete, authority: $order.authority, all_vehicles_back: true}
  # Nagireddipalli's working rules permit it.
  - {station: NRDP, action: record_point, train: 77674, point: 11, position: reverse, secured: clamped, by: Pointsman}
  - {station: NRDP, action: issue, train: 77674, route: shunt-2-west, in_charge: Guard, instructions: Detach two wagons}
  - {station: NRDP, action: advise_gate, train: 57651, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57651, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: BN, action: ask_line_clear, train: 57651, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57651, with: BN, approach_clear: true, id: clear}
  - {station: BN, action: receive_line_clear, train: 57651, with: NRDP, pn: $clear.pn}
