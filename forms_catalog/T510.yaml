form: T/510
title: Authority to receive a train on a non-signalled line
title_hi: बिना सिगनल वाली लाइन पर गाड़ी लेने का प्राधिकार
colour: blue
ink: red
purpose: receiving a train on a non-signalled line, or from the wrong line
grants: reception
ends: arrival
needed_when:
  - [reception, non_signalled_line]
  - [reception, wrong_line]

fields:
  pilot: {label: Who will pilot the train}
  obstructed: {label: The line is obstructed, type: tick}

prerequisites:
  - {check: train_expected, when: not wrong_line, rule: GR 5.10(1)(a)}
  - check: confirmed
    item: train_stopped
    label: The train is at a stand at the First Stop signal
    when: not wrong_line
    rule: GR 5.10(1)(a)
  - check: confirmed
    item: train_stopped
    label: The train is at a stand opposite the Last Stop signal
    when: wrong_line
    rule: SR 5.10.2(a)
  - {check: confirmed, item: conflicting_moves_stopped, when: wrong_line, rule: SR 5.10.2(c)}
  - {check: line_unobstructed, rule: GR 5.10(1)(b)}
  - {check: confirmed, item: line_clear_to_stop, rule: GR 5.10(1)(b)}
  - {check: confirmed, item: stop_hand_signal, when: obstructed, rule: "SR 5.10.2(f), GR 5.09(4)"}
  - {check: shunt_signal, rule: SR 5.10.2(d)}
  - {check: points, facing: clamped, trailing: clamped, when: not by_shunt_signal, rule: T/510 clause 2}
  - {check: points, when: by_shunt_signal, rule: GR 5.10(1)(c)}
  - {check: gates, rule: SR 5.10.3}
  - check: filled_in
    field: pilot
    code: no_pilot
    label: A pilot is named
    message: Nobody is named to pilot the train
    rule: GR 5.10(1)(d)

clauses:
  - Your train will be taken on to line No. (in words) {line_in_words}, (in figures) {line}.
  - either:
      - text: >-
          Move off from {start_from} on the {track} line only when the bearer, {pilot}, pilots you.
          Go with caution, at 15 km/h or less. Every point on your way is set, clamped and padlocked.
        when: not by_shunt_signal
      - text: >-
          Move off from {start_from} on the {track} line only when the bearer, {pilot}, pilots you.
          Go with caution, at 15 km/h or less, ready to stop before shunt signal {shunt_signal}.
          Pass it only when you see it OFF.
        when: by_shunt_signal
  - text: "Level crossing gate(s) {gates}: shut, with private numbers exchanged."
    when: has_gates
  - text: You may pass signal(s) {signals} at ON.
    when: has_signals
  - text: >-
      THIS LINE IS OBSTRUCTED. Halt at the facing points that lead to it, and go on only when you are
      hand-signalled forward. Stop 45 metres or more short of the obstruction.
    when: obstructed
