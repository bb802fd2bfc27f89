title: A disconnected point on a further route of a T/806 must be clamped too
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: issue, form: T/351, gear: point 14, official: Signal Engineer, work: Overhaul, duration: 1 hour, staff_told: true}
  - {station: GT, action: record_point, train: '57651', point: '21', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-13}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-13, pn: 57, gateman: Gateman}
  - {station: GT, action: ask_block, with: BN, kind: back, reason: Shunting}
  - {station: BN, action: allow_block, with: GT, id: block137}
  - {station: GT, action: receive_block, with: BN, pn: $block137.pn}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-12}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-12, pn: 59, gateman: Gateman}
  - {station: GT, action: confirm, train: '57651', route: shunt-2-rear, item: work_permission}
  - {station: GT, action: confirm, train: '57651', route: shunt-4-west, item: work_permission}
  - {station: GT, action: issue, train: '57651', form: T/806, route: shunt-2-rear, in_charge: Guard, instructions: Draw out and set back two wagons, also_routes: [shunt-4-west], refused: true}
