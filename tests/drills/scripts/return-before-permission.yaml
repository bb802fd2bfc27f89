title: A permission does not excuse a return that happened before it
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: VLG, action: ask_line_clear, train: '57651', with: RMNP}
  - {station: VLG, action: receive_line_clear, train: '57651', with: RMNP, pn: 16}
  - {station: VLG, action: train_entered, train: '57651', with: RMNP}
  - {station: VLG, action: permit_push_back, train: '57651', with: RMNP, wait: 10}
  - {station: VLG, action: train_returned, train: '57651', with: RMNP, line: '1', complete: true, happened_at: '12:05', late_reason: Busy, flagged: true}
