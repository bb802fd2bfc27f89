form: T/D 1425
title: Paper line clear ticket (Down)
title_hi: कागज़ी लाइन क्लियर टिकट (डाउन)
like: T/C 1425
purpose: sending a Down train while block working is suspended, or past a failed Last Stop signal
grants: start
ends: departure
needed_when:
  - [departure, ticket_working, down]
