title: 'GR 3.50: a trap is open while a train runs past its line, and is held so'
layout: ../../layout/three-lines.yaml
steps:
  - {station: E, action: give_line_clear, train: 11111, with: F, approach_clear: true}
  - {station: E, action: record_point, train: 22222, point: 33, position: reverse, secured: none, by: Pointsman}
  - {station: E, action: signal_route, train: 11111, route: F-1, refused: [point_not_set 33]}
  - {station: E, action: record_point, train: 11111, point: 33, position: normal, secured: none, by: Pointsman}
  - {station: E, action: signal_route, train: 11111, route: F-1}
  - {station: E, action: record_point, train: 22222, point: 33, position: reverse, secured: none, by: Pointsman, flagged: [authority_endangered]}
