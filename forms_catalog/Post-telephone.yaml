# Ours: the books give no form, and leave the words to the station's special instructions.
form: Post telephone
title: Record of an authority given on the signal post telephone
title_hi: सिगनल पोस्ट टेलीफ़ोन पर दिए गए प्राधिकार का अभिलेख
colour: black
ink: red
purpose: receiving a train past a Home at ON by the signal post telephone, in place of T/509 or T/369(3b)
grants: reception
ends: arrival
needed_when:
  - [has_post_telephone, line_occupied]
  - [has_post_telephone, signal_held_on, train_in_section]
demanded_when: []
not_handed_over: true

fields:
  obstructed: {label: The line is obstructed, type: tick}

prerequisites:
  - {check: train_expected, rule: GR 5.09(2)}
  - {check: confirmed, item: train_stopped, label: The train is at a stand at the Stop signal, rule: GR 5.09(2)}
  - {check: confirmed, item: signals_on, when: obstructed, rule: GR 5.09(1)(b)}
  - {check: line_unobstructed, rule: GR 5.09(1)}
  - {check: confirmed, item: line_clear_to_stop, when: not obstructed, rule: GR 3.69(3)}
  - {check: points, facing: locked, rule: GR 5.09(1)(c)}
  - {check: gates, rule: ours}
  - {check: confirmed, item: stop_hand_signal, when: obstructed, rule: GR 5.09(4)}

addressee: Loco Pilot, by telephone, of train No.
clauses:
  - >-
    You may pass signal(s) {signals} at ON, on to line No. (in words) {line_in_words}, (in figures) {line}.
  - text: >-
      THIS LINE IS OBSTRUCTED. Halt at the facing points that lead to it until you are hand-signalled forward,
      and stop at the stop hand signal.
    when: obstructed
acknowledgement: Read this out, and have it repeated back.
signatures: []
