form: T/806
title: Shunting order
title_hi: शंटिंग आदेश
colour: blue
purpose: shunting
grants: shunting
ends: handing_back
needed_when:
  - [shunt, not beyond_first_stop_signal]
further_routes: true

fields:
  in_charge: {label: Who is in charge of the shunting}
  instructions: {label: The work to be done, type: long_text}

prerequisites:
  - {check: blocked, rule: GR 8.06}
  - {check: shunt_key, rule: BWM C 5.3}
  - {check: confirmed, item: tail_lamp, when: to_first_stop_signal, rule: BWM A 3.4}
  - {check: confirmed, item: train_at_outer, when: train_at_outer, rule: GR 8.11(b)}
  - {check: confirmed, item: daylight, when: train_at_outer, rule: SR 8.11.1}
  - {check: confirmed, item: outer_in_sight, when: train_at_outer, rule: BWM A 3.4}
  - {check: shunt_signal, rule: SR 5.14.5}
  - {check: points, facing: clamped, when: not by_shunt_signal, rule: SR 5.14.5}
  - {check: points, when: by_shunt_signal, rule: SR 5.14.5}
  - {check: gates, rule: GR 5.17}
  - check: filled_in
    field: in_charge
    code: no_person_in_charge
    label: Someone is in charge
    message: Nobody is named as in charge of the shunting
    rule: SR 5.14.1
  - check: filled_in
    field: instructions
    code: no_instructions
    label: The work is written down
    message: The order does not say what is to be done
    rule: App XII

direction_label: "Shunting direction:"
clauses:
  - >-
    You may shunt from line No. (in words) {line_in_words}, (in figures) {line}, on the {neighbour}
    side, {limit}, and no further.
  - text: >-
      Then wait for a hand signal while the points are reset, and set back on to line No. {to_line}.
      Leave the train there, clear of the fouling marks.
    when: to_another_line
  - text: THAT LINE IS OBSTRUCTED by {on_other_line}. Stop short, and close up only on a hand signal.
    when: other_line_occupied
  - text: The work also takes in {further_routes}. Wait for a hand signal each time that points are reset.
    when: has_further_routes
  - either:
      - text: "The section is held for this work: {blocks}."
        when: under_block
      - text: A TRAIN IS AHEAD OF YOU in the section, travelling away. No private number is given.
        when: behind_train
      - text: A TRAIN IS WAITING at the Outer signal. Stop well short of it.
        when: train_at_outer
  - text: Carry the shunt key, and hand it back with this order.
    when: with_shunt_key
  - text: Keep a tail lamp or board on the last vehicle.
    when: to_first_stop_signal
  - "Work under the orders of {in_charge}. The work is: {instructions}"
  - either:
      - text: Points {points} are set, and the facing ones are clamped and padlocked.
        when: [has_points, not by_shunt_signal]
      - text: The points are set. Pass shunt signal {shunt_signal} only when you see it OFF.
        when: by_shunt_signal
  - text: "Level crossing gate(s) {gates}: shut, with private numbers exchanged."
    when: has_gates
  - text: For this shunting only, you may pass signal(s) {signals} at ON.
    when: has_signals
  - The signals that protect this work stay ON until it is over. Then hand this order back to the Station Master.
  - Keep to 15 km/h or less, and to 8 km/h with explosives or inflammable liquids.
signatures: [Loco Pilot / Motorman, Guard / Train Manager]
