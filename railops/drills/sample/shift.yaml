title: A worked shift that leaves a goods train waiting for a T/510 at Ghatkesar
layout: layout.yaml
steps:
  # A passenger train runs Down the whole line, over every kind of instrument.
  - {station: GT, action: give_line_clear, train: 90101, with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: 90101, with: CHZ, wait: 2}
  - {station: GT, action: ask_line_clear, train: 90101, with: BN, wait: 1}
  - {station: BN, action: give_line_clear, train: 90101, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 90101, with: BN, pn: $clear.pn}
  - {station: GT, action: train_arrived, train: 90101, with: CHZ, line: 1, complete: true, wait: 5}
  - {station: GT, action: train_out, train: 90101, with: CHZ, signals_on: true}
  - {station: GT, action: train_entered, train: 90101, with: BN, wait: 1}
  - {station: BN, action: acknowledge_entry, train: 90101, with: GT}
  - {station: BN, action: ask_line_clear, train: 90101, with: NRDP, wait: 3}
  - {station: NRDP, action: advise_gate, train: 90101, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 90101, gate: LC-21, pn: 47, gateman: Gateman LC-21, wait: 2}
  - {station: NRDP, action: give_line_clear, train: 90101, with: BN, approach_clear: true, id: clear}
  - {station: BN, action: receive_line_clear, train: 90101, with: NRDP, pn: $clear.pn}
  - {station: BN, action: train_arrived, train: 90101, with: GT, line: 1, complete: true, wait: 4}
  - {station: BN, action: train_out, train: 90101, with: GT, signals_on: true}
  - {station: BN, action: train_entered, train: 90101, with: NRDP, wait: 1}
  - {station: NRDP, action: acknowledge_entry, train: 90101, with: BN}
  - {station: NRDP, action: train_passed_gate, train: 90101, gate: LC-21, wait: 9}
  - {station: NRDP, action: allow_gate_open, gate: LC-21}
  - {station: NRDP, action: train_arrived, train: 90101, with: BN, line: 1, complete: true, wait: 6}
  - {station: NRDP, action: train_out, train: 90101, with: BN, signals_on: true}
  - {station: NRDP, action: ask_line_clear, train: 90101, with: VLG}
  - {station: VLG, action: give_line_clear, train: 90101, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 90101, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 90101, with: VLG, token: 7}
  - {station: NRDP, action: train_entered, train: 90101, with: VLG, wait: 1}
  - {station: VLG, action: acknowledge_entry, train: 90101, with: NRDP}
  - {station: VLG, action: train_arrived, train: 90101, with: NRDP, line: 1, complete: true, token: 7, wait: 10}
  - {station: VLG, action: train_out, train: 90101, with: NRDP, signals_on: true}
  - {station: VLG, action: ask_line_clear, train: 90101, with: RMNP}
  - {station: VLG, action: receive_line_clear, train: 90101, with: RMNP, pn: 63}
  - {station: VLG, action: train_entered, train: 90101, with: RMNP, wait: 1}
  - {station: VLG, action: train_out, train: 90101, with: RMNP, signals_on: true, wait: 12}

  # A goods train comes into the Goods loop at Ghatkesar, and shunts under T/806.
  - {station: GT, action: give_line_clear, train: GOODS 41, with: CHZ, approach_clear: true, wait: 6}
  - {station: GT, action: acknowledge_entry, train: GOODS 41, with: CHZ, wait: 2}
  - {station: GT, action: train_arrived, train: GOODS 41, with: CHZ, line: 4, complete: true, wait: 9}
  - {station: GT, action: train_out, train: GOODS 41, with: CHZ, signals_on: true}
  - {station: GT, action: record_point, train: GOODS 41, point: 14, position: normal, secured: clamped, by: Pointsman, wait: 4}
  - {station: GT, action: record_point, train: GOODS 41, point: 13, position: reverse, secured: clamped, by: Pointsman, wait: 1}
  - {station: GT, action: record_point, train: GOODS 41, point: 12, position: reverse, secured: clamped, by: Pointsman, wait: 1}
  - {station: GT, action: record_point, train: GOODS 41, point: 11, position: normal, secured: clamped, by: Pointsman, wait: 1}
  - {station: GT, action: issue, train: GOODS 41, route: shunt-4-west, in_charge: Guard,
     instructions: Draw out and detach two wagons., refused: [gate_pn_missing LC-12]}
  - {station: GT, action: advise_gate, train: GOODS 41, gate: LC-12}
  - {station: GT, action: gate_closed, train: GOODS 41, gate: LC-12, pn: 28, gateman: Gateman LC-12, wait: 2}
  - {station: GT, action: issue, train: GOODS 41, route: shunt-4-west, in_charge: Guard,
     instructions: Draw out and detach two wagons., id: order}
  - {station: GT, action: print_authority, authority: $order.authority}
  - {station: GT, action: deliver, authority: $order.authority, to: Loco Pilot, wait: 2}
  - {station: GT, action: complete, authority: $order.authority, all_vehicles_back: true, wait: 18}
  - {station: GT, action: allow_gate_open, gate: LC-12}

  # It leaves under T/512, because the loops share a Starter.
  - {station: GT, action: ask_line_clear, train: GOODS 41, with: BN, wait: 5}
  - {station: BN, action: give_line_clear, train: GOODS 41, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: GOODS 41, with: BN, pn: $clear.pn}
  - {station: GT, action: record_point, train: GOODS 41, point: 24, position: normal, secured: none, by: Cabinman}
  - {station: GT, action: record_point, train: GOODS 41, point: 23, position: reverse, secured: none, by: Cabinman}
  - {station: GT, action: record_point, train: GOODS 41, point: 22, position: reverse, secured: none, by: Cabinman}
  - {station: GT, action: record_point, train: GOODS 41, point: 21, position: normal, secured: locked, by: Cabinman}
  - {station: GT, action: advise_gate, train: GOODS 41, gate: LC-13}
  - {station: GT, action: gate_closed, train: GOODS 41, gate: LC-13, pn: 71, gateman: Gateman LC-13, wait: 2}
  - {station: GT, action: issue, train: GOODS 41, route: 4-BN, id: start, expect: {form: T/512}}
  - {station: GT, action: print_authority, authority: $start.authority}
  - {station: GT, action: deliver, authority: $start.authority, to: Loco Pilot, wait: 2}
  - {station: GT, action: train_entered, train: GOODS 41, with: BN, wait: 2}
  - {station: BN, action: acknowledge_entry, train: GOODS 41, with: GT}
  - {station: GT, action: allow_gate_open, gate: LC-13, wait: 1}
  - {station: BN, action: train_arrived, train: GOODS 41, with: GT, line: 1, complete: true, wait: 12}
  - {station: BN, action: train_out, train: GOODS 41, with: GT, signals_on: true}

  # Ghatkesar's signalled lines fill up, so the next train must go to line 5, which has no signal.
  - {station: GT, action: block_line, line: 1, reason: Rail renewal, wait: 8}
  - {station: GT, action: place_train, train: BALLAST 7, line: 3}
  - {station: GT, action: block_line, line: 4, reason: Two wagons stabled}
  - {station: GT, action: give_line_clear, train: GOODS 43, with: CHZ, approach_clear: true, wait: 10}
  - {station: GT, action: acknowledge_entry, train: GOODS 43, with: CHZ, wait: 2}
  - {station: GT, action: issue, train: GOODS 43, route: CHZ-5, pilot: Pointsman, wait: 8,
     refused: [point_not_set 11, gate_pn_missing LC-12, not_confirmed train_stopped]}
