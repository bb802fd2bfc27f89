# What each hazard in cases.py does to each permission. Every pair must be listed once.
#
#   stopped       the permission is refused after the hazard, and the hazard is flagged after the permission
#   refused only  the first, but not the second (for the arrival, which is a fact, read "flagged" for "refused")
#   flagged only  the second, but not the first
#   harmless      neither
#
# A row is for both ends and both kinds of line, unless it has `at` or `track`.

groups:
  line clear: [give, read back]
  leaving: [token, token for T/512, Starter, T/512, Memo]
  leaving by a route: [token for T/512, Starter, T/512, Memo]
  coming in: [Home, T/510]
  yard shunts: [T/806, further route]
  shunts: [T/806, further route, T/806 outside]
  block and key: [block, shunt key]
  aids: [siding key, reset, testing]
  no route:
    [ask, give, read back, leave siding, push back, token, nil order, block, shunt key, siding key, reset, testing]
  any route:
    [token for T/512, Starter, T/512, Memo, Home, T/510, wrong-line T/510, arrival, T/806, further route, T/806 outside]

rows:
  - &moves-nothing
    refused only: [ask, block and key, reset]
    why: It moves nothing. The line clear or shunting order that would follow is refused.
  - &already-coming
    flagged only: [coming in]
    why: The train is in the section, and its desks are alarmed. Letting it into the station gets it out of harm's way.
  - &stays-in-yard
    harmless: [yard shunts, arrival]
    why: It does not use the section.
  - &comes-out
    harmless: [wrong-line T/510]
    why: The vehicle stands at the station's limit, and only leaves the section.
  - &only-words
    harmless: [nil order, siding key]
    why: It lets no wheel turn. The train's line clear is checked on its own.
  - &no-train
    harmless: [testing]
    why: Testing needs only that no train depends on the instruments.
  - &other-train-in-section
    refused only: [testing]
    why: The other train depends on the instruments. Testing is over as soon as it is recorded.
  - &another-yard
    at: EAST
    harmless: [no route, any route]
    why: It is in the other station's yard, behind that station's own signals.
  - &not-over-it
    at: WEST
    harmless: [no route]
    why: It takes no train over that part of the yard. The signals or paper that would are stopped.
  - &caution-comes-later
    harmless: [ask, line clear, block and key, siding key, reset]
    why: Line clear may be given. The train must have its caution order before it leaves.
  - &too-late-to-caution
    flagged only: [push back, coming in]
    why: The train is in the section, where it can be handed nothing. Both desks are told to warn it.

