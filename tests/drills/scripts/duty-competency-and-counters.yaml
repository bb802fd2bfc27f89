title: No duty with a lapsed certificate; counters are compared at relief
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 23:50
pn_sheets: {GT: [[25, 32], [41, 17]]}
steps:
  - {station: GT, action: record_competency, user: inspector, staff: gt.sm2, until: 01-03-2026}
  - {station: GT, action: hand_over, to: gt.sm2, refused: [competency_lapsed]}
  - {station: GT, action: take_charge_alone, user: gt.sm2, instruments_tested: true, reason: Ill, refused: [competency_lapsed]}
  - {station: GT, action: record_competency, user: inspector, staff: gt.sm2, until: 2026-03-02}
  - {station: GT, action: hand_over, to: gt.sm2, counters: Cancellation 104}
  - {station: GT, action: take_charge, user: gt.sm2, instruments_tested: true, counters: Cancellation 105, flagged: [counters_differ]}
  - {station: GT, action: advise_gate, train: 57651, user: gt.sm2, gate: LC-12, expect: {pn: 25}}
  # It runs out at midnight. Facts are still taken, and so is the handover.
  - {station: GT, action: advise_gate, train: 57651, user: gt.sm2, gate: LC-12, wait: 15, refused: [competency_lapsed]}
  - {station: GT, action: place_train, train: 57651, user: gt.sm2, line: 1}
  - {station: GT, action: hand_over, user: gt.sm2, to: gt.sm1}
  - {station: GT, action: take_charge, instruments_tested: true}
  - {station: GT, action: supply_pn_sheet, user: inspector, replaces: 7, refused: [not_in_hand]}
  - {station: GT, action: supply_pn_sheet, user: inspector, replaces: 1}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12, expect: {pn: 41}}
