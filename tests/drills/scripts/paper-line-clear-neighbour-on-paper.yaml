title: Paper line clear by control telephone, with a neighbour that does not use RailOps
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: give_line_clear, train: 11111, with: CHZ, approach_clear: true}
  - {station: GT, action: suspend_block_working, with: CHZ, reason: Cable cut, means: control_phone}
  - {station: GT, action: agree_suspension, with: CHZ, pn: 61}
  - {station: GT, action: cross_check_trains, with: CHZ, station_master: Station Master CHZ, refused: [not_confirmed controller]}
  - {station: GT, action: cross_check_trains, with: CHZ, station_master: Station Master CHZ, controller: Section Controller}
  # The line clear that was given on the instrument has gone with it.
  - {station: GT, action: agree_cancellation, train: 11111, with: CHZ, pn: 62}
  - {station: GT, action: give_line_clear, train: 11111, with: CHZ, approach_clear: true}
  - {station: GT, action: issue, train: 11111, with: CHZ, foil: 7, expect: {form: T/B 1425}}
  - {station: GT, action: place_train, train: 57652, line: 2}
  - {station: GT, action: receive_line_clear, train: 57652, with: CHZ, pn: 63, expect: {enquiry: 1}}
  - {station: GT, action: issue, train: 57652, with: CHZ, foil: 7, expect: {form: T/A 1425}}
  - {station: GT, action: issue, form: T/A 1425, train: 57652, with: CHZ, foil: 8, refused: [already_issued]}
  - {station: GT, action: advise_gate, train: 57652, gate: LC-12}
  - {station: GT, action: gate_closed, train: 57652, gate: LC-12, pn: 44, gateman: Gateman}
  - {station: GT, action: confirm, train: 57652, route: 2-CHZ, item: ready_to_start}
  - {station: GT, action: issue, train: 57652, route: 2-CHZ, foil: 9, expect: {form: T/C 1425}}
  - {station: GT, action: train_entered, train: 57652, with: CHZ}
  - {station: GT, action: train_out, train: 57652, with: CHZ, signals_on: true}
