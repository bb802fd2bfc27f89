title: Shunting up to the First Stop signal, and T/806 refused beyond it
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: record_point, train: '57651', point: '21', position: normal, secured: clamped, by: Pointsman}
  - {station: NRDP, action: issue, train: '57651', form: T/806, route: shunt-1-out, in_charge: Guard, instructions: Draw out and set back two wagons, refused: [not_confirmed tail_lamp]}
  - {station: NRDP, action: issue, train: '57651', form: T/806, route: shunt-1-beyond, in_charge: Guard, instructions: Draw out and set back two wagons, refused: [wrong_form]}
  - {station: NRDP, action: confirm, train: '57651', route: shunt-1-out, item: tail_lamp}
  - {station: NRDP, action: issue, train: '57651', form: T/806, route: shunt-1-out, in_charge: Guard, instructions: Draw out and set back two wagons, id: paper}
  - {station: VLG, action: ask_line_clear, train: '57652', with: NRDP, refused: [section_not_clear]}
  - {station: NRDP, action: complete, authority: $paper.authority, all_vehicles_back: true}
  - {station: VLG, action: ask_line_clear, train: '57652', with: NRDP}
  - {station: NRDP, action: give_line_clear, train: '57652', with: VLG, approach_clear: true, id: clear19}
  - {station: VLG, action: receive_line_clear, train: '57652', with: NRDP, pn: $clear19.pn}
  - {station: NRDP, action: issue, train: '57651', form: T/806, route: shunt-1-out, in_charge: Guard, instructions: Draw out and set back two wagons, refused: [train_approaching]}
