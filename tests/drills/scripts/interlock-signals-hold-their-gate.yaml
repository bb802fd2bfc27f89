title: Signals that are OFF hold their gates, as a paper does
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: '57651', with: CHZ}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-1}
  - {station: GT, action: allow_gate_open, gate: LC-12, refused: [gate_held]}
