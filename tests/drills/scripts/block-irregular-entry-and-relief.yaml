title: A train that left without line clear is recorded; duty changes
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: train_entered, train: '57651', with: BN, flagged: [no_line_clear]}
  - {station: GT, action: ask_line_clear, train: '77674', with: BN, refused: [section_not_clear]}
  - {station: GT, action: hand_over, to: gt.sm2, refused: [train_in_section]}
  - {station: GT, action: take_charge, user: gt.sm2, instruments_tested: true, refused: [not_handed_over]}
  - {station: GT, action: hand_over, to: gt.sm2, section_occupied: true}
  - {station: GT, action: take_charge, user: gt.sm2, instruments_tested: true}
  - {station: GT, action: ask_line_clear, train: '77674', with: BN, refused: [not_on_duty]}
