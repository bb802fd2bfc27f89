title: A correction moves the occupation to the right train, and never frees the section
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: train_entered, train: 57615, with: BN, flagged: [no_line_clear], id: wrong}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: Never left, refused: [would_free_section]}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: Figures swapped, train: 57651}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: It has left, refused: [train_in_section]}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
  - {station: BN, action: train_arrived, train: 57651, with: GT, line: 1, complete: true, id: wrong}
  - {station: BN, action: correct_entry, entry: $wrong.entry, reason: That was the goods}
  - {station: BN, action: train_out, train: 57651, with: GT, signals_on: true, refused: [not_arrived_complete]}
  - {station: BN, action: train_arrived, train: 57615, with: GT, line: 2, complete: true, flagged: [train_not_expected], id: wrong}
  - {station: BN, action: correct_entry, entry: $wrong.entry, reason: Figures swapped, train: 57651, id: right}
  - {station: GT, action: ask_line_clear, train: 57653, with: BN, refused: [section_not_clear]}
  - {station: BN, action: train_out, train: 57651, with: GT, signals_on: true, id: out}
  - {station: BN, action: correct_entry, entry: $right.entry, reason: Too late, train: 57653, refused: [later_entries_stand]}
  - {station: BN, action: correct_entry, entry: $right.entry, reason: Wrong line, line: 1}
  - {station: BN, action: correct_entry, entry: $out.entry, reason: Another train, train: 57653, refused: [not_correctable]}
  - {station: BN, action: correct_entry, entry: $out.entry, reason: Fuller, should_read: Train out after the Guard was spoken to}
  - {station: GT, action: ask_line_clear, train: 57653, with: BN}
  - {station: BN, action: give_line_clear, train: 57653, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57653, with: BN, pn: $clear.pn}
  - {station: BN, action: signal_route, train: 57653, route: GT-1, refused: [line_obstructed]}
