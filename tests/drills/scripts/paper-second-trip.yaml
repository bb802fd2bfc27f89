title: The receiver's row of a first trip does not free the section of the second
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: NRDP, action: place_train, train: BANKER, line: 1}
  - {station: NRDP, action: ask_line_clear, train: BANKER, with: VLG}
  - {station: VLG, action: give_line_clear, train: BANKER, with: NRDP, approach_clear: true, id: c}
  - {station: NRDP, action: receive_line_clear, train: BANKER, with: VLG, pn: $c.pn}
  - {station: NRDP, action: issue_token, train: BANKER, with: VLG, token: 7}
  - {station: NRDP, action: train_entered, train: BANKER, with: VLG}
  - {station: NRDP, action: worked_on_paper, wait: 70}
  - {station: NRDP, action: handwritten_movement, train: BANKER, with: VLG, sent: true, entered_at: '1001', out_at: '1013', finishes: true, reason: No server}
  - {station: NRDP, action: handwritten_movement, train: BANKER, with: VLG, sent: false, line_clear_at: '1020', pn: 61, entered_at: '1022', arrived_at: '1032', line: 1, out_at: '1033', token: 8, finishes: true, reason: No server}
  - {station: NRDP, action: handwritten_movement, train: BANKER, with: VLG, sent: true, line_clear_at: '1103', pn: 72, entered_at: '1105', token: 9, finishes: true, reason: No server}
  - {station: NRDP, action: caught_up, all_entered: true}
  - {station: VLG, action: handwritten_movement, train: BANKER, with: NRDP, sent: false, entered_at: '1001', arrived_at: '1012', line: 1, out_at: '1013', token: 7, finishes: true, reason: No server}
  - {station: VLG, action: ask_line_clear, train: 57652, with: NRDP, refused: [section_not_clear]}
  - {station: NRDP, action: give_line_clear, train: 57652, with: VLG, approach_clear: true, refused: true}
