title: A signal is one piece of gear, whichever routes pass it, unless another has its name
layout: ../../layout/junction.yaml
steps:
  - {station: JN, action: record_failure, gear: signal Home NORTH, cause: Dead}
  - {station: JN, action: give_line_clear, train: 11111, with: WEST, approach_clear: true}
  - {station: JN, action: signal_route, train: 11111, route: WEST-2}
  - {station: JN, action: give_line_clear, train: 22222, with: NORTH, approach_clear: true}
  - {station: JN, action: signal_route, train: 22222, route: NORTH-1, refused: [wrong_form]}
  - {station: JN, action: record_failure, gear: signal Home, cause: Dead, invalid: true}
  - {station: JN, action: record_failure, gear: signal S23 NORTH, cause: Dead}
  - {station: JN, action: receive_line_clear, train: 33333, with: WEST, pn: 25}
  - {station: JN, action: signal_route, train: 33333, route: 3-WEST, refused: [wrong_form]}
  - {station: JN, action: record_failure, gear: point 11B, cause: Jammed, flagged: [authority_endangered]}
