form: T/369(3b)
title: Authority to pass signals at ON or in defective position
title_hi: ऑन या खराब स्थिति में सिगनल पार करने का प्राधिकार
colour: blue
ink: red
purpose: passing a defective signal other than the Last Stop signal, at the station where it stands
grants: passing_signals
ends: [arrival, departure, handing_back]
rule: SR 3.69.3, SR 3.70.1, App XII
needed_when:
  - [reception, signal_held_on, train_in_section, not warned_in_rear, not wrong_line, not non_signalled_line, not line_occupied]
  - [departure, signal_held_on, not ticket_working, not called_on]
  - [shunt, signal_held_on]

# Clamps on every point, and the station master's own inspection, are demanded of any movement over defective gear.
prerequisites:
  - {check: train_expected, when: reception, rule: GR 3.69(3)}
  - {check: line_unobstructed, when: reception, rule: GR 3.69(3)}
  - {check: confirmed, item: line_clear_to_stop, when: reception, rule: GR 3.69(3)}
  - {check: train_on_line, when: departure, rule: ours}
  - {check: line_clear, when: departure, rule: GR 3.70(3)}
  - {check: other_paper, form: T/806, when: [shunt, not beyond_first_stop_signal], rule: SR 5.14.9}
  - {check: other_paper, form: Memo, when: beyond_first_stop_signal, rule: BWM A 3.4.2}
  - {check: confirmed, item: train_stopped, rule: "SR 3.69.3, GR 3.70(3)"}
  - {check: gates, rule: SR 3.68.5}
  - {check: confirmed, item: hand_signaller, rule: GR 3.68(1)(b)}

clauses:
  - >-
    You may pass the signal(s) in the table below at ON or in their defective position, and no other.
    Keep to 15 km/h or less over points.
  - either:
      - text: Your train will be taken on to line No. (in words) {line_in_words}, (in figures) {line}.
        when: reception
      - text: You start from line No. (in words) {line_in_words}, (in figures) {line}, on the {neighbour} side.
        when: not reception
  - Pass each only when you see the Proceed hand signal at its foot.
  - text: This paper is no authority to proceed. Enter the block section only when you also have that.
    when: departure
table: signals
