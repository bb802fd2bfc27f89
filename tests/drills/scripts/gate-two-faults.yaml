title: A gate whose telephone is put right still has its failed interlocking
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: BN, action: record_failure, gear: gate LC-22, cause: Dead, reported_to: Maintainer, id: f}
  - {station: BN, action: gate_not_answering, gate: LC-22, id: g}
  - {station: BN, action: restore_failure, failure: $g.failure, by: Telecom, tested: true}
  - {station: BN, action: ask_line_clear, train: 57651, with: NRDP, refused: [gate_pn_missing LC-22]}
