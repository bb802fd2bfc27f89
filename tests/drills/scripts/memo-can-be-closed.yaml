title: A Memo can be closed even if its train goes on to the next station
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG, shunting: A long load}
  - {station: VLG, action: give_line_clear, train: 57651, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57651, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57651, with: VLG, token: 7}
  - {station: NRDP, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: NRDP, action: issue, train: 57651, route: shunt-1-beyond, id: memo}
  - {station: NRDP, action: deliver, authority: $memo.authority, to: Loco Pilot}
  - {station: NRDP, action: train_entered, train: 57651, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 57651, with: NRDP}
  - {station: NRDP, action: complete, authority: $memo.authority, all_vehicles_back: true, refused: [train_in_section]}
  - {station: VLG, action: train_arrived, train: 57651, with: NRDP, line: 1, complete: true, token: 7, flagged: [no_authority]}
  - {station: VLG, action: train_out, train: 57651, with: NRDP, signals_on: true}
  - {station: NRDP, action: cancel_authority, authority: $memo.authority, reason: It went on to Valigonda}
  - {station: NRDP, action: ask_line_clear, train: 57653, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57653, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57653, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57653, with: VLG, token: 8}
  - {station: NRDP, action: signal_route, train: 57653, route: 1-VLG}
