title: 'SR 3.68.8: an axle counter in the yard is reset only with nothing on it, or cleared over it'
layout: ../../layout/three-lines.yaml
steps:
  - {station: E, action: place_train, train: 22222, line: 2}
  - {station: E, action: record_failure, gear: axle counter 2X, cause: Shows occupied, id: failed}
  - {station: E, action: reset_axle_counter, failure: $failed.failure, together_with: Pointsman, seen_clear: true, refused: [line_obstructed]}
  # A train that stands on it may leave on signals.
  - {station: E, action: ask_line_clear, train: 22222, with: W}
  - {station: W, action: give_line_clear, train: 22222, with: E, approach_clear: true, id: clear}
  - {station: E, action: receive_line_clear, train: 22222, with: W, pn: $clear.pn}
  - {station: E, action: signal_route, train: 22222, route: 2-W}
  - {station: E, action: train_entered, train: 22222, with: W}
  - {station: W, action: acknowledge_entry, train: 22222, with: E}
  - {station: E, action: give_line_clear, train: 11111, with: F, approach_clear: true}
  - {station: E, action: acknowledge_entry, train: 11111, with: F}
  - {station: E, action: signal_route, train: 11111, route: F-2, refused: [wrong_form]}
  - {station: E, action: record_point, train: 11111, point: 32, position: normal, secured: clamped, by: Pointsman}
  - {station: E, action: record_point, train: 11111, point: 31, position: reverse, secured: clamped, by: Pointsman}
  - {station: E, action: record_point, train: 11111, point: 33, position: reverse, secured: clamped, by: Pointsman}
  - {station: E, action: confirm, train: 11111, route: F-2, item: train_stopped}
  - {station: E, action: confirm, train: 11111, route: F-2, item: line_clear_to_stop}
  - {station: E, action: confirm, train: 11111, route: F-2, item: hand_signaller}
  - {station: E, action: confirm, train: 11111, route: F-2, item: points_inspected}
  - {station: E, action: issue, train: 11111, route: F-2, refused: [not_confirmed track_seen_clear]}
  - {station: E, action: confirm, train: 11111, route: F-2, item: track_seen_clear}
  - {station: E, action: issue, train: 11111, route: F-2, id: paper, expect: {form: T/369(3b)}}
  - {station: E, action: reset_axle_counter, failure: $failed.failure, together_with: Pointsman, seen_clear: true, refused: [route_conflict]}
  - {station: E, action: cancel_authority, authority: $paper.authority, reason: It is to be reset}
  - {station: E, action: reset_axle_counter, failure: $failed.failure, together_with: Pointsman, seen_clear: true}
  - {station: E, action: signal_route, train: 11111, route: F-2}
