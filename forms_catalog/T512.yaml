form: T/512
title: Authority to start from a line with common Starter signal
title_hi: साझा स्टार्टर वाली लाइन से गाड़ी रवाना करने का प्राधिकार
colour: blue
purpose: starting a train from one of several lines that share a Starter
grants: start
ends: departure
rule: GR 5.12(1)
needed_when:
  - [departure, common_starter]
# Only a train that starts on the signal needs it. If the Starter has failed, the paper for passing it names the line.
demanded_when:
  - [not over_points]

prerequisites:
  - {check: train_on_line, rule: ours}
  - {check: points, facing: locked, rule: GR 5.12(2)}
  - {check: gates, rule: ours}
  - {check: line_clear, rule: GR 8.01(1)}

clauses:
  - >-
    You may start your train from line No. (in words) {line_in_words}, (in figures) {line},
    towards {neighbour}. The Starter signal serves several lines; when it is next taken OFF, it is
    for your train.
  - The points on your way are set, and the facing ones are locked.
  - text: "Level crossing gate(s) {gates}: shut, with private numbers exchanged."
    when: has_gates
  - Line clear has been received from {neighbour}, with private number {line_clear_pn}.
  - text: Obey signal(s) {signals}. This paper does not let you pass any signal at ON.
    when: has_signals
  - Enter the block section only when you also have the authority to proceed.
