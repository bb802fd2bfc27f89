title: 'SR 4.12.5: a train that comes back on a double line needs a paper to come in'
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: place_train, train: '57651', line: '1'}
  - {station: GT, action: ask_line_clear, train: '57651', with: BN}
  - {station: BN, action: give_line_clear, train: '57651', with: GT, approach_clear: true, id: clear126}
  - {station: GT, action: receive_line_clear, train: '57651', with: BN, pn: $clear126.pn}
  - {station: GT, action: train_entered, train: '57651', with: BN}
  - {station: BN, action: acknowledge_entry, train: '57651', with: GT}
  - {station: GT, action: permit_push_back, train: '57651', with: BN}
  - {station: GT, action: train_returned, train: '57651', with: BN, line: '1', complete: true, flagged: [no_authority]}
