# An invented line whose working rules permit what the sample line's do not.
railway: {name: Test Railway}
stations:
  - code: WEST
    name: West
    lines: [{id: 1}, {id: 2}]
    permits: [shunt_behind_departing_train]
    routes:
      - {id: ahead, kind: shunt, limit: block_ahead, side: MID, line: 2, signals: [S7], facing: {1: normal}}
  - code: MID
    name: Middle
    signalling: two_aspect
    permits: [shunt_with_train_at_outer]
    lines: [{id: 1}, {id: 2}]
    routes:
      - {id: out, kind: shunt, limit: first_stop_signal, side: EAST, line: 2, facing: {1: reverse}}
      - {id: EAST-1, kind: reception, side: EAST, line: 1, signals: [Outer, Home], facing: {1: normal}}
  - {code: EAST, name: East, lines: [{id: 1}]}
sections:
  - {ends: [WEST, MID], track: double, instrument: double_line, running_minutes: 8, shunt_key: true}
  - {ends: [MID, EAST], track: single, instrument: tokenless_handle, running_minutes: 8, shunt_key: true}
