form: T/509
title: Authority to receive a train on an obstructed line
title_hi: अवरुद्ध लाइन पर गाड़ी लेने का प्राधिकार
colour: blue
ink: red
purpose: receiving a train on a signalled line that is obstructed
grants: reception
ends: arrival
needed_when:
  - [reception, line_occupied, not non_signalled_line, not wrong_line]
implies: [obstructed]

fields:
  pilot: {label: Who will pilot the train}

prerequisites:
  - {check: train_expected, rule: GR 5.09(2)}
  - {check: confirmed, item: train_stopped, label: The train is at a stand at the Stop signal, rule: GR 5.09(2)}
  - {check: confirmed, item: signals_on, rule: GR 5.09(1)(b)}
  - {check: line_unobstructed, rule: GR 5.09(1)}
  - {check: points, facing: locked, rule: GR 5.09(1)(c)}
  - {check: gates, rule: ours}
  - {check: confirmed, item: stop_hand_signal, rule: GR 5.09(4)}
  - check: filled_in
    field: pilot
    code: no_pilot
    label: A pilot is named
    message: Nobody is named to pilot the train
    rule: GR 5.09(2)(c)

clauses:
  - >-
    Your train will be taken on to line No. (in words) {line_in_words}, (in figures) {line}.
    THIS LINE IS OBSTRUCTED.
  - >-
    Move off from {start_from} on the {track} line only when the bearer, {pilot}, pilots you.
    The points on your way are set, and the facing ones are locked.
  - text: "Level crossing gate(s) {gates}: shut, with private numbers exchanged."
    when: has_gates
  - text: You may pass signal(s) {signals} at ON.
    when: has_signals
  - >-
    Halt at the facing points that lead to this line, and go on only when you are hand-signalled
    forward. Be ready to stop at any moment. Stop at the stop hand signal, which stands 45 metres or
    more short of the obstruction.
