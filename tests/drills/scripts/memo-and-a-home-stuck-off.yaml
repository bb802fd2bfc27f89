title: A train on a Memo is not sent out to come back to a Home that is stuck OFF
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: record_failure, gear: signal S2, cause: Stuck, stuck_off: true}
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG, shunting: Long load}
  - {station: VLG, action: give_line_clear, train: 57651, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57651, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: 7}
  - {station: NRDP, action: record_point, train: 57651, point: 21, position: normal, secured: none, by: Pointsman}
  - {station: NRDP, action: issue, train: 57651, route: shunt-1-beyond, refused: [route_not_ready]}
