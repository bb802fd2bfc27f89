title: Where the layout has no wrong-line route, permission to push back says so
layout: ../open-gates.yaml
steps:
  - {station: GT, action: receive_line_clear, train: 57652, with: CHZ, pn: 25}
  - {station: GT, action: train_entered, train: 57652, with: CHZ}
  - {station: GT, action: permit_push_back, train: 57652, with: CHZ, expect: {advice: 'The layout has no wrong-line route from CHZ, so its T/510 must be written by hand.'}}
