title: A train that is to be examined is not sent on first
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: GT, action: ask_line_clear, train: '57651', with: BN}
  - {station: BN, action: give_line_clear, train: '57651', with: GT, approach_clear: true, id: c15}
  - {station: GT, action: receive_line_clear, train: '57651', with: BN, pn: $c15.pn}
  - {station: GT, action: train_entered, train: '57651', with: BN}
  - {station: BN, action: acknowledge_entry, train: '57651', with: GT}
  - {station: GT, action: stop_and_examine, train: '57651', with: BN, reason: Fire}
  - {station: BN, action: train_arrived, train: '57651', with: GT, line: '1', complete: true}
  - {station: NRDP, action: advise_gate, train: '57651', gate: LC-21}
  - {station: NRDP, action: gate_closed, train: '57651', gate: LC-21, pn: 30, gateman: Gateman}
  - {station: BN, action: ask_line_clear, train: '57651', with: NRDP}
  - {station: NRDP, action: give_line_clear, train: '57651', with: BN, approach_clear: true, id: c19}
  - {station: BN, action: receive_line_clear, train: '57651', with: NRDP, pn: $c19.pn}
  - {station: BN, action: signal_route, train: '57651', route: 1-NRDP, refused: true}
  - {station: BN, action: train_entered, train: '57651', with: NRDP, flagged: true}
