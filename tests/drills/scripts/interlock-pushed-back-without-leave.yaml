title: 'SR 4.12.2.1: a train comes back only by permission, under a PN'
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: ask_line_clear, train: '57651', with: VLG}
  - {station: VLG, action: give_line_clear, train: '57651', with: NRDP, approach_clear: true, id: clear131}
  - {station: NRDP, action: receive_line_clear, train: '57651', with: VLG, pn: $clear131.pn}
  - {station: NRDP, action: issue_token, train: '57651', with: VLG, token: A-7}
  - {station: NRDP, action: train_entered, train: '57651', with: VLG}
  - {station: VLG, action: acknowledge_entry, train: '57651', with: NRDP}
  - {station: NRDP, action: train_returned, train: '57651', with: VLG, line: '1', complete: true, flagged: true}