hazards:
  obstruction danger:
    - stopped: [line clear, leaving, leave siding, T/806 outside]
    - harmless: [push back]
      why: An obstruction ahead is the usual reason for it. The signal alarms both desks.
    - *moves-nothing
    - *already-coming
    - *stays-in-yard
    - *comes-out
    - *only-words
    - *no-train

  runaway:
    - stopped: [line clear, leaving, leave siding, push back, T/806 outside]
    - *moves-nothing
    - *already-coming
    - *stays-in-yard
    - *comes-out
    - *only-words
    - *no-train

  stranded vehicle:
    - {at: WEST, stopped: [line clear, leaving, push back, wrong-line T/510, T/806 outside]}
    - {<<: *moves-nothing, at: WEST}
    - {<<: *already-coming, at: EAST}
    - at: WEST
      harmless: [coming in]
      why: It is on the other line.
    - at: EAST
      harmless: [ask, line clear, leaving, push back, wrong-line T/510, T/806 outside, block and key, reset]
      why: It is on the other line.
    - *stays-in-yard
    - *only-words
    - *no-train

  stop and examine, other line:
    - stopped: [line clear, leaving, push back, T/806 outside]
    - *moves-nothing
    - *already-coming
    - *stays-in-yard
    - *comes-out
    - *only-words
    - *other-train-in-section

  no tail lamp, other line: &trouble
    - stopped: [leaving, T/806 outside, nil order]
    - *caution-comes-later
    - *too-late-to-caution
    - *stays-in-yard
    - *comes-out
    - *other-train-in-section

  divided, other line: *trouble

  restriction:
    - stopped: [leaving, leave siding, nil order]
    - harmless: [T/806 outside]
      why: A caution order is for a train that runs through the section. Shunting is under its own order.
    - *caution-comes-later
    - *too-late-to-caution
    - *stays-in-yard
    - *comes-out
    - *no-train

  lost token:
    - stopped: [leaving]
    - refused only: [ask, give, leave siding]
      why: No token can be drawn on that line clear. A train that is already out has its own token.
    - harmless: [read back]
      why: No token can be drawn on that line clear.
    - &needs-no-instrument
      harmless: [push back, coming in, wrong-line T/510, arrival, shunts, nil order, block and key, aids]
      why: It takes no new line clear, and so does not rest on the instruments.

  failed instrument: &no-block-working
    - stopped: [leaving]
    - refused only: [ask, line clear, leave siding]
      why: An unused line clear is withdrawn at both desks. A train that is already out still holds the section.
    - *needs-no-instrument

  failed axle counter: *no-block-working

  worked on paper:
    - refused only: [ask, line clear, leaving, leave siding, push back, T/806 outside, block and key, reset]
      why: What was given before the outage has been used or taken back on paper, and the rows will say which.
    - harmless: [coming in, wrong-line T/510, arrival, yard shunts, nil order, siding key, testing]
      why: It lets nothing into a section.

  Distant stuck at OFF:
    - {at: EAST, stopped: [leaving, leave siding, nil order]}
    - {<<: *too-late-to-caution, at: EAST, flagged only: [push back]}
    - {<<: *too-late-to-caution, at: WEST, flagged only: [coming in]}
    - {at: EAST, harmless: [coming in], why: The train is going away from that signal.}
    - {at: WEST, harmless: [leaving, leave siding, nil order, push back], why: The train is sent away from that signal.}
    - harmless: [wrong-line T/510, arrival, shunts, testing]
      why: It lets no train approach that signal.
    - *caution-comes-later

  Home stuck at OFF:
    - {at: WEST, stopped: [coming in]}
    - {at: WEST, track: single, stopped: [push back, Memo]}
    - at: WEST
      track: double
      harmless: [push back]
      why: It comes back by the wrong line, where it meets no Home.
    - &came-in-over-it
      at: WEST
      refused only: [arrival]
      why: Afterwards, the train is in and has stopped.
    - at: WEST
      harmless: [line clear, token, token for T/512, Starter, T/512, leave siding]
      why: The train is going away from that signal.
    - {at: EAST, stopped: [line clear, leaving, leave siding]}
    - at: EAST
      flagged only: [push back]
      why: It has turned away from that signal. The desk is alarmed in case it goes on after all.
    - at: EAST
      harmless: [coming in, arrival]
      why: The train is going away from that signal.
    - harmless: [ask, wrong-line T/510, shunts, nil order, block and key, aids]
      why: It lets no train approach that signal.

  train on the line:
    - {at: WEST, stopped: [coming in, wrong-line T/510]}
    - *came-in-over-it
    - at: WEST
      harmless: [leaving by a route]
      why: The record does not say which of two trains on a line is in front. One that runs through is stopped.
    - &shunts-up-to-it
      at: WEST
      harmless: [shunts]
      why: Shunting goes on to occupied and blocked lines, with someone in charge of it.
    - *not-over-it
    - *another-yard

  blocked line:
    - {at: WEST, stopped: [coming in, wrong-line T/510, token for T/512, Starter, T/512]}
    - at: WEST
      harmless: [Memo]
      why: It is a shunting movement, which may draw vehicles off a blocked line.
    - *came-in-over-it
    - *shunts-up-to-it
    - *not-over-it
    - *another-yard

  point the other way:
    - {at: WEST, stopped: [leaving by a route, coming in, wrong-line T/510, T/806, T/806 outside]}
    - at: WEST
      flagged only: [further route]
      why: The order's own staff set those points as they go. Nobody else may touch them meanwhile.
    - at: WEST
      harmless: [arrival]
      why: The train has shown how the point lay, and the record is voided.
    - *not-over-it
    - *another-yard

  station gate open:
    - {at: WEST, stopped: [leaving by a route, coming in, wrong-line T/510, shunts]}
    - at: WEST
      harmless: [arrival]
      why: The train is past the gate. The finding is a red entry of its own, and bars the next movement.
    - *not-over-it
    - *another-yard

  section gate open:
    - stopped: [line clear, leaving, leave siding, push back, coming in]
    - refused only: [ask]
      why: It moves nothing. Line clear is refused.
    - harmless: [wrong-line T/510, arrival, shunts, nil order, block and key, aids]
      why: It takes nothing as far as that gate.

  failed point: &out-of-order
    - {at: WEST, stopped: [leaving by a route, coming in, wrong-line T/510, shunts]}
    - *came-in-over-it
    - *not-over-it
    - *another-yard

  disconnected point: *out-of-order

  failed track circuit: *out-of-order
