form: T/511
title: Authority to start from a non-signalled line
title_hi: बिना सिगनल वाली लाइन से गाड़ी रवाना करने का प्राधिकार
colour: blue
purpose: starting a train from a line that has no Starter
grants: start
ends: departure
rule: GR 5.11(1)
needed_when:
  - [departure, no_starter]
# A train that has a token or a paper line clear ticket does not need it, though its points must still be locked.
demanded_when:
  - [not has_token, not ticket_working]

prerequisites:
  - {check: train_on_line, rule: ours}
  - {check: points, facing: locked, rule: GR 5.11(2)}
  - {check: gates, rule: ours}
  - {check: line_clear, rule: GR 8.01(1)}

clauses:
  - >-
    You may start your train from line No. (in words) {line_in_words}, (in figures) {line},
    towards {neighbour}. This line has no Starter signal.
  - The points on your way are set, and the facing ones are locked.
  - text: "Level crossing gate(s) {gates}: shut, with private numbers exchanged."
    when: has_gates
  - Line clear has been received from {neighbour}, with private number {line_clear_pn}.
  - text: Obey signal(s) {signals}. This paper does not let you pass any signal at ON.
    when: has_signals
  - Enter the block section only when you also have the authority to proceed.
