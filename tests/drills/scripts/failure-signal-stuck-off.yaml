title: With a Home stuck at OFF the route is ready before line clear, and the train takes both papers
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: record_failure, gear: signal S2, cause: Stuck, stuck_off: true, reported_to: Signal Maintainer}
  - {station: BN, action: place_train, train: 57652, line: 2}
  - {station: BN, action: ask_line_clear, train: 57652, with: GT}
  - {station: GT, action: give_line_clear, train: 57652, with: BN, approach_clear: true, refused: [route_not_ready]}
  - {station: GT, action: record_point, train: 57652, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 57652, gate: LC-13}
  - {station: GT, action: gate_closed, train: 57652, gate: LC-13, pn: 44, gateman: Gateman}
  - {station: GT, action: confirm, train: 57652, route: BN-2, item: line_clear_to_stop}
  - {station: GT, action: confirm, train: 57652, route: BN-2, item: hand_signaller}
  - {station: GT, action: confirm, train: 57652, route: BN-2, item: points_inspected}
  - {station: GT, action: issue, train: 57652, route: BN-2}
  - {station: BN, action: ask_line_clear, train: 57652, with: GT}
  - {station: GT, action: give_line_clear, train: 57652, with: BN, approach_clear: true, id: clear}
  - {station: BN, action: receive_line_clear, train: 57652, with: GT, pn: $clear.pn}
  - {station: BN, action: acknowledge_failure, with: GT, first_train: 57652}
  - {station: BN, action: issue, train: 57652, with: GT, expect: {form: T/369(1)}}
  - {station: BN, action: signal_route, train: 57652, route: 2-GT, refused: [wrong_form]}
  - {station: BN, action: confirm, train: 57652, route: 2-GT, item: ready_to_start}
  - {station: BN, action: issue, train: 57652, route: 2-GT, foil: 17, expect: {form: T/C 1425}}
  - {station: GT, action: allow_gate_open, gate: LC-13, refused: [gate_held]}
  - {station: BN, action: train_entered, train: 57652, with: GT}
  - {station: GT, action: acknowledge_entry, train: 57652, with: BN}
  - {station: GT, action: train_arrived, train: 57652, with: BN, line: 2, complete: true}
  - {station: GT, action: train_out, train: 57652, with: BN, signals_on: true}
