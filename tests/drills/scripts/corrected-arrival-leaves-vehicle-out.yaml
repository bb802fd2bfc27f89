title: Correcting an arrival puts a stranded vehicle back on the line
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: GT, action: record_point, train: '57651', point: '21', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '22', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-13}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-13, pn: 12, gateman: Gateman}
  - {station: GT, action: confirm, train: '57651', route: BN-1-wrong, item: train_stopped}
  - {station: GT, action: confirm, train: '57651', route: BN-1-wrong, item: line_clear_to_stop}
  - {station: GT, action: confirm, train: '57651', route: BN-1-wrong, item: conflicting_moves_stopped}
  - {station: GT, action: issue, train: '57651', route: BN-1-wrong, pilot: Pointsman, id: p}
  - {station: GT, action: deliver, authority: $p.authority, to: Loco Pilot}
  - {station: GT, action: cancel_authority, authority: $p.authority, reason: It has failed, recovered: true}
  - {station: BN, action: ask_line_clear, train: '57652', with: GT}
  - {station: GT, action: give_line_clear, train: '57652', with: BN, approach_clear: true, id: c8}
  - {station: BN, action: receive_line_clear, train: '57652', with: GT, pn: $c8.pn}
  - {station: BN, action: train_entered, train: '57652', with: GT}
  - {station: GT, action: acknowledge_entry, train: '57652', with: BN}
  - {station: GT, action: train_arrived, train: '57651', with: BN, line: '2', complete: true, id: k, flagged: true}
  - {station: GT, action: correct_entry, entry: $k.entry, reason: Wrong number, train: '57652'}
  - {station: GT, action: ask_line_clear, train: '77674', with: BN, refused: true}
