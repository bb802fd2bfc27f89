title: Two rakes may have one number, and each obstructs its own line
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: place_train, train: 57651, line: 1}
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: 57651, with: CHZ}
  - {station: GT, action: train_arrived, train: 57651, with: CHZ, line: 3, complete: false}
  - {station: GT, action: train_arrived, train: 57651, with: CHZ, line: 3, complete: true}
  - {station: GT, action: train_out, train: 57651, with: CHZ, signals_on: true}
  - {station: GT, action: give_line_clear, train: 77674, with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: 77674, route: CHZ-1, refused: [line_obstructed]}
  - {station: GT, action: signal_route, train: 77674, route: CHZ-3, refused: [line_obstructed]}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN}
  - {station: GT, action: train_entered, train: 57651, with: BN}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
  - {station: GT, action: signal_route, train: 77674, route: CHZ-3, refused: [line_obstructed]}
  - {station: GT, action: signal_route, train: 77674, route: CHZ-1}
  - {station: VLG, action: place_train, train: 57653, line: 1}
  - {station: NRDP, action: ask_line_clear, train: 57653, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57653, with: NRDP, approach_clear: true, id: clear}
  - {station: NRDP, action: receive_line_clear, train: 57653, with: VLG, pn: $clear.pn}
  - {station: NRDP, action: issue_token, train: 57653, with: VLG, token: 7}
  - {station: NRDP, action: train_entered, train: 57653, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 57653, with: NRDP}
  - {station: VLG, action: train_arrived, train: 57653, with: NRDP, line: 1, complete: true, flagged: [no_authority]}
  - {station: VLG, action: train_arrived, train: 57653, with: NRDP, line: 1, complete: true, token: 7}
  - {station: VLG, action: train_out, train: 57653, with: NRDP, signals_on: true}
