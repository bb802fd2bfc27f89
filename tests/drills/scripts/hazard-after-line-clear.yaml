title: What arises after line clear bars the token, the Starter and the way out of a siding
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57651, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57651, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: 7}
  - {station: VLG, action: record_failure, gear: signal Home NRDP, cause: Stuck, stuck_off: true, id: stuck, flagged: [train_unwarned, authority_endangered]}
  - {station: NRDP, action: signal_route, train: 57651, route: 1-VLG, refused: [route_not_ready]}
  - {station: VLG, action: restore_failure, failure: $stuck.failure, by: Signal Maintainer, tested: true}
  - {station: NRDP, action: signal_route, train: 57651, route: 1-VLG}
  - {station: NRDP, action: train_entered, train: 57651, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 57651, with: NRDP}
  - {station: NRDP, action: enter_siding, train: 57651, siding: QUARRY}
  - {station: NRDP, action: lock_siding, train: 57651, siding: QUARRY, points_locked: true}
  - {station: VLG, action: record_point, train: 77674, point: 1, position: normal, secured: clamped, by: Pointsman}
  - {station: VLG, action: impose_restriction, with: NRDP, from_km: 60, speed: 20, reason: Track work, advised_by: Track Inspector}
  - {station: NRDP, action: leave_siding, train: 57651, siding: QUARRY, token: 8, refused: [no_caution_order]}
  - {station: NRDP, action: issue, train: 57651, with: VLG}
  - {station: NRDP, action: record_failure, gear: signal S2, cause: Stuck, stuck_off: true}
  - {station: NRDP, action: leave_siding, train: 57651, siding: QUARRY, token: 8, towards: NRDP, refused: [route_not_ready]}
  - {station: NRDP, action: leave_siding, train: 57651, siding: QUARRY, token: 8}
  - {station: VLG, action: train_arrived, train: 57651, with: NRDP, line: 1, complete: true, token: 8}
  - {station: VLG, action: train_out, train: 57651, with: NRDP, signals_on: true}
