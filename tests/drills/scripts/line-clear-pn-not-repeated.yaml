title: A line clear PN skips the last one given to that neighbour
layout: ../../../railops/drills/sample/layout.yaml
pn_sheets: {GT: [[25, 32, 25, 32, 41]]}
steps:
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true, expect: {pn: 25}}
  - {station: GT, action: agree_cancellation, train: 57651, with: CHZ, pn: 61}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12, expect: {pn: 32}}
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true, expect: {pn: 41}}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12, refused: [pn_sheet_exhausted]}
  - {station: GT, action: supply_pn_sheet, user: inspector, numbers: [41, 58]}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12, expect: {pn: 58}}
