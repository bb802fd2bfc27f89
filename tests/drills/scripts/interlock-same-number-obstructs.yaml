title: Yesterday's rake obstructs today's train of the same number
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: place_train, train: '57651', line: '1'}
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-1, refused: [line_obstructed]}
