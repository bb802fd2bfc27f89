title: Numbers go in order, never twice running, and run out
layout: ../../../railops/drills/sample/layout.yaml
pn_sheets:
  GT:
  - [25, 25, 32]
  - [32, 41]
steps:
  - {station: GT, action: advise_gate, train: '57651', gate: LC-12, expect: {pn: 25}}
  - {station: GT, action: issue, train: '57651', form: T/510, route: CHZ-5, pilot: Pointsman, user: gt.sm2, refused: [not_on_duty]}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-13, expect: {pn: 32}}
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true, expect: {pn: 41}}
  - {station: GT, action: advise_gate, train: '77674', gate: LC-12, refused: [pn_sheet_exhausted]}
