# The books prescribe a manuscript memo here, with no form number.
form: Memo
title: Memo to return after shunting beyond the First Stop signal
title_hi: प्रथम रोक सिगनल से आगे शंटिंग के बाद लौटने का मेमो
colour: black
ink: red
purpose: shunting beyond the First Stop signal, which is a train movement and needs line clear
grants: return
ends: handing_back
needed_when:
  - [shunt, beyond_first_stop_signal]

prerequisites:
  - {check: line_clear_to_shunt, rule: BWM A 3.4.2}
  - {check: points, rule: ours}
  - {check: gates, rule: GR 5.17}

direction_label: "Shunting direction:"
clauses:
  - >-
    You are going out from line No. (in words) {line_in_words}, (in figures) {line}, beyond the First Stop
    signal on the {neighbour} side, for this work: {shunting_reason}
  - DO NOT GO ON to {neighbour}. When the work is done, come back to {station} with every vehicle.
  - Line clear has been received from {neighbour}, with private number {line_clear_pn}.
  - either:
      - text: Your authority to proceed is token {token}. Bring it back.
        when: token_section
      - text: Your authority to proceed is the Last Stop signal, taken OFF.
        when: [not token_section, not paper_line_clear]
      - text: Your authority to proceed is the paper line clear ticket. Bring it back.
        when: paper_line_clear
  - text: "Level crossing gate(s) {gates}: shut, with private numbers exchanged."
    when: has_gates
  - Obey every signal, going and coming. This paper does not let you pass any at ON.
signatures: [Loco Pilot / Motorman, Guard / Train Manager]
