title: Taking back a cancellation does not bring back a line clear that was never read back
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: c}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Held, id: x}
  - {station: GT, action: correct_entry, entry: $x.entry, reason: Wrong}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $c.pn, refused: true}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN, refused: true}
