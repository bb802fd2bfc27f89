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
    plan:                         # each row is one track, from left to right; receptions and departures follow from it
      - [11, <S6, line 2, S5>, 21]
      - [single WEST, S1>, <S8, gate LC-1, 11, <S4, line 1, S3>, 21, S7>, <S2, single EAST]
    routes:                       # shunts are listed, and checked against the plan
      - {id: shunt-2-east, kind: shunt, limit: station, side: EAST, line: 2, reverse: [21]}
  - {code: EAST, name: East Neighbour, on_paper: true}

sections:   # instrument: token_ball, token_tablet, tokenless_handle, tokenless_push_button or double_line
  - {ends: [WEST, OWN], track: single, instrument: tokenless_push_button, running_minutes: 10}
  - {ends: [OWN, EAST], track: single, instrument: tokenless_push_button, running_minutes: 12}
