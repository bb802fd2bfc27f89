title: An inspection entered late does not cover clamping that was done after it
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: GT, action: record_failure, gear: signal S1, cause: Failed, reported_to: Signal Maintainer}
  - {station: GT, action: give_line_clear, train: '57651', with: CHZ, approach_clear: true}
  - {station: GT, action: acknowledge_entry, train: '57651', with: CHZ}
  - {station: GT, action: diary_note, note: Pointsman sent out, wait: 10}
  - {station: GT, action: record_point, train: '57651', point: '11', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: record_point, train: '57651', point: '12', position: normal, secured: clamped, by: Pointsman}
  - {station: GT, action: advise_gate, train: '57651', gate: LC-12}
  - {station: GT, action: gate_closed, train: '57651', gate: LC-12, pn: 10, gateman: Gateman}
  - {station: GT, action: confirm, train: '57651', route: CHZ-1, item: train_stopped}
  - {station: GT, action: confirm, train: '57651', route: CHZ-1, item: line_clear_to_stop}
  - {station: GT, action: confirm, train: '57651', route: CHZ-1, item: hand_signaller}
  - {station: GT, action: confirm, train: '57651', route: CHZ-1, item: points_inspected, happened_at: '12:05', late_reason: Was on the telephone}
  - {station: GT, action: issue, train: '57651', route: CHZ-1, refused: [not_confirmed points_inspected]}
