form: T/A 1425
title: Line clear enquiry and reply (despatching station)
title_hi: लाइन क्लियर पूछताछ और उत्तर (गाड़ी भेजने वाला स्टेशन)
colour: black
ink: red
about: section
purpose: recording a line clear that was obtained while block working is suspended
grants: nothing
ends: writing
rule: BWM A 8.7(f)
needed_when:
  - [paper_line_clear, not incoming]
printed_stock: true

prerequisites:
  - {check: line_clear, rule: BWM A 8.7(f)}

addressee: record of train No.
clauses:
  - Enquiry No. {enquiry} of the day, to {far_station_master} at {neighbour}, by {means}.
  - "The last train over the section: {last_train}."
  - Line clear was asked at {asked_at}, and received at {line_clear_at}.
  - "Its private number: {line_clear_pn}."
  - "Gates of the section, with their closure PNs: {section_gates}."
signatures: []
