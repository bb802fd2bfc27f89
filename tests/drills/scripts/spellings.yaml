title: Case, spaces, hyphens and a token's zeros make no other train or token
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: VLG, action: place_train, train: Tower Car 2, line: 1}
  - {station: VLG, action: ask_line_clear, train: towercar-2, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: TOWER–CAR2, with: VLG, approach_clear: true, id: clear}
  - {station: VLG, action: receive_line_clear, train: t o w e r car 2, with: NRDP, pn: $clear.pn}
  - {station: VLG, action: issue_token, train: TOWERCAR2, with: NRDP, token: A-07, token_class: a}
  - {station: VLG, action: cancel_line_clear, train: TOWERCAR2, with: NRDP, reason: Held, token: A70, refused: [token_not_returned]}
  - {station: VLG, action: train_entered, train: TOWERCAR2, with: NRDP}
  - {station: NRDP, action: acknowledge_entry, train: tower car 02, with: VLG, flagged: [no_line_clear], id: wrong}
  - {station: NRDP, action: correct_entry, entry: $wrong.entry, reason: No zero, train: tower-car-2}
  - {station: NRDP, action: train_arrived, train: Towercar 2, with: VLG, line: 1, complete: true, token: a 7}
  - {station: NRDP, action: train_out, train: towercar2, with: VLG, signals_on: true}
  - {station: NRDP, action: lose_token, with: VLG, token: '09'}
  - {station: VLG, action: lose_token, with: NRDP, token: 9}
  - {station: NRDP, action: restore_token_working, with: VLG, by: Signal Inspector, instruments_tested: true}
  - {station: VLG, action: ask_line_clear, train: 57 651, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57651, with: VLG, approach_clear: true, id: clear}
  - {station: VLG, action: receive_line_clear, train: 57-651, with: NRDP, pn: $clear.pn}
  - {station: VLG, action: issue_token, train: 57651, with: NRDP, token: '009', refused: [wrong_token]}
  - {station: VLG, action: issue_token, train: 57651, with: NRDP, token: 90}
