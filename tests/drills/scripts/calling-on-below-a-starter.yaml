title: 'GR 3.70(1): a Calling-on signal starts a train past its own Starter, and no other'
layout: ../../layout/three-lines.yaml
steps:
  - {station: W, action: place_train, train: 11111, line: 1}
  - {station: W, action: ask_line_clear, train: 11111, with: E}
  - {station: E, action: give_line_clear, train: 11111, with: W, approach_clear: true, id: clear}
  - {station: W, action: receive_line_clear, train: 11111, with: E, pn: $clear.pn}
  - {station: W, action: record_failure, gear: signal S5, cause: Dead, id: intermediate}
  - {station: W, action: issue, train: 11111, route: 1-E, form: Calling-on start, refused: [wrong_form]}
  - {station: W, action: restore_failure, failure: $intermediate.failure, by: Signal Maintainer, tested: true}
  - {station: W, action: record_failure, gear: signal S3, cause: Dead}
  - {station: W, action: confirm, train: 11111, route: 1-E, item: train_stopped}
  - {station: W, action: record_point, train: 11111, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: W, action: record_point, train: 11111, point: 23, position: normal, secured: clamped, by: Pointsman}
  - {station: W, action: confirm, train: 11111, route: 1-E, item: points_inspected}
  - {station: W, action: issue, train: 11111, route: 1-E, form: Calling-on start}
  - {station: W, action: train_entered, train: 11111, with: E}
