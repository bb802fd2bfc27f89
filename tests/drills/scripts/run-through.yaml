title: A train that has run on does not occupy the line that it passed over
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: 57651, with: CHZ}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: train_entered, train: 57651, with: BN}
  - {station: GT, action: train_arrived, train: 57651, with: CHZ, line: 1, complete: true}
  - {station: GT, action: train_out, train: 57651, with: CHZ, signals_on: true}
  - {station: GT, action: give_line_clear, train: 77674, with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: 77674, with: CHZ}
  - {station: GT, action: train_arrived, train: 77674, with: CHZ, line: 1, complete: true}
