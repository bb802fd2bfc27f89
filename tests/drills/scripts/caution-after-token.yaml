title: A restriction imposed after the token is out alarms the desk
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: place_train, train: 57651, line: 2}
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57651, approach_clear: true, id: c, with: NRDP}
  - {station: NRDP, action: receive_line_clear, train: 57651, pn: $c.pn, with: VLG}
  - {station: NRDP, action: issue_token, train: 57651, token: 7, with: VLG}
  - {station: NRDP, action: impose_restriction, from_km: 52/4, speed: 15, reason: Rail fracture, advised_by: PWI, with: VLG, flagged: [authority_endangered]}
