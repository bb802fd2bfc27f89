title: What really happened is recorded, flagged, and holds the section
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: place_train, train: 77674, line: 4}
  - {station: GT, action: train_entered, train: 77674, with: BN, flagged: [no_line_clear, no_authority, authority_endangered]}
  - {station: GT, action: place_train, train: 57651, line: 3}
  - {station: GT, action: issue, train: 57651, route: 3-BN, refused: [no_line_clear, section_not_clear]}
  - {station: BN, action: train_arrived, train: 11111, with: GT, line: 2, complete: true, flagged: [train_not_expected]}
  - {station: BN, action: train_out, train: 11111, with: GT, signals_on: true, refused: [not_arrived_complete]}
  - {station: BN, action: train_arrived, train: 77674, with: GT, line: 2, complete: true, flagged: [step_missing, no_authority]}
  - {station: BN, action: train_out, train: 77674, with: GT, refused: [not_confirmed signals_on]}
  - {station: BN, action: train_out, train: 77674, with: GT, signals_on: true}
  - {station: GT, action: ask_line_clear, train: 77675, with: BN, refused: [section_not_clear]}
  # Part of an unknown train is still out on the line.
  - {station: GT, action: train_arrived, train: 22222, with: CHZ, line: 5, complete: false, flagged: [train_not_expected, no_authority]}
  - {station: GT, action: give_line_clear, train: 57653, with: CHZ, approach_clear: true, refused: [section_not_clear]}
  - {station: GT, action: train_arrived, train: 22222, with: CHZ, line: 5, complete: true}
  - {station: GT, action: train_out, train: 22222, with: CHZ, signals_on: true}
  - {station: GT, action: give_line_clear, train: 57653, with: CHZ, approach_clear: true}
