title: Signals need no record of an interlocked gate, unless it was found open
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: allow_gate_open, gate: LC-12}
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1}
  - {station: GT, action: gate_found_open, gate: LC-12, flagged: [authority_endangered]}
  - {station: GT, action: restore_signals, train: 57651, route: CHZ-1}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1, refused: [gate_pn_missing LC-12]}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12}
  - {station: GT, action: gate_closed, train: 57651, gate: LC-12, pn: 44, gateman: Gateman}
  - {station: GT, action: allow_gate_open, gate: LC-12}
  - {station: GT, action: signal_route, train: 57651, route: CHZ-1}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  # It runs through, so it leaves from the line that it is signalled into, and from no other.
  - {station: GT, action: signal_route, train: 57651, route: 3-BN, refused: [train_not_on_line]}
  - {station: GT, action: place_train, train: 77674, line: 1, flagged: [authority_endangered]}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN, refused: [line_obstructed]}
  - {station: GT, action: remove_train, train: 77674, line: 1}
  - {station: GT, action: block_line, line: 1, reason: Broken rail, flagged: [authority_endangered]}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN, refused: [line_obstructed]}
  - {station: GT, action: clear_line, line: 1}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN}
  - {station: GT, action: allow_gate_open, gate: LC-13, refused: [gate_held]}
  - {station: GT, action: acknowledge_entry, train: 57651, with: CHZ}
  - {station: GT, action: train_entered, train: 57651, with: BN}
  - {station: GT, action: allow_gate_open, gate: LC-13}
  - {station: GT, action: train_arrived, train: 57651, with: CHZ, line: 1, complete: true}
  - {station: GT, action: allow_gate_open, gate: LC-12}
  - {station: VLG, action: place_train, train: 57652, line: 2}
  - {station: VLG, action: receive_line_clear, train: 57652, with: RMNP, pn: 25}
  - {station: VLG, action: signal_route, train: 57652, route: 1-RMNP, refused: [train_not_on_line]}
  - {station: VLG, action: signal_route, train: 57652, route: 2-RMNP}
