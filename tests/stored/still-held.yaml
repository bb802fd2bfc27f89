title: What was live in the folder still holds what it held, and can be worked to its end
layout: ../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:10
steps:
  # The T/510 holds its points, its line and its gate.
  - {station: GT, action: allow_gate_open, gate: LC-12, refused: [gate_held]}
  - {station: GT, action: issue, train: 22222, route: shunt-4-west, in_charge: Guard, instructions: Detach, refused: [route_conflict T/510 No. 1]}
  - {station: GT, action: obstruction_removed, with: CHZ, section_clear: true}
  - {station: GT, action: train_arrived, train: 57651, with: CHZ, line: 5, complete: true}
  - {station: GT, action: train_out, train: 57651, with: CHZ, signals_on: true}
  - {station: GT, action: allow_gate_open, gate: LC-12}
  # The line clear that the danger signal withdrew must still be cancelled.
  - {station: GT, action: signal_route, train: 57652, route: 2-CHZ, refused: [no_line_clear]}
  - {station: GT, action: cancel_line_clear, train: 57652, with: CHZ, reason: Withdrawn}
  - {station: GT, action: give_line_clear, train: 22222, with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: 22222, route: CHZ-1, refused: [line_obstructed]}
  - {station: GT, action: signal_route, train: 22222, route: CHZ-4, refused: [line_obstructed]}
  # Line clear, signals and the block hold their tracks.
  - {station: GT, action: ask_line_clear, train: 22222, with: BN, refused: [section_not_clear]}
  - {station: BN, action: ask_line_clear, train: 33333, with: GT, refused: [section_not_clear]}
  - {station: GT, action: record_point, train: 22222, point: 22, position: reverse, secured: none, by: Pointsman, flagged: [authority_endangered]}
  - {station: GT, action: record_point, train: 77674, point: 22, position: normal, secured: none, by: Pointsman}
  - {station: GT, action: train_entered, train: 77674, with: BN}
  # The incomplete train holds its section and its gate, and must be examined.
  - {station: NRDP, action: allow_gate_open, gate: LC-21, refused: [gate_held]}
  - {station: NRDP, action: train_out, train: 57653, with: BN, signals_on: true, refused: [not_arrived_complete, not_examined]}
  - {station: NRDP, action: train_arrived, train: 57653, with: BN, line: 2, complete: true}
  - {station: NRDP, action: train_examined, train: 57653, with: BN, finding: Wagon detached}
  - {station: NRDP, action: train_out, train: 57653, with: BN, signals_on: true}
  # The shunting order and the open gate bar the next one.
  - {station: NRDP, action: advise_gate, train: 33333, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 33333, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: NRDP, action: ask_line_clear, train: 33333, with: BN, refused: [gate_pn_missing LC-22]}
  - {station: BN, action: advise_gate, train: 33333, gate: LC-22}
  - {station: BN, action: gate_closed, train: 33333, gate: LC-22, pn: 44, gateman: Gateman}
  - {station: NRDP, action: ask_line_clear, train: 33333, with: BN}
  - {station: BN, action: give_line_clear, train: 33333, with: NRDP, approach_clear: true, refused: [shunting_in_progress]}
  # The token is still out, and is the one that must come back.
  - {station: NRDP, action: issue_token, train: 57655, with: VLG, token: A-8, refused: [token_already_out]}
  - {station: NRDP, action: train_entered, train: 57655, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 57655, with: NRDP}
  - {station: VLG, action: train_arrived, train: 57655, with: NRDP, line: 1, complete: true, token: A-8, flagged: [wrong_token]}
  - {station: VLG, action: train_arrived, train: 57655, with: NRDP, line: 1, complete: true, token: A-7}
  - {station: VLG, action: train_out, train: 57655, with: NRDP, signals_on: true}
  # The divided train closes its section until the obstruction is removed.
  - {station: VLG, action: train_out, train: 57657, with: RMNP, signals_on: true}
  - {station: VLG, action: ask_line_clear, train: 57655, with: RMNP, refused: [section_not_clear]}
  - {station: VLG, action: obstruction_removed, with: RMNP, section_clear: true}
  - {station: VLG, action: ask_line_clear, train: 57655, with: RMNP}
