form: T/369(1)
title: Advance authority to pass defective signals
title_hi: खराब सिगनल पार करने का अग्रिम प्राधिकार
colour: blue
ink: red
about: section
purpose: warning a train of a defective reception signal at the next station
grants: nothing
ends: departure
rule: SR 3.69.1
needed_when:
  - [signal_ahead_defective, not incoming]
# In other cases it may be left out. The train then stops at the signal, and gets a T/369(3b) there.
demanded_when:
  - [awaited_by_hand_signal]
  - [signal_ahead_stuck_off]
carried: true
effects: [warns_of_signal]

prerequisites:
  - {check: route_ready_ahead, rule: GR 3.69(3)(a)}
  - {check: line_clear, rule: GR 8.01(1)}

clauses:
  - At {neighbour}, {signals_ahead} cannot be relied on.
  - >-
    You may pass them at ON or in their defective position, but only when you see the Proceed hand signal at
    the foot of each. If you see none, STOP at the signal.
  - Your train will be taken on to line No. {line_ahead}.
  - This paper is no authority to proceed.
