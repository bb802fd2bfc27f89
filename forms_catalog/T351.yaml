form: T/351
title: Disconnection notice, as acknowledged
title_hi: डिस्कनेक्शन सूचना की पावती
colour: black
ink: red
about: gear
purpose: letting signal staff disconnect a signal, point, gate or block instrument
grants: nothing
ends: reconnection
needed_when:
  - [gear]
effects: [disconnects]

fields:
  official: {label: Signal official in charge of the work}
  work: {label: What is to be done to the gear}
  duration: {label: How long it will take}
  joint_work: {label: It is joint work with the engineering department, type: tick}
  staff_told: {label: "Any cabin staff have been told, under PN", type: tick}

prerequisites:
  - {check: may_disconnect, rule: Station inspection checklist}
  - {check: filled_in, field: official, code: no_person_in_charge, label: Someone is in charge, message: Nobody is named as in charge of the work, rule: SR 3.51.6}
  - {check: filled_in, field: work, code: no_instructions, label: The work is written down, message: The notice does not say what is to be done, rule: App XIII}
  - {check: filled_in, field: duration, code: no_duration, label: Its duration is stated, message: The notice does not say how long it will take, rule: App XIII}
  - {check: filled_in, field: staff_told, code: staff_not_told, label: The cabin staff know of it, message: The cabin staff have not been told, rule: SR 3.51.6}

holder: Signal official
addressee: signal official in charge of the work
clauses:
  - "{official} may now disconnect {gear_name}, for this work: {work}"
  - "Expected duration: {duration}."
  - "Signals that stay ON until reconnection: {signals_lost}."
  - text: This is JOINT WORK with the engineering department, whose certificate that the track is safe must come before reconnection.
    when: joint_work
  - Any movement over the gear needs your permission on the Station Master's memo, and its points clamped and padlocked.
  - Normal working resumes only after your reconnection notice and a joint test.
acknowledgement: I gave this notice, and I have the Station Master's acknowledgement.
signatures: [Signal official]
