title: Obstruction danger withdraws line clear, and only its sender removes it
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: BN, action: obstruction_removed, with: GT, section_clear: true, refused: [no_obstruction]}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: BN, action: test_instrument, with: GT, by: Signal Maintainer, refused: [section_not_clear]}
  - {station: BN, action: obstruction_danger, with: GT, reason: Bridge damaged, flagged: [authority_endangered]}
  - {station: GT, action: signal_route, train: 57651, route: 1-BN, refused: [no_line_clear, section_not_clear]}
  - {station: BN, action: ask_line_clear, train: 57652, with: GT, refused: [section_not_clear]}
  - {station: GT, action: ask_block, with: BN, kind: back, reason: Shunting, refused: [section_not_clear]}
  - {station: GT, action: obstruction_removed, with: BN, section_clear: true, refused: [no_obstruction]}
  - {station: BN, action: obstruction_removed, with: GT, refused: [not_confirmed section_clear]}
  - {station: BN, action: obstruction_removed, with: GT, section_clear: true}
  # The old line clear does not come back to life.
  - {station: GT, action: signal_route, train: 57651, route: 1-BN, refused: [no_line_clear]}
  - {station: GT, action: cancel_line_clear, train: 57651, with: BN, reason: Not going, id: cancelled}
  - {station: BN, action: agree_cancellation, train: 57651, with: GT, pn: $cancelled.pn}
  - {station: BN, action: test_instrument, with: GT, by: Signal Maintainer}
  - {station: GT, action: call_attention, with: BN}
  - {station: GT, action: ask_line_clear, train: 57615, with: BN}
  - {station: GT, action: signal_in_error, train: 57615, with: BN, reason: Wrong number}
  - {station: BN, action: give_line_clear, train: 57615, with: GT, approach_clear: true, refused: [not_asked]}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: signal_in_error, train: 57651, with: BN, reason: It frees nothing}
  - {station: GT, action: ask_line_clear, train: 57653, with: BN, refused: [section_not_clear]}
  - {station: GT, action: vehicles_running_away, with: CHZ, reason: Two wagons, right_direction: true, heard: true}
  - {station: GT, action: give_line_clear, train: 57655, with: CHZ, approach_clear: true, refused: [section_not_clear]}
  - {station: GT, action: receive_line_clear, train: 57656, with: CHZ, pn: 25, refused: [section_not_clear]}
  - {station: GT, action: obstruction_removed, with: CHZ, section_clear: true}
  - {station: GT, action: give_line_clear, train: 57655, with: CHZ, approach_clear: true}
