title: 'A failed intermediate signal needs clamps only as far as the next signal'
layout: ../../layout/three-lines.yaml
steps:
  - {station: E, action: ask_line_clear, train: 11111, with: W}
  - {station: W, action: give_line_clear, train: 11111, with: E, approach_clear: true, id: clear}
  - {station: E, action: receive_line_clear, train: 11111, with: W, pn: $clear.pn}
  - {station: E, action: train_entered, train: 11111, with: W}
  - {station: W, action: acknowledge_entry, train: 11111, with: E}
  - {station: W, action: record_failure, gear: signal S6, cause: Dead}
  - {station: W, action: signal_route, train: 11111, route: E-2, refused: [wrong_form]}
  - {station: W, action: confirm, train: 11111, route: E-2, item: train_stopped}
  - {station: W, action: confirm, train: 11111, route: E-2, item: line_clear_to_stop}
  - {station: W, action: confirm, train: 11111, route: E-2, item: hand_signaller}
  - {station: W, action: issue, train: 11111, route: E-2, refused: [point_not_set 21]}
  - {station: W, action: record_point, train: 11111, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: W, action: record_point, train: 11111, point: 24, position: normal, secured: none, by: Panel}
  - {station: W, action: confirm, train: 11111, route: E-2, item: points_inspected}
  - {station: W, action: issue, train: 11111, route: E-2}
  - {station: W, action: train_arrived, train: 11111, with: E, line: 2, complete: true}
