title: Relief, an absent station master, and sheets supplied and lost
layout: ../../../railops/drills/sample/layout.yaml
pn_sheets: {GT: [[25, 32], [41, 17]], BN: [[71, 72]]}
steps:
  - {station: GT, action: take_charge, instruments_tested: true, refused: [not_handed_over]}
  - {station: GT, action: hand_over, to: bn.sm2, invalid: true}
  - {station: GT, action: hand_over, to: gt.sm2}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12, expect: {pn: 25}}
  - {station: GT, action: place_train, train: 57651, line: 1, user: gt.sm2, refused: [not_on_duty]}
  - {station: GT, action: take_charge, user: gt.sm2, refused: [not_confirmed instruments_tested]}
  - {station: GT, action: take_charge, user: gt.sm2, instruments_tested: true}
  - {station: GT, action: take_charge_alone, instruments_tested: true, reason: Taken ill, flagged: [no_handover], id: alone}
  - {station: GT, action: acknowledge_alarm, entry: $alone.entry}
  - {station: GT, action: acknowledge_alarm, entry: $alone.entry, refused: [no_alarm]}
  - {station: GT, action: supply_pn_sheet, forbidden: true}
  - {station: GT, action: supply_pn_sheet, user: inspector, refused: [too_many_sheets]}
  - {station: GT, action: lose_pn_sheet, reason: Left on the counter}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12, expect: {pn: 41}}
  - {station: GT, action: supply_pn_sheet, user: inspector, numbers: [71, 72], refused: [sheet_not_unique]}
  - {station: GT, action: supply_pn_sheet, user: inspector, numbers: [71, 7], invalid: true}
  - {station: GT, action: supply_pn_sheet, user: inspector, expect: {sheet: 3}}
