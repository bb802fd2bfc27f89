title: A train that is partly back, or leaves again, keeps the section occupied
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
  - {station: GT, action: train_returned, train: 57651, with: BN, line: 1, complete: true, flagged: [no_authority]}
  - {station: GT, action: train_entered, train: 57651, with: BN, flagged: [no_line_clear]}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Back, refused: [train_in_section]}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
  - {station: BN, action: train_arrived, train: 57651, with: GT, line: 1, complete: true}
  # Saying it again does not undo the arrival.
  - {station: GT, action: train_entered, train: 57651, with: BN, flagged: [no_line_clear]}
  - {station: BN, action: train_out, train: 57651, with: GT, signals_on: true}
  - {station: GT, action: train_returned, train: 77674, with: BN, line: 1, complete: false, flagged: [train_not_expected]}
  - {station: GT, action: ask_line_clear, train: 57653, with: BN, refused: [section_not_clear]}
  - {station: GT, action: train_returned, train: 77674, with: BN, line: 1, complete: true}
  - {station: GT, action: cancel_line_clear, train: 77674, with: BN, reason: Not going, id: cancelled}
  - {station: BN, action: agree_cancellation, train: 77674, with: GT, pn: $cancelled.pn}
  - {station: GT, action: remove_train, train: 77674, line: 1}
  - {station: GT, action: record_point, train: TW1, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: TW1, point: 22, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: TW1, gate: LC-13}
  - {station: GT, action: gate_closed, train: TW1, gate: LC-13, pn: 44, gateman: Gateman}
  - {station: GT, action: confirm, train: TW1, route: BN-1-wrong, item: train_stopped}
  - {station: GT, action: confirm, train: TW1, route: BN-1-wrong, item: line_clear_to_stop}
  - {station: GT, action: confirm, train: TW1, route: BN-1-wrong, item: conflicting_moves_stopped}
  - {station: GT, action: issue, train: TW1, route: BN-1-wrong, pilot: Pointsman, id: paper}
  - {station: GT, action: train_arrived, train: TW1, with: BN, line: 1, complete: false}
  - {station: GT, action: cancel_authority, authority: $paper.authority, reason: It is in, refused: [train_in_section]}
  # Our own train pushes back from a neighbour on paper, under T/509.
  - {station: VLG, action: receive_line_clear, train: 57655, with: RMNP, pn: 25}
  - {station: VLG, action: train_entered, train: 57655, with: RMNP}
  - {station: VLG, action: block_line, line: 1, reason: Wagons}
  - {station: VLG, action: record_point, train: 57655, point: 2, position: normal, secured: clamped, by: Pointsman}
  - {station: VLG, action: confirm, train: 57655, route: RMNP-1, item: train_stopped}
  - {station: VLG, action: confirm, train: 57655, route: RMNP-1, item: signals_on}
  - {station: VLG, action: confirm, train: 57655, route: RMNP-1, item: stop_hand_signal}
  - {station: VLG, action: issue, train: 57655, route: RMNP-1, pilot: Pointsman}
  - {station: VLG, action: train_out, train: 57655, with: RMNP, signals_on: true, refused: [authority_outstanding]}
  - {station: VLG, action: confirm, train: 57657, route: RMNP-2, item: signals_on, holds: false, flagged: [authority_endangered]}
  - {station: VLG, action: train_arrived, train: 57655, with: RMNP, line: 1, complete: true}
  - {station: VLG, action: train_arrived, train: 57655, with: RMNP, line: 1, complete: true}
