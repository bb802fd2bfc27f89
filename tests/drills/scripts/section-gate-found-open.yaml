title: A gate found open stops every later permission for the train
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: ask_line_clear, train: 57652, with: BN, refused: [gate_pn_missing LC-21]}
  - {station: BN, action: advise_gate, train: 57651, gate: LC-21, invalid: true}
  - {station: NRDP, action: advise_gate, train: 57651, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57651, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: BN, action: ask_line_clear, train: 57651, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57651, with: BN, approach_clear: true, id: clear}
  - {station: NRDP, action: train_passed_gate, train: 57651, gate: LC-21, flagged: [train_not_expected]}
  - {station: NRDP, action: allow_gate_open, gate: LC-21, wait: 45, refused: [gate_held]}
  - {station: NRDP, action: gate_found_open, gate: LC-21, flagged: [authority_endangered]}
  - {station: BN, action: receive_line_clear, train: 57651, with: NRDP, pn: $clear.pn, refused: [gate_pn_missing LC-21]}
  - {station: NRDP, action: gate_closed, train: 57651, gate: LC-21, pn: 45, gateman: Gateman, refused: [gate_not_advised]}
  - {station: NRDP, action: advise_gate, train: 57651, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57651, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: BN, action: receive_line_clear, train: 57651, with: NRDP, pn: $clear.pn, wait: 40}
  - {station: BN, action: train_entered, train: 57651, with: NRDP}
  - {station: NRDP, action: acknowledge_entry, train: 57651, with: BN}
  - {station: NRDP, action: train_passed_gate, train: 57651, gate: LC-21}
  - {station: NRDP, action: allow_gate_open, gate: LC-21}
  - {station: NRDP, action: gate_found_open, gate: LC-21}
