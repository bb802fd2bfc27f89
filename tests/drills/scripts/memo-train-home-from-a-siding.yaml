title: A train on a Memo comes home from a siding
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: NRDP, action: record_point, train: '57651', point: '21', position: normal, secured: clamped, by: Pointsman}
  - {station: NRDP, action: ask_line_clear, train: '57651', with: VLG, shunting: A long load}
  - {station: VLG, action: give_line_clear, train: '57651', with: NRDP, approach_clear: true, id: c482}
  - {station: NRDP, action: receive_line_clear, train: '57651', with: VLG, pn: $c482.pn}
  - {station: NRDP, action: issue_token, train: '57651', with: VLG, token: A-7}
  - {station: NRDP, action: issue, train: '57651', route: shunt-1-beyond, id: p}
  - {station: NRDP, action: deliver, authority: $p.authority, to: Loco Pilot}
  - {station: NRDP, action: train_entered, train: '57651', with: VLG}
  - {station: VLG, action: acknowledge_entry, train: '57651', with: NRDP}
  - {station: NRDP, action: enter_siding, train: '57651', siding: BALLAST}
  - {station: NRDP, action: leave_siding, train: '57651', siding: BALLAST, towards: NRDP}
  - {station: NRDP, action: train_arrived, train: '57651', with: VLG, line: '1', complete: true, token: A-7}
  - {station: NRDP, action: complete, authority: $p.authority, all_vehicles_back: true}
  - {station: NRDP, action: train_out, train: '57651', with: VLG, signals_on: true}
