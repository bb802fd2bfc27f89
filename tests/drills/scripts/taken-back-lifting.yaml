title: A block whose lifting is taken back holds its track and permits nothing
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: VLG, action: receive_block, with: RMNP, kind: back, pn: 41}
  - {station: VLG, action: lift_block, with: RMNP, id: l}
  - {station: VLG, action: correct_entry, entry: $l.entry, reason: Wrong}
  - {station: GT, action: ask_block, with: BN, kind: forward, reason: Shunt}
  - {station: BN, action: allow_block, with: GT, id: b}
  - {station: GT, action: receive_block, with: BN, pn: $b.pn}
  - {station: GT, action: lift_block, with: BN, id: l}
  - {station: BN, action: agree_lift, with: GT, pn: $l.pn, id: a}
  - {station: BN, action: correct_entry, entry: $a.entry, reason: Wrong}
  - {station: GT, action: correct_entry, entry: $l.entry, reason: Wrong}
  - {station: GT, action: give_shunt_key, train: 57651, with: BN, refused: [not_blocked]}
