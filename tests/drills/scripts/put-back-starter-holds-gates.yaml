title: A put-back Starter holds the section's gates, though its line clear is cancelled
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: advise_gate, train: 57652, gate: LC-21}
  - {station: NRDP, action: gate_closed, train: 57652, gate: LC-21, pn: 44, gateman: Gateman}
  - {station: NRDP, action: ask_line_clear, train: 57652, with: BN}
  - {station: BN, action: give_line_clear, train: 57652, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57652, with: BN, pn: $clear.pn}
  - {station: NRDP, action: signal_route, train: 57652, route: 1-BN}
  - {station: NRDP, action: restore_signals, train: 57652, route: 1-BN}
  - {station: NRDP, action: cancel_line_clear, train: 57652, with: BN, reason: Not going, id: cancel}
  - {station: BN, action: agree_cancellation, train: 57652, with: NRDP, pn: $cancel.pn}
  - {station: NRDP, action: allow_gate_open, gate: LC-21, refused: [gate_held]}
  - {station: NRDP, action: confirm, train: 57652, route: 1-BN, item: put_back_acknowledged}
  - {station: NRDP, action: allow_gate_open, gate: LC-21}
