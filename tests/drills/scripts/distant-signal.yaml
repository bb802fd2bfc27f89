title: 'GR 3.71: a Distant at ON stops nothing, and one stuck at OFF needs a caution order from the station in rear'
layout: ../../layout/three-lines.yaml
steps:
  - {station: E, action: record_failure, gear: signal D1, cause: Lamp out}
  - {station: W, action: place_train, train: 11111, line: 1}
  - {station: W, action: ask_line_clear, train: 11111, with: E}
  - {station: E, action: give_line_clear, train: 11111, with: W, approach_clear: true, id: clear}
  - {station: W, action: receive_line_clear, train: 11111, with: E, pn: $clear.pn}
  - {station: W, action: signal_route, train: 11111, route: 1-E}
  - {station: W, action: train_entered, train: 11111, with: E}
  - {station: E, action: acknowledge_entry, train: 11111, with: W}
  - {station: E, action: signal_route, train: 11111, route: W-1}
  - {station: E, action: record_failure, gear: signal D1, cause: Arm stuck, stuck_off: true, flagged: [train_unwarned]}
  - {station: E, action: train_arrived, train: 11111, with: W, line: 1, complete: true}
  - {station: E, action: train_out, train: 11111, with: W, signals_on: true}
  - {station: W, action: place_train, train: 22222, line: 2}
  - {station: W, action: ask_line_clear, train: 22222, with: E}
  - {station: E, action: give_line_clear, train: 22222, with: W, approach_clear: true, id: clear}
  - {station: W, action: receive_line_clear, train: 22222, with: E, pn: $clear.pn}
  - {station: W, action: signal_route, train: 22222, route: 2-E, refused: [no_caution_order]}
  - {station: W, action: issue, train: 22222, with: E, expect: {form: T/409}}
  - {station: W, action: signal_route, train: 22222, route: 2-E}
