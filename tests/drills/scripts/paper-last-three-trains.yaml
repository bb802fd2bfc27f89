title: Trains that were worked on paper are among the last three
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: GT, action: handwritten_movement, train: 57651, with: BN, sent: true, line_clear_at: '1020', pn: 61, entered_at: '1022', out_at: '1033', wait: 60, finishes: true, reason: No server}
  - {station: BN, action: handwritten_movement, train: 57651, with: GT, sent: false, line_clear_at: '1020', pn: 61, entered_at: '1022', arrived_at: '1032', line: 1, out_at: '1033', finishes: true, reason: No server}
  - {station: GT, action: suspend_block_working, with: BN, reason: Held, means: vhf, id: s}
  - {station: BN, action: agree_suspension, with: GT, pn: $s.pn}
  - {station: GT, action: cross_check_trains, with: BN, station_master: A, pns: [61]}
