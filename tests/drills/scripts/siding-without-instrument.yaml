title: A train in a siding holds the section, and may leave either way
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57651, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57651, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: 7}
  - {station: NRDP, action: train_entered, train: 57651, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 57651, with: NRDP}
  - {station: NRDP, action: lock_siding, train: 57651, siding: QUARRY, refused: [not_in_siding, not_confirmed points_locked]}
  - {station: NRDP, action: leave_siding, train: 57651, siding: BALLAST, refused: [not_in_siding]}
  - {station: NRDP, action: enter_siding, train: 57651, siding: BALLAST}
  - {station: NRDP, action: lock_siding, train: 57651, siding: BALLAST, points_locked: true, refused: [no_auxiliary_instrument]}
  - {station: NRDP, action: leave_siding, train: 57651, siding: BALLAST, towards: GT, invalid: true}
  - {station: NRDP, action: leave_siding, train: 57651, siding: BALLAST, towards: NRDP, wait: 90}
  - {station: NRDP, action: train_arrived, train: 57651, with: VLG, line: 1, complete: true, token: 7}
  - {station: NRDP, action: train_out, train: 57651, with: VLG, signals_on: true}
  - {station: NRDP, action: enter_siding, train: 57653, siding: QUARRY, flagged: [no_token, train_not_expected]}
  - {station: VLG, action: ask_line_clear, train: 57652, with: NRDP, refused: [section_not_clear]}
  - {station: NRDP, action: lock_siding, train: 57653, siding: QUARRY, points_locked: true}
  - {station: NRDP, action: leave_siding, train: 57653, siding: QUARRY, token: 12, towards: NRDP}
  - {station: NRDP, action: train_returned, train: 57653, with: VLG, line: 2, complete: true}
  - {station: NRDP, action: cancel_line_clear, train: 57653, with: VLG, reason: Back, refused: [token_not_returned]}
  - {station: NRDP, action: cancel_line_clear, train: 57653, with: VLG, reason: Not going, token: 12, id: cancelled}
  - {station: VLG, action: agree_cancellation, train: 57653, with: NRDP, pn: $cancelled.pn}
  - {station: VLG, action: ask_line_clear, train: 57652, with: NRDP}
