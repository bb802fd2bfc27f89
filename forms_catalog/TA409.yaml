form: T/A 409
like: T/409
title: NIL caution order
title_hi: शून्य सतर्कता आदेश
purpose: telling a train that no restriction is in force on its way
grants: nothing
ends: departure
rule: App I
needed_when:
  - [not restrictions_ahead, not incoming]
demanded_when:
  - [notice_station]
clauses:
  - No restriction has been advised between {station} and {reach}.
  - This paper is no authority to proceed.
table: none
