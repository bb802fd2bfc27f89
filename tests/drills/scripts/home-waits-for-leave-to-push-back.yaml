title: The Home is not taken OFF for a train of our own until it may push back
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: NRDP, action: advise_gate, train: '57651', gate: LC-21}
  - {station: NRDP, action: gate_closed, train: '57651', gate: LC-21, pn: 60, gateman: Gateman}
  - {station: NRDP, action: ask_line_clear, train: '57651', with: BN}
  - {station: BN, action: give_line_clear, train: '57651', with: NRDP, approach_clear: true, id: c49}
  - {station: NRDP, action: receive_line_clear, train: '57651', with: BN, pn: $c49.pn}
  - {station: NRDP, action: train_entered, train: '57651', with: BN}
  - {station: BN, action: acknowledge_entry, train: '57651', with: NRDP}
  - {station: NRDP, action: train_passed_gate, train: '57651', gate: LC-21}
  - {station: NRDP, action: allow_gate_open, gate: LC-21}
  - {station: NRDP, action: gate_found_open, gate: LC-21}
  - {station: NRDP, action: signal_route, train: '57651', route: BN-1, refused: true}
