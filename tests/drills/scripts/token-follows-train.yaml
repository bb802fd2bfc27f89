title: The token that was issued is the one that must come back
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: A-7, refused: [no_line_clear]}
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57651, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57651, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: A-7}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: A-8, refused: [token_already_out]}
  - {station: NRDP, action: cancel_line_clear, train: 57651, with: VLG, reason: Late, token: A-8, refused: [token_not_returned]}
  - {station: NRDP, action: train_entered, train: 57651, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 57651, with: NRDP}
  - {station: VLG, action: train_arrived, train: 57651, with: NRDP, line: 1, complete: true, token: A-8, flagged: [wrong_token]}
  - {station: VLG, action: train_out, train: 57651, with: NRDP, signals_on: true, refused: [token_not_returned]}
  - {station: VLG, action: train_arrived, train: 57651, with: NRDP, line: 1, complete: true, token: a-7}
  - {station: VLG, action: train_out, train: 57651, with: NRDP, signals_on: true}
  - {station: VLG, action: ask_line_clear, train: 57652, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57652, with: VLG, approach_clear: true, id: clear}
  - {station: VLG, action: receive_line_clear, train: 57652, with: NRDP, pn: $clear.pn}
  - {station: VLG, action: train_entered, train: 57652, with: NRDP, flagged: [no_token]}
  - {station: NRDP, action: acknowledge_entry, train: 57652, with: VLG}
  - {station: NRDP, action: train_arrived, train: 57652, with: VLG, line: 1, complete: true}
  - {station: NRDP, action: train_out, train: 57652, with: VLG, signals_on: true}
