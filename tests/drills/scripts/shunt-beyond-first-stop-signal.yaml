title: Beyond the First Stop signal it is a train movement, with a memo to return
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: NRDP, action: issue, train: 57651, route: shunt-1-out, also_routes: [shunt-1-beyond], in_charge: Guard, instructions: Detach two wagons, invalid: true}
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG}
  - {station: NRDP, action: issue, train: 57651, route: shunt-1-beyond, refused: [no_line_clear, no_token]}
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG, shunting: Long load to be drawn out}
  - {station: VLG, action: give_line_clear, train: 57651, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57651, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: 7}
  - {station: NRDP, action: issue, train: 57651, route: shunt-1-beyond, id: order, expect: {form: Memo}}
  - {station: NRDP, action: cancel_line_clear, train: 57651, with: VLG, reason: Too soon, token: 7, refused: [authority_outstanding]}
  - {station: NRDP, action: deliver, authority: $order.authority, to: Loco Pilot}
  - {station: NRDP, action: train_entered, train: 57651, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 57651, with: NRDP}
  - {station: NRDP, action: complete, authority: $order.authority, all_vehicles_back: true, refused: [train_in_section]}
  - {station: NRDP, action: train_returned, train: 57651, with: VLG, line: 1, complete: false, wait: 45}
  - {station: NRDP, action: cancel_line_clear, train: 57651, with: VLG, reason: Too soon, token: 7, refused: [train_in_section]}
  - {station: NRDP, action: train_returned, train: 57651, with: VLG, line: 1, complete: true}
  - {station: NRDP, action: complete, authority: $order.authority, all_vehicles_back: true}
  - {station: NRDP, action: cancel_line_clear, train: 57651, with: VLG, reason: Not going, token: 7, id: cancelled}
  - {station: VLG, action: agree_cancellation, train: 57651, with: NRDP, pn: $cancelled.pn}
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG, shunting: Once more}
  - {station: VLG, action: give_line_clear, train: 57651, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57651, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: 8}
  - {station: NRDP, action: train_entered, train: 57651, with: VLG, flagged: [no_authority]}
