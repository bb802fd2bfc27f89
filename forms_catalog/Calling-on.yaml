# Ours: the books give no form. It is the station's record of the conditions, and it holds the route.
form: Calling-on
title: Record of receiving a train on the Calling-on signal
title_hi: कॉलिंग-ऑन सिगनल पर गाड़ी लेने का अभिलेख
colour: black
ink: red
purpose: receiving a train past a Home at ON by the Calling-on signal, in place of T/509 or T/369(3b)
grants: reception
ends: arrival
needed_when:
  - [reception, has_calling_on, line_occupied]
  - [reception, has_calling_on, signal_held_on, train_in_section]
demanded_when: []
not_handed_over: true

fields:
  obstructed: {label: The line is obstructed, type: tick}

prerequisites:
  - {check: train_expected, rule: GR 5.09(2)}
  - {check: calling_on_works, rule: GR 5.09(2)(a)}
  - {check: confirmed, item: train_stopped, label: The train is at a stand at the Stop signal, rule: GR 3.45}
  - {check: confirmed, item: signals_on, when: obstructed, rule: GR 5.09(1)(b)}
  - {check: line_unobstructed, rule: GR 5.09(1)}
  - {check: confirmed, item: line_clear_to_stop, when: not obstructed, rule: GR 3.69(3)}
  - {check: points, facing: locked, rule: GR 5.09(1)(c)}
  - {check: gates, rule: ours}
  - {check: confirmed, item: stop_hand_signal, when: obstructed, rule: GR 5.09(4)}

addressee: station record, for train No.
clauses:
  - >-
    The Calling-on signal from {neighbour} may be taken OFF, for line No. (in words) {line_in_words},
    (in figures) {line}.
  - text: THIS LINE IS OBSTRUCTED. A stop hand signal stands 45 metres or more short of the obstruction.
    when: obstructed
acknowledgement: Nothing is handed to the Loco Pilot.
signatures: []
