title: Cancelling takes a PN and consent, and any paper comes back first
layout: ../../../railops/drills/sample/layout.yaml
pn_sheets: {GT: [[40, 41, 42]]}
steps:
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: None to cancel, refused: [no_line_clear]}
  - {station: BN, action: refuse_line_clear, train: 57651, with: GT, reason: Line blocked, refused: [not_asked]}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: refuse_line_clear, train: 57651, with: GT, reason: Line blocked}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, refused: [not_asked]}
  # Asking reserves nothing, so two trains may be asked for.
  - {station: GT, action: ask_line_clear, train: 77674, with: BN}
  - {station: GT, action: receive_line_clear, train: 77674, with: BN, pn: 25, refused: [not_given]}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: BN, action: give_line_clear, train: 77674, with: GT, refused: [section_not_clear, not_confirmed approach_clear]}
  - {station: GT, action: place_train, train: 57651, line: 3}
  - {station: GT, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 22, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 23, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-13}
  - {station: GT, action: gate_closed, train: 57651, gate: LC-13, pn: 44, gateman: Gateman}
  - {station: GT, action: issue, train: 57651, route: 3-BN, id: paper}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Engine failed, refused: [authority_outstanding]}
  - {station: GT, action: cancel_authority, authority: $paper.authority, reason: Engine failed}
  - {station: BN, action: agree_cancellation, train: 57651, with: GT, pn: 41, refused: [pn_mismatch]}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Engine failed, id: cancelled}
  - {station: GT, action: issue, train: 57651, route: 3-BN, refused: [no_line_clear]}
  - {station: BN, action: give_line_clear, train: 77674, with: GT, approach_clear: true, refused: [section_not_clear]}
  - {station: BN, action: agree_cancellation, train: 57651, with: GT, pn: 99, refused: [pn_mismatch]}
  - {station: BN, action: agree_cancellation, train: 57651, with: GT, pn: $cancelled.pn}
  - {station: BN, action: give_line_clear, train: 77674, with: GT, approach_clear: true}
