title: Each instrument has its own steps, and a train can be proved complete in three ways
layout: ../../../railops/drills/sample/layout.yaml
pn_sheets: {VLG: [[25, 32]]}
steps:
  - {station: GT, action: ask_line_clear, train: 57651, with: BN}
  - {station: BN, action: give_line_clear, train: 57651, with: GT, approach_clear: true, id: clear}
  - {station: GT, action: receive_line_clear, train: 57651, with: BN, pn: $clear.pn}
  - {station: GT, action: last_stop_reverted, train: 57651, with: BN, flagged: [not_confirmed signal_behind]}
  - {station: GT, action: last_stop_reverted, train: 57651, with: BN, signal_behind: true}
  - {station: GT, action: train_entered, train: 57651, with: BN, steps: [last_stop_on]}
  - {station: BN, action: acknowledge_entry, train: 57651, with: GT, steps: [train_on_line_acknowledged]}
  - {station: BN, action: train_arrived, train: 57651, with: GT, line: 1, complete: true, steps: [arrival_buzzer], invalid: true}
  - {station: BN, action: train_arrived, train: 57651, with: GT, line: 1, complete: true, complete_by: axle_counter, steps: [last_vehicle_circuit]}
  - {station: BN, action: train_out, train: 57651, with: GT, signals_on: true, steps: [failed_home_restored, line_closed]}
  - {station: VLG, action: give_line_clear, train: 57652, with: RMNP, approach_clear: true, expect: {pn: 25}}
  - {station: VLG, action: acknowledge_entry, train: 57652, with: RMNP, steps: [train_on_line_acknowledged]}
  - {station: VLG, action: train_arrived, train: 57652, with: RMNP, line: 1, complete: true, complete_by: guard_pn, invalid: true}
  - {station: VLG, action: train_arrived, train: 57652, with: RMNP, line: 1, complete: true, guard: Guard, guard_pn: 61, steps: [arrival_buzzer], expect: {pn: 32}}
  - {station: VLG, action: train_out, train: 57652, with: RMNP, signals_on: true, steps: [home_restored, line_closed]}
