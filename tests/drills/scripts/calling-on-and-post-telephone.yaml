title: 'GR 5.09, 3.69: a Calling-on signal or a post telephone takes the place of the paper'
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: place_train, train: 77674, line: 1}
  - {station: VLG, action: ask_line_clear, train: 57652, with: NRDP}
  - {station: NRDP, action: give_line_clear, train: 57652, with: VLG, approach_clear: true, id: clear}
  - {station: VLG, action: receive_line_clear, train: 57652, with: NRDP, pn: $clear.pn}
  - {station: VLG, action: issue_token, train: 57652, with: NRDP, token: 7}
  - {station: VLG, action: train_entered, train: 57652, with: NRDP}
  - {station: NRDP, action: acknowledge_entry, train: 57652, with: VLG}
  - {station: NRDP, action: record_point, train: 57652, point: 21, position: normal, secured: clamped, by: Pointsman}
  - {station: NRDP, action: confirm, train: 57652, route: VLG-1, item: signals_on}
  - {station: NRDP, action: confirm, train: 57652, route: VLG-1, item: stop_hand_signal}
  - {station: NRDP, action: issue, train: 57652, route: VLG-1, form: Post telephone, obstructed: true, refused: [wrong_form]}
  - {station: NRDP, action: issue, train: 57652, route: VLG-1, form: Calling-on, obstructed: true, refused: [not_confirmed train_stopped]}
  - {station: NRDP, action: confirm, train: 57652, route: VLG-1, item: train_stopped}
  - {station: NRDP, action: issue, train: 57652, route: VLG-1, form: Calling-on, obstructed: true, id: called}
  - {station: NRDP, action: record_failure, gear: signal Calling-on VLG, cause: Lamp out, id: failed, flagged: [authority_endangered]}
  - {station: NRDP, action: cancel_authority, authority: $called.authority, reason: It has failed, refused: [not_recovered]}
  - {station: NRDP, action: restore_failure, failure: $failed.failure, by: Signal Maintainer, tested: true}
  - {station: NRDP, action: train_arrived, train: 57652, with: VLG, line: 1, complete: true, token: 7}
  - {station: VLG, action: record_failure, gear: signal Home RMNP, cause: Wire broken}
  - {station: VLG, action: give_line_clear, train: 57654, with: RMNP, approach_clear: true}
  - {station: VLG, action: acknowledge_entry, train: 57654, with: RMNP}
  - {station: VLG, action: record_point, train: 57654, point: 2, position: normal, secured: clamped, by: Pointsman}
  - {station: VLG, action: confirm, train: 57654, route: RMNP-1, item: train_stopped}
  - {station: VLG, action: confirm, train: 57654, route: RMNP-1, item: line_clear_to_stop}
  - {station: VLG, action: confirm, train: 57654, route: RMNP-1, item: points_inspected}
  - {station: VLG, action: issue, train: 57654, route: RMNP-1, form: Post telephone}
  - {station: VLG, action: train_arrived, train: 57654, with: RMNP, line: 1, complete: true}
