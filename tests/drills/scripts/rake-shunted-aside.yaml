title: Yesterday's rake stays on record when it is shunted while today's train is coming
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: GT, action: place_train, train: '57651', line: '1'}
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: '57651', with: CHZ}
  - {station: GT, action: place_train, train: '57651', line: '3'}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-1}
  - {station: GT, action: train_arrived, train: '57651', with: CHZ, line: '1', complete: true}
  - {station: GT, action: train_out, train: '57651', with: CHZ, signals_on: true}
  - {station: GT, action: give_line_clear, train: '77674', with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: '77674', route: CHZ-3, refused: [line_obstructed]}
