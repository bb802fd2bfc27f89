# One station on a single line, between two neighbours that still work on paper.
# Change the names and numbers to those of your Station Working Rules. Down runs from WEST to EAST.
railway: {name: Name of the Railway, name_hi: रेलवे का नाम}

stations:
  - {code: WEST, name: West Neighbour, on_paper: true}
  - code: OWN
    name: Our Station
    class: B
    signalling: multiple_aspect   # or two_aspect
    approaches: {WEST: {shunting_limit_m: 180}, EAST: {shunting_limit_m: 180}}
    lines:
      - {id: 1, name: Main}
      - {id: 2, name: Loop}       # add "reception_signal: false" or "starter: none" where that is so
    gates:
      - {id: LC-1, interlocked: true}
    routes:                       # list the points as the train meets them
      - {id: WEST-1, kind: reception, side: WEST, line: 1, signals: [S1], gates: [LC-1], facing: {11: normal}}
      - {id: WEST-2, kind: reception, side: WEST, line: 2, signals: [S1], gates: [LC-1], facing: {11: reverse}}
      - {id: EAST-1, kind: reception, side: EAST, line: 1, signals: [S2], facing: {21: normal}}
      - {id: EAST-2, kind: reception, side: EAST, line: 2, signals: [S2], facing: {21: reverse}}
      - {id: 1-WEST, kind: departure, side: WEST, line: 1, signals: [S4, S8], gates: [LC-1], trailing: {11: normal}}
      - {id: 2-WEST, kind: departure, side: WEST, line: 2, signals: [S6, S8], gates: [LC-1], trailing: {11: reverse}}
      - {id: 1-EAST, kind: departure, side: EAST, line: 1, signals: [S3, S7], trailing: {21: normal}}
      - {id: 2-EAST, kind: departure, side: EAST, line: 2, signals: [S5, S7], trailing: {21: reverse}}
      - {id: shunt-2-east, kind: shunt, limit: station, side: EAST, line: 2, facing: {21: reverse}}
  - {code: EAST, name: East Neighbour, on_paper: true}

sections:   # instrument: token_ball, token_tablet, tokenless_handle, tokenless_push_button or double_line
  - {ends: [WEST, OWN], track: single, instrument: tokenless_push_button, running_minutes: 10}
  - {ends: [OWN, EAST], track: single, instrument: tokenless_push_button, running_minutes: 12}
