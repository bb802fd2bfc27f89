"""What to do in an outage. The Outage page and the first page of the kit both say it."""

INSTRUCTIONS = {
    "When RailOps does not answer": [
        "Note the time. Tell the stations on each side, and the controller, that you are working on paper.",
        "Copy the last known state on to the register pages: trains in section, live papers, failures and restrictions."
        " Check each train with the other station.",
        "Work the block instruments and signals as usual. An outage of RailOps is not a failure of block working.",
        "Write each train on the register page of its section, as it happens.",
        "Give PNs from the printed reserve sheet, in order. Score out each one, and write the train and the date.",
        "For a written authority, find the route in the table of routes. Go through its checklist before you sign.",
        "Use the railway's printed form if you have it. If not, fill in two copies of the blank form from the kit,"
        " stamp them, and write the reason in the station diary (GR 5.07).",
    ],
    "How to number a paper": [
        "Write P, the date, and a count that starts at 1 each day: P-050326-1 is the first paper of 5 March 2026.",
        "Use one count for all forms, and write each paper in the list of papers."
        " A form from a printed book keeps its printed number.",
        "Never continue the serial numbers of RailOps. They have no P, so the two can never be the same.",
    ],
    "When RailOps is back": [
        "The desk asks if you worked any train on paper. Answer yes, or open Outage and then Catch up.",
        "Enter every train and every paper before you ask RailOps for anything new."
        " Type the number that you wrote on each paper.",
        "Keep the written pages with the station's records. Print a new kit.",
    ],
}
