title: 'Twin single lines carry a train each, and one in trouble cautions the other'
layout: ../../layout/three-lines.yaml
steps:
  - {station: E, action: give_line_clear, train: 11111, with: F, approach_clear: true}
  - {station: E, action: give_line_clear, train: 22222, with: F, approach_clear: true, refused: [section_not_clear]}
  - {station: E, action: acknowledge_entry, train: 11111, with: F}
  - {station: E, action: place_train, train: 22222, line: 1}
  - {station: E, action: receive_line_clear, train: 22222, with: F/2, pn: 25}
  - {station: E, action: train_divided, train: 11111, with: F, flagged: true}
  - {station: E, action: signal_route, train: 22222, route: 1-F/2, refused: [no_caution_order]}
  - {station: E, action: issue, train: 22222, with: F/2}
  - {station: E, action: signal_route, train: 22222, route: 1-F/2}
  - {station: E, action: train_entered, train: 22222, with: F/2}
