"""What to do in an outage. The Outage page and the first page of the kit both say it."""

from railops.messages import msg

INSTRUCTIONS: dict[str, list[str]] = {
    msg("When RailOps does not answer"): [
        msg("Note the time. Tell the stations on each side, and the controller, that you are working on paper."),
        msg(
            "Copy the last known state on to the register pages: trains in section, live papers, "
            "failures and restrictions. Check each train with the other station."
        ),
        msg("Work the block instruments and signals as usual. An outage of RailOps is not a failure of block working."),
        msg("Write each train on the register page of its section, as it happens."),
        msg("Give PNs from the printed reserve sheet, in order. Score out each one, and write the train and the date."),
        msg(
            "For a written authority, find the route in the table of routes. Go through its checklist before you sign."
        ),
        msg(
            "Use the railway's printed form if you have it. If not, fill in two copies of the blank form "
            "from the kit, stamp them, and write the reason in the station diary (GR 5.07)."
        ),
    ],
    msg("How to number a paper"): [
        msg("Write P, the date, and a count that starts at 1 each day: P-050326-1 is the first paper of 5 March 2026."),
        msg(
            "Use one count for all forms, and write each paper in the list of papers. A form from a "
            "printed book keeps its printed number."
        ),
        msg("Never continue the serial numbers of RailOps. They have no P, so the two can never be the same."),
    ],
    msg("When RailOps is back"): [
        msg("The desk asks if you worked any train on paper. Answer yes, or open Outage and then Catch up."),
        msg(
            "Enter every train and every paper before you ask RailOps for anything new. Type the number "
            "that you wrote on each paper."
        ),
        msg("Keep the written pages with the station's records. Print a new kit."),
    ],
}
