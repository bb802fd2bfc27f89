title: 'GR 3.38(1): no signals over a point that is on record the other way'
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: record_point, train: '77674', point: '12', position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-1, refused: [point_not_set 12]}
  - {station: GT, action: record_point, train: '57651', point: '12', position: normal, secured: none, by: Pointsman}
  - {station: GT, action: signal_route, train: '57651', route: CHZ-1}
