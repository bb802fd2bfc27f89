title: A train on a Memo that was locked into a siding may still come back on signals
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG, shunting: Long load}
  - {station: VLG, action: give_line_clear, train: 57651, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57651, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: 7}
  - {station: NRDP, action: record_point, train: 57651, point: 21, position: normal, secured: none, by: Pointsman}
  - {station: NRDP, action: issue, train: 57651, route: shunt-1-beyond}
  - {station: NRDP, action: train_entered, train: 57651, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 57651, with: NRDP}
  - {station: NRDP, action: enter_siding, train: 57651, siding: QUARRY}
  - {station: NRDP, action: lock_siding, train: 57651, siding: QUARRY, points_locked: true}
  - {station: NRDP, action: leave_siding, train: 57651, siding: QUARRY, token: 8}
  - {station: NRDP, action: signal_route, train: 57651, route: VLG-1}
  - {station: NRDP, action: train_returned, train: 57651, with: VLG, line: 1, complete: true}
