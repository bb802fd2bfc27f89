title: An arrival that is struck out holds its route again
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: '57651', with: CHZ}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-1}
  - {station: GT, action: train_arrived, train: '57651', with: CHZ, line: '1', complete: true, id: k}
  - {station: GT, action: correct_entry, entry: $k.entry, reason: Not in yet}
  - {station: GT, action: allow_gate_open, gate: LC-12, refused: true}
  - {station: GT, action: record_point, train: '77674', point: '12', position: reverse, secured: clamped, by: Pointsman, flagged: true}
