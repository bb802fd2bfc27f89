title: The Starter is that of the line that the train is signalled into, wherever its namesake stands
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: VLG, action: place_train, train: '57651', line: '2'}
  - {station: NRDP, action: ask_line_clear, train: '57651', with: VLG}
  - {station: VLG, action: give_line_clear, train: '57651', with: NRDP, approach_clear: true, id: c99}
  - {station: NRDP, action: receive_line_clear, train: '57651', with: VLG, pn: $c99.pn}
  - {station: NRDP, action: issue_token, train: '57651', with: VLG, token: A-7}
  - {station: NRDP, action: train_entered, train: '57651', with: VLG}
  - {station: VLG, action: acknowledge_entry, train: '57651', with: NRDP}
  - {station: VLG, action: signal_route, train: '57651', route: NRDP-1}
  - {station: VLG, action: ask_line_clear, train: '57651', with: RMNP}
  - {station: VLG, action: receive_line_clear, train: '57651', with: RMNP, pn: 24}
  - {station: VLG, action: signal_route, train: '57651', route: 2-RMNP, refused: true}
