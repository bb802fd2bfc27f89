title: 'BWM C 5.8: a train to be examined stops both lines'
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: ask_line_clear, train: '57651', with: BN}
  - {station: BN, action: give_line_clear, train: '57651', with: GT, approach_clear: true, id: clear119}
  - {station: GT, action: receive_line_clear, train: '57651', with: BN, pn: $clear119.pn}
  - {station: GT, action: train_entered, train: '57651', with: BN}
  - {station: BN, action: acknowledge_entry, train: '57651', with: GT}
  - {station: GT, action: stop_and_examine, train: '57651', with: BN, reason: Load shifted}
  - {station: BN, action: ask_line_clear, train: '57652', with: GT, refused: true}
