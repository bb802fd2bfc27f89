title: A fact dated before what is already known releases nothing
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
pn_sheets: {GT: [[25, 32, 41, 58]]}
steps:
  - {station: BN, action: train_arrived, train: 11111, with: GT, line: 2, complete: true, flagged: true, id: old}
  - {station: NRDP, action: advise_gate, train: 57651, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57651, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN, wait: 5}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: train_entered, train: 57651, with: BN, happened_at: '10:09', invalid: true}
  - {station: GT, action: train_entered, train: 57651, with: BN}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
  - {station: BN, action: correct_entry, entry: $old.entry, reason: Wrong train, train: 57651}
  - {station: BN, action: train_arrived, train: 57651, with: GT, line: 1, complete: true, happened_at: '09:00'}
  - {station: GT, action: train_returned, train: 57651, with: BN, line: 1, complete: true, happened_at: '10:02'}
  - {station: BN, action: train_out, train: 57651, with: GT, signals_on: true, refused: [not_arrived_complete]}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Back, refused: [train_in_section]}
  - {station: BN, action: ask_line_clear, train: 57651, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57651, with: BN, approach_clear: true, id: clear}
  - {station: BN, action: receive_line_clear, train: 57651, with: NRDP, pn: $clear.pn}
  - {station: BN, action: train_entered, train: 57651, with: NRDP}
  - {station: NRDP, action: acknowledge_entry, train: 57651, with: BN}
  - {station: NRDP, action: train_passed_gate, train: 57651, gate: LC-21, happened_at: '08:00'}
  - {station: NRDP, action: allow_gate_open, gate: LC-21, refused: [gate_held]}
  - {station: NRDP, action: ask_line_clear, train: 77674, with: VLG}
  - {station: VLG, action: give_line_clear, train: 77674, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 77674, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 77674, with: VLG, token: 7}
  - {station: NRDP, action: train_entered, train: 77674, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 77674, with: NRDP}
  - {station: NRDP, action: enter_siding, train: 77674, siding: QUARRY, wait: 5}
  - {station: NRDP, action: leave_siding, train: 77674, siding: QUARRY, wait: 10}
  - {station: NRDP, action: enter_siding, train: 77674, siding: QUARRY, happened_at: '10:18'}
  - {station: NRDP, action: lock_siding, train: 77674, siding: QUARRY, points_locked: true, refused: [not_in_siding]}
  # The arrival is news, but the train has been moved since.
  - {station: VLG, action: place_train, train: 77674, line: 2, wait: 10}
  - {station: VLG, action: train_arrived, train: 77674, with: NRDP, line: 1, complete: true, token: 7, happened_at: '10:32'}
  - {station: VLG, action: train_out, train: 77674, with: NRDP, signals_on: true}
  - {station: VLG, action: give_line_clear, train: 57652, with: RMNP, approach_clear: true}
  - {station: VLG, action: signal_route, train: 57652, route: RMNP-2, refused: [line_obstructed]}
  - {station: BN, action: record_point, train: 22222, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: BN, action: record_point, train: 22222, point: 11, position: normal, secured: none, by: Pointsman}
  - {station: GT, action: record_point, train: 22222, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 22222, point: 12, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 22222, point: 13, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 22222, point: 14, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 22222, gate: LC-12}
  - {station: GT, action: gate_closed, train: 22222, gate: LC-12, pn: 44, gateman: Gateman}
  - {station: GT, action: issue, train: 22222, route: shunt-4-west, in_charge: Guard, instructions: Detach two wagons, id: order}
  - {station: GT, action: complete, authority: $order.authority, all_vehicles_back: true, wait: 10}
  - {station: GT, action: record_point, train: 22222, point: 14, position: normal, secured: clamped, by: Pointsman, happened_at: '10:45'}
  - {station: GT, action: issue, train: 22222, route: shunt-4-west, in_charge: Guard, instructions: Detach two wagons, refused: [point_not_set 14]}
  - {station: GT, action: score_out_numbers, count: 2, reason: Power cut}
  - {station: GT, action: advise_gate, train: 22222, gate: LC-12, expect: {pn: 58}}
