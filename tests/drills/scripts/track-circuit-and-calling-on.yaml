title: 'GR 3.69: a failed track circuit holds the Home, and leaves the Calling-on signal usable'
layout: ../../layout/three-lines.yaml
steps:
  - {station: W, action: ask_line_clear, train: 11111, with: E}
  - {station: E, action: give_line_clear, train: 11111, with: W, approach_clear: true, id: clear}
  - {station: W, action: receive_line_clear, train: 11111, with: E, pn: $clear.pn}
  - {station: W, action: train_entered, train: 11111, with: E}
  - {station: E, action: acknowledge_entry, train: 11111, with: W}
  - {station: E, action: signal_route, train: 11111, route: W-1}
  - {station: E, action: record_failure, gear: track circuit 1t, cause: Shows occupied, id: failed, flagged: [authority_endangered]}
  - {station: E, action: reset_axle_counter, failure: $failed.failure, together_with: Pointsman, seen_clear: true, invalid: true}
  - {station: E, action: restore_signals, train: 11111, route: W-1}
  - {station: E, action: confirm, train: 11111, route: W-1, item: train_stopped}
  - {station: E, action: confirm, train: 11111, route: W-1, item: line_clear_to_stop}
  - {station: E, action: confirm, train: 11111, route: W-1, item: track_seen_clear}
  - {station: E, action: record_point, train: 11111, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: E, action: record_point, train: 11111, point: 12, position: normal, secured: clamped, by: Pointsman}
  - {station: E, action: confirm, train: 11111, route: W-1, item: points_inspected}
  - {station: E, action: issue, train: 11111, route: W-1, form: Calling-on}
  - {station: E, action: train_arrived, train: 11111, with: W, line: 1, complete: true}
