title: A train that comes back complete is closed by cancellation
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: train_returned, train: 57651, with: BN, line: 3, complete: true, flagged: [train_not_expected]}
  - {station: GT, action: place_train, train: 57651, line: 1}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: train_entered, train: 57651, with: BN}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Rail fracture, refused: [train_in_section]}
  - {station: GT, action: train_returned, train: 57651, with: BN, line: 1, complete: false, flagged: [no_authority]}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Rail fracture, refused: [train_in_section]}
  - {station: GT, action: train_returned, train: 57651, with: BN, line: 1, complete: true}
  - {station: BN, action: train_out, train: 57651, with: GT, signals_on: true, refused: [not_arrived_complete]}
  # Its line clear is spent, so leaving on it again is an irregularity.
  - {station: GT, action: train_entered, train: 57651, with: BN, flagged: [no_line_clear]}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Rail fracture, refused: [train_in_section]}
  - {station: GT, action: train_returned, train: 57651, with: BN, line: 1, complete: true, flagged: [no_authority]}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Rail fracture, id: cancelled}
  - {station: BN, action: agree_cancellation, train: 57651, with: GT, pn: $cancelled.pn}
  - {station: GT, action: ask_line_clear, train: 77674, with: BN}
  - {station: BN, action: give_line_clear, train: 77674, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 77674, with: BN, pn: $clear.pn}
