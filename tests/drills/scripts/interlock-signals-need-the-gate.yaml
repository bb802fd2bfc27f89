title: A gate that is not interlocked is shut under PN before signals are taken OFF
layout: ../open-gates.yaml
steps:
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-1, refused: [gate_pn_missing LC-12]}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-12}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-12, pn: 21, gateman: Gateman}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-1}
