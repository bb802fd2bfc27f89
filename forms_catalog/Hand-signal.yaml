# Ours: the books give no form. It is how the station with the defective signal shows that it has met the conditions
# of GR 3.69(3)(a), and it holds the route until the warned train is in.
form: Hand signal order
title: Order to hand-signal a warned train past a defective signal
title_hi: सूचित गाड़ी को खराब सिगनल से हाथ सिगनल द्वारा पार कराने का आदेश
colour: black
ink: red
purpose: making a route ready for a train that the station in rear will warn with a T/369(1)
grants: ready_route
ends: arrival
needed_when:
  - [reception, signal_held_on, not train_in_section, not wrong_line, not non_signalled_line, not line_occupied]

prerequisites:
  - {check: line_unobstructed, rule: GR 3.69(3)(a)}
  - {check: confirmed, item: line_clear_to_stop, rule: GR 3.69(3)(a)}
  - {check: gates, rule: SR 3.68.5}
  - {check: confirmed, item: hand_signaller, rule: GR 3.69(3)(a)}
  - {check: confirmed, item: warned_in_rear, when: neighbour_on_paper, rule: GR 3.69(2)}

holder: Hand signaller
addressee: hand signaller, for train No.
clauses:
  - >-
    Show the Proceed hand signal to this train, and to no other, at the foot of the signal(s) in the table below.
    It comes from {neighbour}, on to line No. (in words) {line_in_words}, (in figures) {line}.
  - Show the Stop hand signal at all other times, and at once if the Station Master tells you to.
table: signals
acknowledgement: I have read this order and I understand it.
signatures: [Hand signaller]
