title: A signal that sticks at OFF names the train that it could mislead
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, approach_clear: true, id: c, with: GT}
  - {station: GT, action: receive_line_clear, train: 57651, pn: $c.pn, with: BN}
  - {station: GT, action: train_entered, train: 57651, with: BN}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT}
  - {station: BN, action: record_failure, gear: signal S1, cause: Dead, reported_to: Maintainer, stuck_off: true, flagged: [train_unwarned 57651]}
