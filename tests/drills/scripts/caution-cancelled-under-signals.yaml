title: Cancelling a caution order with the signals OFF alarms the desk
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: BN, action: impose_restriction, from_km: 52/4, speed: 15, reason: Rail fracture, advised_by: PWI, with: GT}
  - {station: GT, action: issue, train: 57651, id: t, with: BN}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, approach_clear: true, id: c, with: GT}
  - {station: GT, action: receive_line_clear, train: 57651, pn: $c.pn, with: BN}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN}
  - {station: GT, action: cancel_authority, authority: $t.authority, reason: Test, flagged: [authority_endangered]}
