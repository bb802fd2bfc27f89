title: A row of an earlier departure does not take a coming train off its line
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: VLG, action: worked_on_paper, wait: 130}
  - {station: VLG, action: handwritten_movement, train: BANKER, with: NRDP, sent: true, line_clear_at: '1120', pn: 62, entered_at: '1122', out_at: '1133', token: 8, finishes: true, reason: No server}
  - {station: VLG, action: handwritten_movement, train: BANKER, with: NRDP, sent: false, line_clear_at: '1200', pn: 63, entered_at: '1205', token: 9, finishes: true, reason: No server}
  - {station: VLG, action: handwritten_movement, train: BANKER, with: RMNP, sent: true, line_clear_at: '1020', pn: 64, entered_at: '1022', out_at: '1035', finishes: true, reason: No server}
  - {station: VLG, action: handwritten_movement, train: BANKER, with: RMNP, sent: false, line_clear_at: '1050', pn: 65, entered_at: '1052', arrived_at: '1104', line: 1, out_at: '1105', finishes: true, reason: No server}
  - {station: VLG, action: caught_up, all_entered: true}
  - {station: VLG, action: train_arrived, train: BANKER, with: NRDP, line: 2, complete: true, token: 9, wait: 4}
  - {station: VLG, action: train_out, train: BANKER, with: NRDP, signals_on: true}
  - {station: VLG, action: give_line_clear, train: 57654, with: RMNP, approach_clear: true}
  - {station: VLG, action: signal_route, train: 57654, route: RMNP-2, refused: [line_obstructed]}
