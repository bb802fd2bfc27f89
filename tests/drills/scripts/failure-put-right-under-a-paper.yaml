title: A T/369(1) stays good when the signal is put right
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: BN, action: record_failure, gear: signal S1, cause: Dead, reported_to: Maintainer, id: f}
  - {station: GT, action: acknowledge_failure, first_train: 57651, with: BN}
  - {station: BN, action: record_point, train: 57651, point: 11, position: normal, secured: clamped, by: Pointsman}
  - {station: BN, action: confirm, train: 57651, route: GT-1, item: line_clear_to_stop}
  - {station: BN, action: confirm, train: 57651, route: GT-1, item: hand_signaller}
  - {station: BN, action: confirm, train: 57651, route: GT-1, item: points_inspected}
  - {station: BN, action: issue, train: 57651, route: GT-1, id: h}
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, approach_clear: true, id: c, with: GT}
  - {station: GT, action: receive_line_clear, train: 57651, pn: $c.pn, with: BN}
  - {station: GT, action: issue, train: 57651, id: t, with: BN}
  - {station: BN, action: restore_failure, failure: $f.failure, by: Maintainer, tested: true}
  - {station: GT, action: deliver, authority: $t.authority, to: Loco Pilot}
  - {station: GT, action: train_entered, train: 57651, with: BN}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
  - {station: BN, action: train_arrived, train: 57651, line: 1, complete: true, with: GT}
  - {station: BN, action: train_out, train: 57651, signals_on: true, with: GT}
