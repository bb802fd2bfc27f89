title: A fact for the wrong train or line is put right, and keeps its age
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: place_train, train: 57651, line: 3}
  - {station: GT, action: place_train, train: 57651, line: 1, id: wrong}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: Misheard, train: 77674, id: right}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: Again, line: 2, refused: [already_corrected]}
  - {station: GT, action: correct_entry, entry: $right.entry, reason: And the line, line: 4}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: record_point, train: 57651, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 22, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-13}
  - {station: GT, action: gate_closed, train: 57651, gate: LC-13, pn: 44, gateman: Gateman}
  - {station: GT, action: record_point, train: 57615, point: 23, position: normal, secured: none, by: Pointsman, id: wrong}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: No such field, line: 2, refused: [not_correctable]}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: Figures swapped, train: 57651, id: right}
  - {station: GT, action: issue, train: 57651, route: 3-BN, id: paper}
  - {station: GT, action: correct_entry, entry: $paper.entry, reason: Not a fact, train: 77674, refused: [not_correctable]}
  - {station: GT, action: correct_entry, entry: $right.entry, reason: Never reported, flagged: [authority_endangered]}
  - {station: GT, action: cancel_authority, authority: $paper.authority, reason: Point not proved}
  - {station: GT, action: record_point, train: 57615, point: 23, position: normal, secured: none, by: Pointsman, id: wrong}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: Figures swapped, train: 57651, wait: 31}
  - {station: GT, action: issue, train: 57651, route: 3-BN, refused: [point_not_set 23]}
  - {station: GT, action: give_line_clear, train: 11111, with: CHZ, approach_clear: true}
  - {station: GT, action: signal_route, train: 11111, route: CHZ-4, refused: [line_obstructed]}
  - {station: GT, action: block_line, line: 1, reason: Wagons, id: wrong}
  - {station: GT, action: correct_entry, entry: $wrong.entry, reason: Wrong line, line: 5}
  - {station: GT, action: signal_route, train: 11111, route: CHZ-1}
