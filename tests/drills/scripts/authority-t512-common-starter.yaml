title: T/512 needs the right line, the points and line clear
layout: ../../../railops/drills/sample/layout.yaml
pn_sheets:
  BN:
  - [25, 32, 29]
  - [41, 17, 66]
steps:
  - {station: GT, action: place_train, train: '57651', line: '4'}
  - {station: GT, action: place_train, train: '77674', line: '3'}
  - {station: GT, action: record_point, train: '57651', point: '21', position: normal, secured: none, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '24', position: normal, secured: none, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '23', position: reverse, secured: none, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '22', position: reverse, secured: none, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-13}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-13, pn: 14, gateman: Gateman}
  - {station: GT, action: issue, train: '57651', form: T/512, route: 4-BN, refused: [point_not_secured 21, no_line_clear]}
  - {station: GT, action: issue, train: '57651', form: T/511, route: 4-BN, refused: [wrong_form]}
  - {station: GT, action: record_point, train: '57651', point: '21', position: normal, secured: locked, by: Pointsman}
  - {station: GT, action: ask_line_clear, train: '57651', with: BN}
  - {station: BN, action: give_line_clear, train: '57651', with: GT, approach_clear: true, id: given, expect: {pn: 25}}
  - {station: GT, action: receive_line_clear, train: '57651', with: BN, pn: 52, refused: [pn_mismatch]}
  - {station: GT, action: issue, train: '57651', form: T/512, route: 4-BN, refused: [no_line_clear]}
  - {station: GT, action: receive_line_clear, train: '57651', with: BN, pn: $given.pn}
  - {station: GT, action: issue, train: '57651', form: T/512, route: 3-BN, refused: [train_not_on_line]}
  - {station: GT, action: issue, train: '57651', form: T/512, route: 4-BN, id: paper, expect: {serial: 1}}
  - {station: GT, action: issue, train: '77674', form: T/512, route: 3-BN, refused: [route_conflict, no_line_clear]}
  - {station: GT, action: deliver, authority: $paper.authority, to: Loco Pilot}
  - {station: GT, action: train_entered, train: '57651', with: BN}
  - {station: BN, action: acknowledge_entry, train: '57651', with: GT}
  - {station: BN, action: train_arrived, train: '57651', with: GT, line: '1', complete: true}
  - {station: BN, action: train_out, train: '57651', with: GT, signals_on: true}
