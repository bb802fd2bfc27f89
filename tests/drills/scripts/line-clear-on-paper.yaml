title: With a neighbour on paper, one station records both halves
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: receive_line_clear, train: 57652, with: CHZ, pn: 25}
  - {station: GT, action: receive_line_clear, train: 77674, with: CHZ, pn: 26, refused: [section_not_clear]}
  - {station: GT, action: train_out, train: 57652, with: CHZ, signals_on: true, refused: [not_arrived_complete]}
  - {station: GT, action: train_entered, train: 57652, with: CHZ}
  - {station: GT, action: acknowledge_entry, train: 57652, with: CHZ}
  - {station: GT, action: train_out, train: 57652, with: CHZ, signals_on: true}
  - {station: GT, action: ask_line_clear, train: 77674, with: CHZ}
  - {station: GT, action: refuse_line_clear, train: 77674, with: CHZ, reason: Their line is blocked}
  - {station: GT, action: receive_line_clear, train: 77674, with: CHZ, pn: 25, refused: [pn_repeated]}
  - {station: GT, action: receive_line_clear, train: 77674, with: CHZ, pn: 26}
  - {station: GT, action: cancel_line_clear, train: 77674, with: CHZ, reason: Late running}
  - {station: GT, action: receive_line_clear, train: 77675, with: CHZ, pn: 27}
  # Their own cancellation, and a train of theirs that went back.
  - {station: GT, action: refuse_line_clear, train: 57651, with: CHZ, reason: Shunting}
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true}
  - {station: GT, action: agree_cancellation, train: 57651, with: CHZ, pn: 61}
  - {station: GT, action: give_line_clear, train: 57653, with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: 57653, with: CHZ}
  - {station: GT, action: agree_cancellation, train: 57653, with: CHZ, pn: 62, refused: [train_in_section]}
  - {station: GT, action: train_returned, train: 57653, with: CHZ, complete: true}
  - {station: GT, action: agree_cancellation, train: 57653, with: CHZ, pn: 62}
  - {station: GT, action: acknowledge_entry, train: 57655, with: CHZ, flagged: [no_line_clear]}
  - {station: GT, action: give_line_clear, train: 57657, with: CHZ, approach_clear: true, refused: [section_not_clear]}
