title: 'GR 3.36(2): the route stays as set until the Loco Pilot has acknowledged'
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: place_train, train: '57652', line: '1'}
  - {station: NRDP, action: advise_gate, train: '57652', gate: LC-21}
  - {station: NRDP, action: gate_closed, train: '57652', gate: LC-21, pn: 17, gateman: Gateman}
  - {station: NRDP, action: ask_line_clear, train: '57652', with: BN}
  - {station: BN, action: give_line_clear, train: '57652', with: NRDP, approach_clear: true, id: clear97}
  - {station: NRDP, action: receive_line_clear, train: '57652', with: BN, pn: $clear97.pn}
  - {station: NRDP, action: signal_route, train: '57652', route: 1-BN}
  - {station: NRDP, action: restore_signals, train: '57652', route: 1-BN}
  - {station: NRDP, action: record_point, train: '77674', point: '11', position: reverse, secured: none, by: Pointsman, flagged: true}
