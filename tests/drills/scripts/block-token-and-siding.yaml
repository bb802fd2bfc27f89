title: The token follows the train; an auxiliary instrument frees the section
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: issue_token, train: '57651', with: VLG, token: A-7, refused: [no_line_clear]}
  - {station: NRDP, action: ask_line_clear, train: '57651', with: VLG}
  - {station: VLG, action: give_line_clear, train: '57651', with: NRDP, approach_clear: true, id: clear13}
  - {station: NRDP, action: receive_line_clear, train: '57651', with: VLG, pn: $clear13.pn}
  - {station: NRDP, action: issue_token, train: '57651', with: VLG, token: A-7}
  - {station: NRDP, action: train_entered, train: '57651', with: VLG}
  - {station: VLG, action: acknowledge_entry, train: '57651', with: NRDP}
  - {station: NRDP, action: enter_siding, train: '57651', siding: QUARRY}
  - {station: VLG, action: ask_line_clear, train: '57652', with: NRDP, refused: [section_not_clear]}
  - {station: NRDP, action: lock_siding, train: '57651', siding: QUARRY, points_locked: true}
  - {station: VLG, action: ask_line_clear, train: '57652', with: NRDP}
  - {station: NRDP, action: give_line_clear, train: '57652', with: VLG, approach_clear: true, id: clear14}
  - {station: VLG, action: receive_line_clear, train: '57652', with: NRDP, pn: $clear14.pn}
  - {station: VLG, action: issue_token, train: '57652', with: NRDP, token: A-12}
  - {station: VLG, action: train_entered, train: '57652', with: NRDP}
  - {station: NRDP, action: acknowledge_entry, train: '57652', with: VLG}
  - {station: NRDP, action: leave_siding, train: '57651', siding: QUARRY, refused: [section_not_clear]}
  - {station: NRDP, action: train_arrived, train: '57652', with: VLG, line: '1', complete: true}
  - {station: NRDP, action: train_out, train: '57652', with: VLG, signals_on: true, refused: [token_not_returned]}
  - {station: NRDP, action: train_arrived, train: '57652', with: VLG, line: '1', complete: true, token: A-12}
  - {station: NRDP, action: train_out, train: '57652', with: VLG, signals_on: true}
  - {station: NRDP, action: leave_siding, train: '57651', siding: QUARRY}
  - {station: VLG, action: ask_line_clear, train: '77674', with: NRDP, refused: [section_not_clear]}
