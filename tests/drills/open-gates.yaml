# An invented line between two stations on paper, whose station gate is not interlocked.
railway: {name: Test Railway}
stations:
  - {code: CHZ, name: Charlapalli, on_paper: true}
  - code: GT
    name: Ghatkesar
    class: B
    signalling: multiple_aspect
    approaches: {CHZ: {block_section_limit_m: 180}, BN: {shunting_limit_m: 180}}
    lines:
      - {id: "1", name: Down main}
      - {id: "2", name: Up main}
    gates:
      - {id: LC-12, interlocked: false, exemption: Training exemption 2}
    routes:
      - {id: CHZ-1, kind: reception, side: CHZ, line: "1", signals: [S1], gates: [LC-12], facing: {"11": normal}}
      - {id: 2-CHZ, kind: departure, side: CHZ, line: "2", signals: [S4, S8], gates: [LC-12], trailing: {"11": normal}}
      - {id: beyond, kind: shunt, limit: beyond_first_stop_signal, side: BN, line: "1", facing: {"21": normal}}
  - {code: BN, name: Bibinagar, on_paper: true}
sections:
  - {ends: [CHZ, GT], track: double, instrument: double_line, running_minutes: 7}
  - {ends: [GT, BN], track: single, instrument: tokenless_push_button, running_minutes: 10}
