title: A caution order does not outlast twelve hours
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: BN, action: impose_restriction, from_km: 52/4, speed: 15, reason: Rail fracture, advised_by: PWI, with: GT}
  - {station: GT, action: issue, train: 57651, id: t, with: BN}
  - {station: GT, action: deliver, authority: $t.authority, to: Loco Pilot, guard: Guard}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN, wait: 730}
  - {station: BN, action: give_line_clear, train: 57651, approach_clear: true, id: c, with: GT}
  - {station: GT, action: receive_line_clear, train: 57651, pn: $c.pn, with: BN}
  - {station: GT, action: issue, train: 57651, with: BN, refused: [already_issued]}
  - {station: GT, action: train_entered, train: 57651, with: BN, flagged: [no_caution_order]}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
