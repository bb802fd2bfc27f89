title: Shunting past the Last Stop signal on double line
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: record_point, train: '57651', point: '22', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '21', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-13}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-13, pn: 25, gateman: Gateman}
  - {station: GT, action: issue, train: '57651', form: T/806, route: shunt-1-ahead, in_charge: Guard, instructions: Draw out and set back two wagons, refused: [not_blocked, shunt_key_not_given]}
  - {station: GT, action: give_shunt_key, train: '57651', with: BN, refused: [not_blocked]}
  - {station: GT, action: ask_block, with: BN, kind: forward, reason: Shunting}
  - {station: BN, action: allow_block, with: GT, id: block16}
  - {station: GT, action: receive_block, with: BN, pn: $block16.pn}
  - {station: GT, action: give_shunt_key, train: '57651', with: BN}
  - {station: GT, action: issue, train: '57651', form: T/806, route: shunt-1-ahead, in_charge: Guard, instructions: Draw out and set back two wagons, id: paper}
  - {station: GT, action: ask_line_clear, train: '77674', with: BN, refused: [section_not_clear]}
  - {station: GT, action: lift_block, with: BN, refused: [authority_outstanding, shunt_key_out]}
  - {station: GT, action: complete, authority: $paper.authority, all_vehicles_back: true}
  - {station: GT, action: return_shunt_key, with: BN}
  - {station: GT, action: lift_block, with: BN, id: lift17}
  - {station: BN, action: agree_lift, with: GT, pn: $lift17.pn}
  - {station: GT, action: ask_line_clear, train: '77674', with: BN}
  - {station: BN, action: give_line_clear, train: '77674', with: GT, approach_clear: true, id: clear18}
  - {station: GT, action: receive_line_clear, train: '77674', with: BN, pn: $clear18.pn}
