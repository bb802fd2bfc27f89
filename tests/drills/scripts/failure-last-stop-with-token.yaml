title: The ticket for a failed Last Stop signal does not replace the token
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: record_failure, gear: signal S7, cause: Dead, reported_to: Maintainer}
  - {station: NRDP, action: place_train, train: 57651, line: 2}
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57651, approach_clear: true, id: c, with: NRDP}
  - {station: NRDP, action: receive_line_clear, train: 57651, pn: $c.pn, with: VLG}
  - {station: NRDP, action: confirm, train: 57651, route: 2-VLG, item: ready_to_start}
  - {station: NRDP, action: issue, train: 57651, route: 2-VLG, foil: 3, id: t, refused: [no_token]}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: 7}
  - {station: NRDP, action: issue, train: 57651, route: 2-VLG, foil: 3}
  - {station: NRDP, action: train_entered, train: 57651, with: VLG}
