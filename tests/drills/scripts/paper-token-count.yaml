title: A token count is not held against a far end that is still catching up
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: NRDP, action: count_tokens, with: VLG, count: 18}
  - {station: VLG, action: count_tokens, with: NRDP, count: 18}
  - {station: VLG, action: worked_on_paper, wait: 60}
  - {station: NRDP, action: handwritten_movement, train: 57651, with: VLG, sent: true, line_clear_at: '1020', pn: 61, entered_at: '1022', out_at: '1033', token: 8, finishes: true, reason: No server}
  - {station: NRDP, action: count_tokens, with: VLG, count: 17}
