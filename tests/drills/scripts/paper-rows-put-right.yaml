title: A row that others rest on is written again, and never just struck out
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: NRDP, action: count_tokens, with: VLG, count: 18}
  - {station: VLG, action: handwritten_movement, train: 57651, with: NRDP, sent: false, line_clear_at: '1020', pn: 61, entered_at: '1022', arrived_at: '1032', line: 2, out_at: '1033', token: 8, id: row, wait: 90, finishes: true, reason: No server}
  - {station: NRDP, action: handwritten_movement, train: 57651, with: VLG, sent: true, line_clear_at: '1020', pn: 61, entered_at: '1022', token: 8, finishes: true, reason: No server}
  - {station: VLG, action: correct_entry, entry: $row.entry, reason: It is not in, refused: [later_entries_stand]}
  - {station: VLG, action: handwritten_movement, train: 57653, with: NRDP, sent: false, entered_at: '1022', replaces: $row.entry, finishes: true, reason: No server, invalid: true}
  - {station: VLG, action: handwritten_movement, train: 57651, with: NRDP, sent: false, line_clear_at: '1020', pn: 61, entered_at: '1022', token: 8, replaces: $row.entry, id: again, finishes: true, reason: No server}
  - {station: VLG, action: handwritten_movement, train: 57651, with: NRDP, sent: false, entered_at: '1022', replaces: $row.entry, finishes: true, reason: No server, invalid: true}
  - {station: VLG, action: ask_line_clear, train: 57652, with: NRDP, refused: [section_not_clear]}
  - {station: VLG, action: handwritten_movement, train: 57651, with: NRDP, sent: false, line_clear_at: '1020', pn: 61, entered_at: '1022', arrived_at: '1052', line: 2, out_at: '1053', token: 8, replaces: $again.entry, id: row, finishes: true, reason: No server}
  - {station: VLG, action: handwritten_movement, train: 57651, with: NRDP, sent: false, line_clear_at: '1020', pn: 61, entered_at: '1022', arrived_at: '1052', line: 1, out_at: '1053', token: 8, replaces: $row.entry, id: row, finishes: true, reason: No server}
  - {station: VLG, action: correct_entry, entry: $row.entry, reason: It is the only row left, refused: [not_correctable]}
  - {station: VLG, action: give_line_clear, train: 57654, with: RMNP, approach_clear: true}
  - {station: VLG, action: signal_route, train: 57654, route: RMNP-1, refused: [line_obstructed]}
  - {station: VLG, action: signal_route, train: 57654, route: RMNP-2}

  # Another train's token does not rest on this one's.
  - {station: NRDP, action: handwritten_movement, train: 57655, with: VLG, sent: true, line_clear_at: '1100', pn: 16, entered_at: '1101', out_at: '1111', token: 9, id: row, finishes: true, reason: No server}
  - {station: NRDP, action: handwritten_movement, train: 57657, with: VLG, sent: true, line_clear_at: '1112', pn: 17, entered_at: '1113', out_at: '1123', token: 10, finishes: true, reason: No server}
  - {station: NRDP, action: correct_entry, entry: $row.entry, reason: No such train}
  - {station: NRDP, action: count_tokens, with: VLG, count: 16}

  # The arrival was written after the departure, and so put the train on no line.
  - {station: BN, action: handwritten_movement, train: 12704, with: NRDP, sent: true, line_clear_at: '1030', pn: 63, entered_at: '1035', out_at: '1047', id: row, finishes: true, reason: No server}
  - {station: BN, action: handwritten_movement, train: 12704, with: GT, sent: false, line_clear_at: '1010', pn: 64, entered_at: '1012', arrived_at: '1022', line: 2, out_at: '1023', finishes: true, reason: No server}
  - {station: BN, action: correct_entry, entry: $row.entry, reason: It never left, refused: [later_entries_stand]}

  - {station: GT, action: handwritten_movement, train: 57685, with: CHZ, sent: true, line_clear_at: '1120', pn: 34, entered_at: '1125', id: row, finishes: true, reason: No server}
  - {station: GT, action: correct_entry, entry: $row.entry, reason: Figures swapped, train: 57658}
  - {station: GT, action: train_out, train: 57685, with: CHZ, signals_on: true, refused: [not_arrived_complete]}
  - {station: GT, action: receive_line_clear, train: 57660, with: CHZ, pn: 35, refused: [section_not_clear]}
  - {station: GT, action: train_out, train: 57658, with: CHZ, signals_on: true}
  - {station: GT, action: receive_line_clear, train: 57660, with: CHZ, pn: 35}
