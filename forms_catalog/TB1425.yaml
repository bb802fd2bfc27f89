form: T/B 1425
like: T/A 1425
title: Line clear enquiry and reply (receiving station)
title_hi: लाइन क्लियर पूछताछ और उत्तर (गाड़ी लेने वाला स्टेशन)
purpose: recording a line clear that was given while block working is suspended
grants: nothing
ends: writing
needed_when:
  - [paper_line_clear, incoming]
demanded_when:
  - [line_clear_given]

prerequisites:
  - {check: line_clear_given, rule: BWM A 8.7(f)}

clauses:
  - Reply to enquiry No. {enquiry}, from {far_station_master} at {neighbour}, by {means}.
  - "The last train over the section: {last_train}."
  - Line clear was asked at {asked_at}, and given at {line_clear_at}.
  - "Its private number: {line_clear_pn}."
  - "Gates of the section, with their closure PNs: {section_gates}."
