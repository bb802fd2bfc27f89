title: A route whose signals are put back is held until the train cannot run past them
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1}
  # The train has not entered the section, so it has seen nothing.
  - {station: GT, action: restore_signals, train: 57651, route: CHZ-1}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-3}
  - {station: GT, action: acknowledge_entry, train: 57651, with: CHZ}
  - {station: GT, action: restore_signals, train: 57651, route: CHZ-3}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1, refused: [route_conflict]}
  - {station: GT, action: allow_gate_open, gate: LC-12, refused: [gate_held]}
  - {station: GT, action: place_train, train: 77674, line: 3, flagged: [authority_endangered]}
  - {station: GT, action: remove_train, train: 77674, line: 3}
  - {station: GT, action: confirm, train: 77674, route: CHZ-3, item: train_stopped}
  - {station: GT, action: confirm, train: 57651, route: BN-2, item: train_stopped}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1, refused: [route_conflict]}
  - {station: GT, action: confirm, train: 57651, route: CHZ-5, item: train_stopped, id: stopped}
  - {station: GT, action: correct_entry, entry: $stopped.entry, reason: It was the other train}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1, refused: [route_conflict]}
  - {station: GT, action: confirm, train: 57651, route: CHZ-5, item: train_stopped}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1}
  - {station: GT, action: train_arrived, train: 57651, with: CHZ, line: 1, complete: true}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN}
  - {station: GT, action: restore_signals, train: 57651, route: 1-BN}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN}
  - {station: GT, action: restore_signals, train: 57651, route: 1-BN}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Detained, id: cancelled}
  - {station: BN, action: agree_cancellation, train: 57651, with: GT, pn: $cancelled.pn}
  - {station: GT, action: confirm, train: 57651, route: 1-BN, item: train_stopped}
  - {station: GT, action: allow_gate_open, gate: LC-13, refused: [gate_held]}
  - {station: GT, action: ask_line_clear, train: 77674, with: BN, refused: [section_not_clear]}
  - {station: GT, action: confirm, train: 57651, route: 1-BN, item: put_back_acknowledged}
  - {station: GT, action: ask_line_clear, train: 77674, with: BN}
  - {station: GT, action: allow_gate_open, gate: LC-13}
  - {station: GT, action: record_point, train: 77674, point: 22, position: reverse, secured: none, by: Pointsman}
