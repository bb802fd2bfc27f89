# Two invented stations with a double line and a third line between them, and twin single lines beyond.
railway: {name: Test Railway}
stations:
  - code: W
    name: West
    special_instructions: Order 9
    approaches: {E: {block_section_limit_m: 180}, E/3: {shunting_limit_m: 180}}
    lines: [{id: 1}, {id: 2}]
    plan:
      - [23, S9>, <S10, single E/3]
      - [buffer, line 1, S3>, calling-on C3>, 21A, S5>, 23, track circuit 7T, S7>, to E]
      - [buffer, line 2, S4>, 21B, <S6, axle counter 6X, 24, <S2, <distant D2, from E]
      - [21B, 21A]
      - [24, buffer]
  - code: E
    name: East
    approaches:
      W: {block_section_limit_m: 180}
      W/3: {shunting_limit_m: 180}
      F: {shunting_limit_m: 180}
      F/2: {shunting_limit_m: 180}
    lines: [{id: 1}, {id: 2}]
    plan:
      - [single W/3, S9>, <S10, 12]
      - [from W, distant D1>, S1>, calling-on C1>, 11A, 12, <S5, line 1, track circuit 1T, S11>, 31, 32, S13>, <S14, single F]
      - [to W, <S8, 11B, <S4, <shunt SH4, line 2, axle counter 2X, S12>, trap 33, 31]
      - [11B, 11A]
      - [32, S15>, <S16, single F/2]
    routes:
      - {id: shunt-1, kind: shunt, limit: station, side: W, line: 1, normal: [12], reverse: [11]}
      - {id: shunt-2, kind: shunt, limit: station, side: W, line: 2, normal: [11]}
  - {code: F, name: Far, on_paper: true}
sections:
  - {ends: [W, E], track: double, instrument: double_line, running_minutes: 8, axle_counter: true,
     gates: [{id: LC-5, reports_to: W, interlocked: true, gate_signals: true, g_marker: true}]}
  - {ends: [W, E], block_line: 3, track: single, instrument: tokenless_push_button, running_minutes: 8,
     sidings: [{id: DEPOT, controlled_by: W, auxiliary_instrument: true, special_instructions: Order 4}]}
  - {ends: [E, F], track: single, instrument: tokenless_handle, running_minutes: 8, axle_counter: true}
  - {ends: [E, F], block_line: 2, track: single, instrument: tokenless_handle, running_minutes: 8}
