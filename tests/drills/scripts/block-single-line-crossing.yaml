title: One train at a time, with the mid-section gate shut, across midnight
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 23:50
steps:
  - {station: BN, action: ask_line_clear, train: '57651', with: NRDP}
  - {station: NRDP, action: give_line_clear, train: '57651', with: BN, approach_clear: true, refused: [gate_pn_missing LC-21]}
  - {station: NRDP, action: advise_gate, train: '57651', gate: LC-21}
  - {station: NRDP, action: gate_closed, train: '57651', gate: LC-21, pn: 20, gateman: Gateman}
  - {station: NRDP, action: give_line_clear, train: '57651', with: BN, approach_clear: true, id: given}
  - {station: BN, action: receive_line_clear, train: '57651', with: NRDP, pn: $given.pn}
  - {station: NRDP, action: advise_gate, train: '57652', gate: LC-21}
  - {station: NRDP, action: gate_closed, train: '57652', gate: LC-21, pn: 21, gateman: Gateman}
  - {station: NRDP, action: ask_line_clear, train: '57652', with: BN, refused: [section_not_clear]}
  - {station: BN, action: train_entered, train: '57651', with: NRDP}
  - {station: NRDP, action: acknowledge_entry, train: '57651', with: BN}
  - {station: NRDP, action: allow_gate_open, gate: LC-21, refused: [gate_held]}
  - {station: NRDP, action: train_arrived, train: '57651', with: BN, line: '2', complete: false, wait: 16}
  - {station: NRDP, action: train_out, train: '57651', with: BN, signals_on: true, refused: [not_arrived_complete]}
  - {station: NRDP, action: train_arrived, train: '57651', with: BN, line: '2', complete: true}
  - {station: NRDP, action: train_out, train: '57651', with: BN, signals_on: true}
  - {station: NRDP, action: ask_line_clear, train: '57652', with: BN}
  - {station: BN, action: give_line_clear, train: '57652', with: NRDP, approach_clear: true, id: clear12}
  - {station: NRDP, action: receive_line_clear, train: '57652', with: BN, pn: $clear12.pn}
