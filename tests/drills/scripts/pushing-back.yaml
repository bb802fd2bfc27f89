title: 'SR 4.12: a train pushes back by permission, with the gates shut, and comes in like any other'
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: permit_push_back, train: 57652, with: BN, refused: [train_not_expected]}
  - {station: NRDP, action: advise_gate, train: 57652, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57652, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: NRDP, action: ask_line_clear, train: 57652, with: BN}
  - {station: BN, action: give_line_clear, train: 57652, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57652, with: BN, pn: $clear.pn}
  - {station: NRDP, action: train_entered, train: 57652, with: BN}
  - {station: BN, action: acknowledge_entry, train: 57652, with: NRDP}
  - {station: NRDP, action: train_passed_gate, train: 57652, gate: LC-21}
  - {station: NRDP, action: allow_gate_open, gate: LC-21}
  - {station: BN, action: signal_route, train: 57652, route: NRDP-2}
  - {station: BN, action: restore_signals, train: 57652, route: NRDP-2}
  - {station: BN, action: permit_push_back, train: 57652, with: NRDP, refused: [train_not_expected]}
  - {station: NRDP, action: permit_push_back, train: 57652, with: BN, refused: [gate_pn_missing LC-21]}
  - {station: NRDP, action: advise_gate, train: 57652, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57652, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: NRDP, action: permit_push_back, train: 57652, with: BN}
  - {station: NRDP, action: allow_gate_open, gate: LC-21, refused: [gate_held]}
  - {station: NRDP, action: place_train, train: 77674, line: 1}
  - {station: NRDP, action: signal_route, train: 57652, route: BN-1, refused: [line_obstructed]}
  - {station: NRDP, action: train_returned, train: 57652, with: BN, line: 1, complete: true, flagged: [no_authority]}
  - {station: NRDP, action: allow_gate_open, gate: LC-21}
  - {station: NRDP, action: cancel_line_clear, train: 57652, with: BN, reason: Pushed back, id: cancelled}
  - {station: BN, action: agree_cancellation, train: 57652, with: NRDP, pn: $cancelled.pn}
  # The Home that was put back in its face holds nothing now.
  - {station: BN, action: record_point, train: 77674, point: 21, position: normal, secured: none, by: Pointsman}
  # On a double line it comes in by the wrong line, on a T/510.
  - {station: BN, action: ask_line_clear, train: 57654, with: GT}
  - {station: GT, action: give_line_clear, train: 57654, with: BN, approach_clear: true, id: clear}
  - {station: BN, action: receive_line_clear, train: 57654, with: GT, pn: $clear.pn}
  - {station: BN, action: train_entered, train: 57654, with: GT}
  - {station: GT, action: acknowledge_entry, train: 57654, with: BN}
  - {station: BN, action: permit_push_back, train: 57654, with: GT, expect: {advice: 'It must stop outside the station, and come in on a T/510.'}}
  - {station: BN, action: record_point, train: 57654, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: BN, action: confirm, train: 57654, route: GT-2-wrong, item: train_stopped}
  - {station: BN, action: confirm, train: 57654, route: GT-2-wrong, item: line_clear_to_stop}
  - {station: BN, action: confirm, train: 57654, route: GT-2-wrong, item: conflicting_moves_stopped}
  - {station: BN, action: issue, train: 57654, route: GT-2-wrong, pilot: Pointsman, expect: {form: T/510}}
  - {station: BN, action: train_returned, train: 57654, with: GT, line: 2, complete: true}
  - {station: BN, action: cancel_line_clear, train: 57654, with: GT, reason: Pushed back, id: cancelled}
  - {station: GT, action: agree_cancellation, train: 57654, with: BN, pn: $cancelled.pn}
  - {station: VLG, action: receive_line_clear, train: 57655, with: RMNP, pn: 25}
  - {station: VLG, action: train_entered, train: 57655, with: RMNP}
  - {station: VLG, action: permit_push_back, train: 57655, with: RMNP}
  - {station: VLG, action: signal_route, train: 57655, route: RMNP-2}
  - {station: VLG, action: train_returned, train: 57655, with: RMNP, line: 2, complete: true}
  - {station: VLG, action: cancel_line_clear, train: 57655, with: RMNP, reason: Pushed back}
