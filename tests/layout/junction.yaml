# An invented junction. The branch from NORTH runs into the Down loop, or crosses the Down main to the Up main.
railway: {name: Test Railway}
stations:
  - code: JN
    name: Junction
    approaches: {WEST: {block_section_limit_m: 180}, EAST: {block_section_limit_m: 180}, NORTH: {shunting_limit_m: 180}}
    lines: [{id: 1, name: Down loop}, {id: 2, name: Down main}, {id: 3, name: Up main}]
    gates: [{id: LC-1, interlocked: true}]
    plan:
      - [single NORTH, Home>, <S9, 10, 12B, <S21, line 1, S5>, 19B, 17, buffer]
      - [from WEST, Home>, diamond X1, 11A, 12A, <S22, line 2, S3>, 19A, gate LC-1, S7>, to EAST]
      - [to WEST, <S8, 13, 11B, <S23, line 3, gate LC-1, <S2, from EAST]
      - [10, diamond X1, 13]
      - [11B, 11A]
      - [12A, 12B]
      - [19B, 19A]
      - [17, buffer]
    routes:
      - {id: shunt-1, kind: shunt, limit: station, side: EAST, line: 1, normal: [19, 17]}
      - {id: shunt-2, kind: shunt, limit: station, side: WEST, line: 2, normal: [12, 11]}
      - {id: shunt-3, kind: shunt, limit: station, side: WEST, line: 3, normal: [11]}
  - {code: WEST, name: West, on_paper: true}
  - {code: EAST, name: East, on_paper: true}
  - {code: NORTH, name: North, on_paper: true}
sections:
  - {ends: [WEST, JN], track: double, instrument: double_line, running_minutes: 8}
  - {ends: [JN, EAST], track: double, instrument: double_line, running_minutes: 8}
  - {ends: [NORTH, JN], track: single, instrument: tokenless_push_button, running_minutes: 8}
