title: A Last Stop signal stuck at OFF interrupts tokenless working
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: BN, action: record_failure, gear: signal S7, cause: Dead, reported_to: Maintainer, stuck_off: true}
  - {station: BN, action: place_train, train: 57651, line: 1}
  - {station: BN, action: ask_line_clear, train: 57651, with: NRDP, refused: [instrument_failed]}
