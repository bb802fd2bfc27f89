title: The receiving station has no T/A 1425 to make out
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: NRDP, action: suspend_block_working, reason: Test, means: station_phone, id: s, with: VLG}
  - {station: VLG, action: agree_suspension, pn: $s.pn, with: NRDP}
  - {station: NRDP, action: cross_check_trains, station_master: Station Master, pns: [], with: VLG}
  - {station: VLG, action: cross_check_trains, station_master: Station Master, pns: [], with: NRDP}
  - {station: NRDP, action: place_train, train: 57651, line: 2}
  - {station: NRDP, action: ask_line_clear, train: 57651, with: VLG}
  - {station: VLG, action: give_line_clear, train: 57651, approach_clear: true, id: c, with: NRDP}
  - {station: NRDP, action: receive_line_clear, train: 57651, pn: $c.pn, with: VLG}
  - {station: VLG, action: issue, train: 57651, foil: 1, with: NRDP}
  - {station: NRDP, action: issue, train: 57651, foil: 2, with: VLG}
  - {station: NRDP, action: confirm, train: 57651, route: 2-VLG, item: ready_to_start}
  - {station: NRDP, action: issue, train: 57651, route: 2-VLG, foil: 3, id: t}
  - {station: NRDP, action: train_entered, train: 57651, with: VLG}
  - {station: VLG, action: acknowledge_entry, train: 57651, with: NRDP}
  - {station: VLG, action: train_arrived, train: 57651, line: 1, complete: true, with: NRDP}
  - {station: VLG, action: issue, form: T/A 1425, train: 57651, with: NRDP, foil: 9, refused: [wrong_form]}
