title: No correction or handwritten entry loses a train
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: GT, action: receive_line_clear, train: 57652, with: CHZ, pn: 25}
  - {station: GT, action: train_entered, train: 57652, with: CHZ}
  - {station: GT, action: acknowledge_entry, train: 57651, with: CHZ, flagged: true, id: wrong}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: On the other line, train: 57652, refused: [would_free_section]}
  - {station: GT, action: ask_line_clear, train: 11111, with: BN}
  - {station: BN, action: give_line_clear, train: 11111, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 11111, with: BN, pn: $clear.pn}
  - {station: GT, action: train_entered, train: 11111, with: BN}
  - {station: BN, action: acknowledge_entry, train: 11111, with: GT}
  - {station: BN, action: train_arrived, train: 11112, with: GT, line: 1, complete: false, flagged: true, id: wrong}
  - {station: BN, action: correct_entry, entry: $wrong.entry, reason: Mistyped, train: 11111}
  - {station: BN, action: train_arrived, train: 11111, with: GT, line: 1, complete: true}
  - {station: GT, action: train_entered, train: 22222, with: BN, flagged: true, id: wrong}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: It has arrived, train: 11111, refused: [would_free_section]}
  - {station: BN, action: train_out, train: 11111, with: GT, signals_on: true}
  - {station: GT, action: train_returned, train: 22222, with: BN, line: 3, complete: true, flagged: [no_authority]}
  - {station: GT, action: handwritten_movement, train: 22222, with: BN, sent: true, line_clear_at: '10:01', pn: 61, entered_at: '10:03', reason: Power cut}
  - {station: GT, action: cancel_line_clear, train: 22222, with: BN, reason: Back, refused: [train_in_section]}
  - {station: GT, action: train_returned, train: 22222, with: BN, line: 3, complete: true, flagged: [no_authority]}
  - {station: GT, action: cancel_line_clear, train: 22222, with: BN, reason: Not going, id: cancelled}
  - {station: BN, action: agree_cancellation, train: 22222, with: GT, pn: $cancelled.pn}
  - {station: GT, action: ask_line_clear, train: 33333, with: BN}
