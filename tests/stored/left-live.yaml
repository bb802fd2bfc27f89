title: Papers, tokens and trains that are left live
layout: ../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: 57651, with: CHZ}
  - {station: GT, action: record_point, train: 57651, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 12, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 13, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 14, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12}
  - {station: GT, action: gate_closed, train: 57651, gate: LC-12, pn: 44, gateman: Gateman}
  - {station: GT, action: confirm, train: 57651, route: CHZ-5, item: train_stopped}
  - {station: GT, action: confirm, train: 57651, route: CHZ-5, item: line_clear_to_stop}
  - {station: GT, action: issue, train: 57651, route: CHZ-5, pilot: Pointsman, id: paper}
  - {station: GT, action: deliver, authority: $paper.authority, to: Loco Pilot}
  - {station: GT, action: place_train, train: 77674, line: 1}
  - {station: GT, action: block_line, line: 4, reason: Stabled wagons}
  - {station: GT, action: ask_line_clear, train: 77674, with: BN}
  - {station: BN, action: give_line_clear, train: 77674, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 77674, with: BN, pn: $clear.pn}
  - {station: GT, action: signal_route, train: 77674, route: 1-BN}
  - {station: GT, action: ask_block, with: BN, kind: back, reason: Shunting}
  - {station: BN, action: allow_block, with: GT, id: block}
  - {station: GT, action: receive_block, with: BN, pn: $block.pn}
  - {station: NRDP, action: advise_gate, train: 57653, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57653, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: BN, action: ask_line_clear, train: 57653, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57653, with: BN, approach_clear: true, id: clear}
  - {station: BN, action: receive_line_clear, train: 57653, with: NRDP, pn: $clear.pn}
  - {station: BN, action: train_entered, train: 57653, with: NRDP}
  - {station: NRDP, action: acknowledge_entry, train: 57653, with: BN}
  - {station: BN, action: stop_and_examine, train: 57653, with: NRDP, reason: Hot axle}
  - {station: NRDP, action: train_arrived, train: 57653, with: BN, line: 2, complete: false}
  - {station: NRDP, action: ask_line_clear, train: 57655, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57655, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57655, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57655, with: VLG, token: A-7}
  - {station: VLG, action: receive_line_clear, train: 57657, with: RMNP, pn: 25}
  - {station: VLG, action: train_entered, train: 57657, with: RMNP}
  - {station: VLG, action: train_divided, train: 57657, with: RMNP, flagged: true}
  - {station: BN, action: record_point, train: 11111, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: BN, action: issue, train: 11111, route: shunt-1-east, in_charge: Guard, instructions: Detach two wagons}
  # Format 1 raised no alarm at the next step.
  - {station: BN, action: gate_found_open, gate: LC-22, flagged: true}
  - {station: GT, action: receive_line_clear, train: 57652, with: CHZ, pn: 31}
  - {station: GT, action: obstruction_danger, with: CHZ, reason: Tree on the line, flagged: true}
  - {station: VLG, action: refuse_line_clear, train: 44444, with: RMNP, reason: Section is occupied}
