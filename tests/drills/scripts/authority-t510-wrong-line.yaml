title: A tower car comes in on the wrong line, on to an obstructed one
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: place_train, train: '57651', line: '1'}
  - {station: GT, action: record_point, train: TW 8123, point: '22', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: TW 8123, point: '21', position: normal, secured: none, by: Pointsman}
  - {station: GT, action: advise_gate, train: TW 8123, gate: LC-13}
  - {station: GT, action: gate_closed, train: TW 8123, gate: LC-13, pn: 13, gateman: Gateman}
  - {station: GT, action: issue, train: TW 8123, form: T/510, route: BN-1-wrong, pilot: Pointsman, refused: [point_not_secured 21, line_obstructed, not_confirmed conflicting_moves_stopped]}
  - {station: GT, action: record_point, train: TW 8123, point: '21', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: confirm, train: TW 8123, route: BN-1-wrong, item: train_stopped}
  - {station: GT, action: confirm, train: TW 8123, route: BN-1-wrong, item: line_clear_to_stop}
  - {station: GT, action: confirm, train: TW 8123, route: BN-1-wrong, item: conflicting_moves_stopped}
  - {station: GT, action: issue, train: TW 8123, form: T/510, route: BN-1-wrong, pilot: Pointsman, obstructed: true, refused: [not_confirmed stop_hand_signal]}
  - {station: GT, action: confirm, train: TW 8123, route: BN-1-wrong, item: stop_hand_signal}
  - {station: GT, action: issue, train: TW 8123, form: T/510, route: BN-1-wrong, pilot: Pointsman, obstructed: true}
