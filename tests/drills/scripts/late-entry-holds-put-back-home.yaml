title: A Home that was put back is held once a late entry shows that the train was in the section
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-1}
  - {station: GT, action: restore_signals, train: '57651', route: CHZ-1, wait: 6}
  - {station: GT, action: acknowledge_entry, train: '57651', with: CHZ, happened_at: '12:03', late_reason: Busy}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-3, refused: true}
