title: The far end's row of a cancelled paper line clear leaves the new one alone
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: GT, action: handwritten_movement, train: 57651, with: BN, sent: true, line_clear_at: '1020', pn: 61, wait: 25, finishes: true, reason: No server}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Given on paper, id: x}
  - {station: BN, action: agree_cancellation, train: 57651, with: GT, pn: $x.pn}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: c}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $c.pn}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN}
  - {station: BN, action: handwritten_movement, train: 57651, with: GT, sent: false, line_clear_at: '1020', pn: 61, wait: 1, finishes: true, reason: No server}
  - {station: GT, action: train_entered, train: 57651, with: BN}
