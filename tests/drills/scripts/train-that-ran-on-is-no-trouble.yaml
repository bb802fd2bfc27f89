title: A train that has run on into the next section does not caution the other line
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 12:00
steps:
  - {station: GT, action: ask_line_clear, train: '57651', with: BN}
  - {station: BN, action: give_line_clear, train: '57651', with: GT, approach_clear: true, id: c271}
  - {station: GT, action: receive_line_clear, train: '57651', with: BN, pn: $c271.pn}
  - {station: GT, action: train_entered, train: '57651', with: BN}
  - {station: BN, action: acknowledge_entry, train: '57651', with: GT}
  - {station: NRDP, action: advise_gate, train: '57651', gate: LC-21}
  - {station: NRDP, action: gate_closed, train: '57651', gate: LC-21, pn: 17, gateman: Gateman}
  - {station: BN, action: ask_line_clear, train: '57651', with: NRDP, wait: 9}
  - {station: NRDP, action: give_line_clear, train: '57651', with: BN, approach_clear: true, id: c273}
  - {station: BN, action: receive_line_clear, train: '57651', with: NRDP, pn: $c273.pn}
  - {station: BN, action: train_entered, train: '57651', with: NRDP}
  - {station: NRDP, action: acknowledge_entry, train: '57651', with: BN}
  - {station: BN, action: diary_note, note: Quiet, wait: 12}
  - {station: BN, action: ask_line_clear, train: '57652', with: GT}
  - {station: GT, action: give_line_clear, train: '57652', with: BN, approach_clear: true, id: c277}
  - {station: BN, action: receive_line_clear, train: '57652', with: GT, pn: $c277.pn}
  - {station: BN, action: signal_route, train: '57652', route: 2-GT}
