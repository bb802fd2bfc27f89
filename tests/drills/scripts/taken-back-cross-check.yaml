title: A paper line clear rests on the agreement and the cross-check
layout: ../../../railops/drills/sample/layout.yaml
start: 2026-03-02 10:00
steps:
  - {station: VLG, action: place_train, train: 57661, line: 1}
  - {station: VLG, action: suspend_block_working, with: RMNP, reason: Held, means: vhf}
  - {station: VLG, action: agree_suspension, with: RMNP, pn: 22, id: s}
  - {station: VLG, action: cross_check_trains, with: RMNP, station_master: A, id: cc}
  - {station: VLG, action: receive_line_clear, train: 57661, with: RMNP, pn: 52}
  - {station: VLG, action: correct_entry, entry: $cc.entry, refused: [later_entries_stand], reason: Wrong}
  - {station: VLG, action: correct_entry, entry: $s.entry, refused: [later_entries_stand], reason: Wrong}
