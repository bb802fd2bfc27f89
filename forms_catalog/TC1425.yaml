form: T/C 1425
title: Paper line clear ticket (Up)
title_hi: कागज़ी लाइन क्लियर टिकट (अप)
colour: blue
ink: red
purpose: sending an Up train while block working is suspended, or past a failed Last Stop signal
grants: start
ends: departure
rule: BWM A 8.7(g), SR 3.70.1
needed_when:
  - [departure, ticket_working, not down]
printed_stock: true
carried: true
ticket: true

prerequisites:
  - {check: train_on_line, rule: ours}
  - {check: line_clear, rule: GR 8.01(1)}
  - {check: other_paper, form: T/A 1425, when: paper_line_clear, rule: BWM A 8.7(f)}
  - {check: token, when: [token_section, not paper_line_clear], rule: GR 14.08}
  - {check: no_shunting_left, rule: BWM ticket annexure 1.5(b)}
  - {check: confirmed, item: ready_to_start, rule: BWM ticket annexure 1.5(b)}
  - {check: points, facing: locked, when: [no_starter, not over_points], rule: GR 5.11(2)}
  - {check: gates, rule: SR 3.68.5}
  - {check: confirmed, item: hand_signaller, when: over_points, rule: SR 3.70.1}

clauses:
  - "This ticket is issued because: {ticket_reason}"
  - The line is clear, and you may go from line No. {line} as far as {neighbour}.
  - either:
      - text: Line clear was obtained on the block instrument, with private number {line_clear_pn}.
        when: not paper_line_clear
      - text: Line clear was obtained by {means}, on form T/A 1425, with private number {line_clear_pn}.
        when: paper_line_clear
  - text: >-
      You may pass the signal(s) in the table below at ON, at 15 km/h or less over points. Where a signal guards
      points, wait for the Proceed hand signal at its foot.
    when: has_signals
table: signals
