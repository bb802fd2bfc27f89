title: What bars line clear bars leaving a siding
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: ask_line_clear, train: '57651', with: VLG}
  - {station: VLG, action: give_line_clear, train: '57651', with: NRDP, approach_clear: true, id: clear117}
  - {station: NRDP, action: receive_line_clear, train: '57651', with: VLG, pn: $clear117.pn}
  - {station: NRDP, action: issue_token, train: '57651', with: VLG, token: A-7}
  - {station: NRDP, action: train_entered, train: '57651', with: VLG}
  - {station: VLG, action: acknowledge_entry, train: '57651', with: NRDP}
  - {station: NRDP, action: enter_siding, train: '57651', siding: QUARRY}
  - {station: NRDP, action: lock_siding, train: '57651', siding: QUARRY, points_locked: true}
  - {station: VLG, action: record_failure, gear: signal Home NRDP, cause: Failed, reported_to: Signal Maintainer, stuck_off: true}
  - {station: NRDP, action: leave_siding, train: '57651', siding: QUARRY, refused: true}
