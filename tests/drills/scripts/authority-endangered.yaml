title: Each fact that takes away a prerequisite raises the alarm
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: give_line_clear, train: 57651, with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: 57651, with: CHZ}
  - {station: GT, action: record_point, train: 57651, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 12, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 13, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: 57651, point: 14, position: reverse, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12}
  - {station: GT, action: gate_closed, train: 57651, gate: LC-12, pn: 44, gateman: Gateman}
  - {station: GT, action: confirm, train: 57651, route: CHZ-5, item: train_stopped}
  - {station: GT, action: confirm, train: 57651, route: CHZ-5, item: line_clear_to_stop}
  - {station: GT, action: confirm, train: 57651, route: CHZ-5, item: stop_hand_signal}
  - {station: GT, action: confirm, train: 57651, route: CHZ-5, item: shunt_signal_off}
  - {station: GT, action: block_line, line: 5, reason: Wagons}
  - {station: GT, action: issue, train: 57651, route: CHZ-5, pilot: Pointsman, obstructed: true, id: paper}
  # A record that agrees, or that is about something else, takes nothing away.
  - {station: GT, action: record_point, train: 77674, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: 57651, gate: LC-12}
  - {station: GT, action: gate_found_open, gate: LC-13}
  - {station: GT, action: place_train, train: 77674, line: 4}
  - {station: GT, action: record_point, train: 77674, point: 11, position: normal, secured: locked, by: Pointsman, flagged: [authority_endangered]}
  - {station: GT, action: place_train, train: 77674, line: 5, flagged: [authority_endangered]}
  - {station: GT, action: gate_found_open, gate: LC-12, flagged: [authority_endangered]}
  - {station: GT, action: confirm, train: 57651, route: CHZ-4, item: train_stopped, holds: false, flagged: [authority_endangered]}
  - {station: GT, action: deliver, authority: $paper.authority, to: Loco Pilot, refused: [point_not_secured 11, line_obstructed, gate_pn_missing LC-12, not_confirmed train_stopped]}
  - {station: GT, action: complete, authority: $paper.authority, all_vehicles_back: true, refused: [wrong_form]}
  - {station: GT, action: train_arrived, train: 57651, with: CHZ, line: 4, complete: true, flagged: [wrong_line_used]}
  - {station: GT, action: cancel_authority, authority: $paper.authority, reason: Too late, refused: [authority_closed]}
