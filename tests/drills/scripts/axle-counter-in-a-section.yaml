title: 'SR 3.68.8: both ends agree under PN to reset the axle counter of a clear section'
layout: ../../layout/three-lines.yaml
steps:
  - {station: W, action: ask_line_clear, train: 11111, with: E}
  - {station: E, action: give_line_clear, train: 11111, with: W, approach_clear: true, id: clear}
  - {station: W, action: receive_line_clear, train: 11111, with: E, pn: $clear.pn}
  - {station: W, action: train_entered, train: 11111, with: E}
  - {station: E, action: acknowledge_entry, train: 11111, with: W}
  - {station: E, action: record_failure, gear: axle counter from W, cause: Shows occupied, id: failed}
  - {station: E, action: restore_failure, failure: $failed.failure, by: Signal Maintainer, tested: true, refused: [not_reset]}
  - {station: E, action: reset_axle_counter, failure: $failed.failure, together_with: Pointsman, seen_clear: true, refused: [section_not_clear]}
  - {station: E, action: train_arrived, train: 11111, with: W, line: 1, complete: true, complete_by: axle_counter, flagged: [not_confirmed complete_by]}
  - {station: E, action: train_out, train: 11111, with: W, signals_on: true}
  - {station: W, action: ask_line_clear, train: 22222, with: E, refused: [instrument_failed]}
  # The Up line has a counter of its own.
  - {station: E, action: ask_line_clear, train: 33333, with: W}
  - {station: W, action: give_line_clear, train: 33333, with: E, approach_clear: true, id: clear}
  - {station: E, action: receive_line_clear, train: 33333, with: W, pn: $clear.pn}
  - {station: W, action: agree_reset, with: E, pn: 25, last_train_complete: true, refused: [not_asked]}
  - {station: E, action: reset_axle_counter, failure: $failed.failure, together_with: Pointsman, refused: [not_confirmed seen_clear]}
  - {station: E, action: reset_axle_counter, failure: $failed.failure, together_with: Pointsman, seen_clear: true, reading: 417, id: asked}
  - {station: W, action: ask_line_clear, train: 22222, with: E, refused: [instrument_failed]}
  - {station: E, action: agree_reset, with: W, pn: $asked.pn, last_train_complete: true, refused: [not_asked]}
  - {station: W, action: agree_reset, with: E, pn: $asked.another_pn, last_train_complete: true, refused: [pn_mismatch]}
  - {station: W, action: agree_reset, with: E, pn: $asked.pn, refused: [not_confirmed last_train_complete]}
  - {station: W, action: agree_reset, with: E, pn: $asked.pn, last_train_complete: true, wait: 31, refused: [not_asked]}
  - {station: E, action: reset_axle_counter, failure: $failed.failure, together_with: Pointsman, seen_clear: true, id: again}
  - {station: W, action: agree_reset, with: E, pn: $again.pn, last_train_complete: true}
  - {station: W, action: ask_line_clear, train: 22222, with: E}
  # With a neighbour on paper, our station records both halves.
  - {station: E, action: record_failure, gear: axle counter F, cause: Shows occupied, id: far}
  - {station: E, action: give_line_clear, train: 44444, with: F, approach_clear: true, refused: [instrument_failed]}
  - {station: E, action: reset_axle_counter, failure: $far.failure, together_with: Pointsman, seen_clear: true}
  - {station: E, action: agree_reset, with: F, pn: 52, last_train_complete: true}
  - {station: E, action: give_line_clear, train: 44444, with: F, approach_clear: true}
