# Ours: the books give no form. It is the station's record of the conditions, and it holds the route.
form: Calling-on start
title: Record of starting a train on the Calling-on signal
title_hi: कॉलिंग-ऑन सिगनल पर गाड़ी रवाना करने का अभिलेख
colour: black
ink: red
purpose: starting a train past a Starter at ON by the Calling-on signal, in place of T/369(3b)
grants: passing_signals
ends: departure
rule: GR 3.70(1)
needed_when:
  - [departure, has_calling_on, signal_held_on, not ticket_working]
demanded_when: []
not_handed_over: true

prerequisites:
  - {check: calling_on_works, rule: GR 3.70(1)}
  - {check: train_on_line, rule: ours}
  - {check: line_clear, rule: GR 3.70(4)}
  - {check: token, when: token_section, rule: GR 3.70(4)}
  - {check: confirmed, item: train_stopped, label: The train is at a stand at the Starter, rule: GR 3.70(1)}
  - {check: gates, rule: SR 3.68.5}

addressee: station record, for train No.
clauses:
  - >-
    Calling-on signal {calling_on} may be taken OFF, to start the train from line No. (in words) {line_in_words},
    (in figures) {line}, towards {neighbour}.
acknowledgement: Nothing is handed to the Loco Pilot.
signatures: []
