title: A caution order stands in for the PN of a gate that does not answer; a failed interlocking needs a PN
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: BN, action: ask_line_clear, train: 57651, with: NRDP}
  - {station: NRDP, action: advise_gate, train: 57651, gate: LC-21}
  - {station: NRDP, action: give_line_clear, train: 57651, with: BN, approach_clear: true, refused: [gate_pn_missing LC-21]}
  - {station: NRDP, action: gate_not_answering, gate: LC-21, km: 31/2, id: silent}
  - {station: NRDP, action: give_line_clear, train: 57651, with: BN, approach_clear: true, refused: [gate_pn_missing LC-21]}
  - {station: NRDP, action: remove_restriction, restriction: $silent.restriction, advised_by: Nobody, refused: [failure_stands]}
  - {station: BN, action: acknowledge_restriction, restriction: $silent.restriction}
  - {station: BN, action: issue, train: 57651, with: NRDP, id: order, expect: {form: T/409}}
  - {station: NRDP, action: give_line_clear, train: 57651, with: BN, approach_clear: true, id: clear}
  - {station: BN, action: receive_line_clear, train: 57651, with: NRDP, pn: $clear.pn}
  - {station: BN, action: cancel_authority, authority: $order.authority, reason: Torn, flagged: [authority_endangered]}
  - {station: BN, action: issue, train: 57651, with: NRDP}
  - {station: BN, action: train_entered, train: 57651, with: NRDP}
  - {station: NRDP, action: acknowledge_entry, train: 57651, with: BN}
  - {station: NRDP, action: train_arrived, train: 57651, with: BN, line: 1, complete: true}
  - {station: NRDP, action: train_out, train: 57651, with: BN, signals_on: true}
  - {station: NRDP, action: restore_failure, failure: $silent.failure, by: Telecom Maintainer, tested: true}
  - {station: BN, action: record_failure, gear: gate LC-22, cause: Barrier will not lock, reported_to: Signal Maintainer}
  - {station: BN, action: ask_line_clear, train: 57653, with: NRDP, refused: [gate_pn_missing LC-22]}
  - {station: BN, action: advise_gate, train: 57653, gate: LC-22}
  - {station: BN, action: gate_closed, train: 57653, gate: LC-22, pn: 44, gateman: Gateman}
  - {station: BN, action: ask_line_clear, train: 57653, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57653, with: BN, approach_clear: true, refused: [gate_pn_missing LC-21]}
  - {station: NRDP, action: advise_gate, train: 57653, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57653, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: NRDP, action: give_line_clear, train: 57653, with: BN, approach_clear: true}
  - {station: BN, action: allow_gate_open, gate: LC-22, refused: [gate_held]}
