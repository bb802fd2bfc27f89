form: T/409
title: Caution order
title_hi: सतर्कता आदेश
colour: green
about: section
purpose: telling a train of the restrictions on its way
grants: nothing
ends: departure
rule: GR 4.09
needed_when:
  - [restrictions_ahead, not incoming]
demanded_when:
  - [unwarned]
  - [notice_station]
missing: no_caution_order
carried: true
effects: [cautions]

prerequisites:
  - {check: not_gone, rule: GR 4.09}
  - {check: restrictions_listed, rule: App I}

addressee: Loco Pilot and Guard of train No.
clauses:
  - >-
    Between {station} and {reach}, the number of restrictions in force is {restriction_count}. The table below
    gives them in the order in which you will meet them. Observe each.
  - This paper is no authority to proceed.
table: restrictions
acknowledgement: We have read this order and we understand it.
signatures: [Loco Pilot / Motorman, Guard / Train Manager]
