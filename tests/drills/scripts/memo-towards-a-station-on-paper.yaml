title: A Memo whose train goes on to a station on paper can be closed before train out, or after
layout: ../open-gates.yaml
steps:
  - {station: GT, action: ask_line_clear, train: 57651, with: BN, shunting: A long load}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: 51}
  - {station: GT, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: issue, train: 57651, route: beyond, id: memo}
  - {station: GT, action: train_entered, train: 57651, with: BN}
  - {station: GT, action: train_out, train: 57651, with: BN, signals_on: true, flagged: [no_authority]}
  - {station: GT, action: complete, authority: $memo.authority}
  - {station: GT, action: ask_line_clear, train: 57653, with: BN, shunting: A long load}
  - {station: GT, action: receive_line_clear, train: 57653, with: BN, pn: 53}
  - {station: GT, action: record_point, train: 57653, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: issue, train: 57653, route: beyond, id: memo}
  - {station: GT, action: train_entered, train: 57653, with: BN}
  - {station: GT, action: complete, authority: $memo.authority, all_vehicles_back: true, refused: [train_in_section]}
  - {station: GT, action: cancel_authority, authority: $memo.authority, reason: It went on}
  - {station: GT, action: ask_line_clear, train: 57655, with: BN, refused: [section_not_clear]}
  - {station: GT, action: train_out, train: 57653, with: BN, signals_on: true}
  - {station: GT, action: ask_line_clear, train: 57655, with: BN}
