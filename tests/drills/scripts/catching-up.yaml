title: After an outage the sections are unknown, and only the receiver's row finishes a train
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: NRDP, action: count_tokens, with: VLG, count: 18}
  - {station: VLG, action: count_tokens, with: NRDP, count: 18}
  - {station: NRDP, action: place_train, train: 57651, line: 1}
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57651, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57651, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: caught_up, all_entered: true, wait: 60, refused: [not_catching_up]}
  - {station: NRDP, action: worked_on_paper}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: 7, refused: [section_unknown NRDP]}
  - {station: BN, action: ask_block, with: NRDP, kind: back, reason: Shunting, refused: [section_unknown NRDP]}
  - {station: BN, action: ask_line_clear, train: 57652, with: GT}
  - {station: NRDP, action: handwritten_movement, train: 57651, with: VLG, sent: true, entered_at: '1005', out_at: '1016', token: 7, finishes: true, reason: No server}
  - {station: NRDP, action: handwritten_movement, train: 57652, with: VLG, sent: false, line_clear_at: '1020', pn: 61, entered_at: '1022', arrived_at: '1032', line: 2, out_at: '1033', token: 8, finishes: true, reason: No server}
  - {station: NRDP, action: handwritten_movement, train: 57653, with: VLG, sent: true, line_clear_at: '1050', pn: 72, entered_at: '1055', token: 9, finishes: true, reason: No server}
  - {station: NRDP, action: caught_up, refused: [not_confirmed all_entered]}
  - {station: NRDP, action: caught_up, all_entered: true}
  - {station: VLG, action: handwritten_movement, train: 57651, with: NRDP, sent: false, entered_at: '1005', out_at: '1016', finishes: true, reason: No server, invalid: true}
  - {station: VLG, action: handwritten_movement, train: 57651, with: NRDP, sent: false, entered_at: '1005', arrived_at: '1015', line: 1, out_at: '1016', token: 17, finishes: true, reason: No server, flagged: [rows_differ, token_not_returned], id: wrong}
  - {station: VLG, action: correct_entry, entry: $wrong.entry, reason: Copied wrongly}
  - {station: VLG, action: handwritten_movement, train: 57651, with: NRDP, sent: false, entered_at: '1006', arrived_at: '1015', line: 1, out_at: '1016', token: '07', finishes: true, reason: No server}
  - {station: VLG, action: handwritten_movement, train: 57652, with: NRDP, sent: true, line_clear_at: '1020', pn: 16, entered_at: '1022', out_at: '1033', token: 8, finishes: true, reason: No server, flagged: [rows_differ 57652]}
  - {station: VLG, action: ask_line_clear, train: 57654, with: NRDP, refused: [section_not_clear]}
  - {station: VLG, action: train_arrived, train: 57653, with: NRDP, line: 2, complete: true, token: 9, wait: 10, happened_at: '1106'}
  - {station: VLG, action: train_out, train: 57653, with: NRDP, signals_on: true, happened_at: '1105', refused: [not_arrived_complete]}
  - {station: VLG, action: train_out, train: 57653, with: NRDP, signals_on: true, happened_at: '1106'}
  - {station: NRDP, action: count_tokens, with: VLG, count: 17}
  - {station: VLG, action: count_tokens, with: NRDP, count: 19}

  # A line clear that was given on paper, and is not yet used, holds the section and lets no train go.
  - {station: GT, action: handwritten_movement, train: 57656, with: CHZ, sent: true, line_clear_at: '1110', pn: 33, reason: No server}
  - {station: GT, action: signal_route, train: 57656, route: 2-CHZ, refused: [no_line_clear]}
  - {station: GT, action: receive_line_clear, train: 57658, with: CHZ, pn: 34, refused: [section_not_clear]}
  - {station: GT, action: cancel_line_clear, train: 57656, with: CHZ, reason: Given on paper}
  - {station: GT, action: handwritten_movement, train: 57658, with: CHZ, sent: true, line_clear_at: '1111', pn: 34, entered_at: '1112', reason: No server, id: row}
  - {station: GT, action: correct_entry, entry: $row.entry, reason: Wrong train, refused: [would_free_section]}
  - {station: GT, action: handwritten_movement, train: 57658, with: CHZ, sent: true, entered_at: '1112', out_at: '1113', reason: No server}
  - {station: GT, action: receive_line_clear, train: 57660, with: CHZ, pn: 35, refused: [section_not_clear]}
  - {station: GT, action: handwritten_movement, train: 57658, with: CHZ, sent: true, entered_at: '1112', out_at: '1113', finishes: true, reason: No server}
  - {station: GT, action: receive_line_clear, train: 57660, with: CHZ, pn: 35}
