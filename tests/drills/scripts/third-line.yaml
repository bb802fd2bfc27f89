title: 'A third line is a section of its own, but a road or an obstruction crosses all three'
layout: ../../layout/three-lines.yaml
steps:
  - {station: W, action: ask_line_clear, train: 11111, with: E}
  - {station: E, action: give_line_clear, train: 11111, with: W, approach_clear: true, id: clear}
  - {station: W, action: receive_line_clear, train: 11111, with: E, pn: $clear.pn}
  - {station: E, action: ask_line_clear, train: 22222, with: W/3}
  - {station: W, action: give_line_clear, train: 22222, with: E/3, approach_clear: true, id: clear}
  - {station: E, action: receive_line_clear, train: 22222, with: W/3, pn: $clear.pn}
  - {station: W, action: ask_line_clear, train: 33333, with: e / 3, refused: [section_not_clear]}
  - {station: E, action: signal_route, train: 22222, route: 1-W, refused: [no_line_clear]}
  - {station: E, action: signal_route, train: 22222, route: 1-W/3}
  - {station: E, action: train_entered, train: 22222, with: W/3}
  - {station: W, action: acknowledge_entry, train: 22222, with: E/3}
  - {station: W, action: signal_route, train: 22222, route: E-2, refused: [train_not_expected]}
  - {station: W, action: signal_route, train: 22222, route: E/3-2}
  - {station: W, action: signal_route, train: 11111, route: 1-E, refused: [route_conflict]}
  - {station: W, action: gate_found_open, gate: LC-5, flagged: [authority_endangered]}
  - {station: W, action: advise_gate, train: 22222, gate: LC-5}
  - {station: W, action: gate_closed, train: 22222, gate: LC-5, pn: 41, gateman: Gateman}
  - {station: W, action: train_arrived, train: 22222, with: E/3, line: 2, complete: true}
  - {station: W, action: train_out, train: 22222, with: E, signals_on: true, refused: true}
  - {station: W, action: train_out, train: 22222, with: E/3, signals_on: true}
  - {station: E, action: obstruction_danger, with: W/3, reason: A tree is down, flagged: [authority_endangered]}
  - {station: W, action: signal_route, train: 11111, route: 1-E, refused: [no_line_clear]}
  - {station: E, action: ask_line_clear, train: 44444, with: W, refused: [section_not_clear]}
  - {station: E, action: obstruction_removed, with: W, section_clear: true}
  - {station: E, action: ask_line_clear, train: 44444, with: W}
  - {station: E, action: ask_line_clear, train: 55555, with: W/3, refused: [section_not_clear]}
