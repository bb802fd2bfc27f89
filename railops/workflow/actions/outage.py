"""Saying that trains were worked on paper, and that the register has caught up with them."""

from collections.abc import Iterator

from pydantic import Field

from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.workflow.action import Action, unconfirmed
from railops.workflow.fields import Tick
from railops.workflow.turn import Turn
from railops.working.models import Outage


class WorkedOnPaper(Action):
    """From now until `caught_up`, the station's sections count as unknown at both their ends."""

    name = "worked_on_paper"
    title = msg("Trains were worked on paper")
    advice = msg("Nothing can be sent into your sections until you have written those trains up and said so.")
    fact = True

    def apply(self, turn: Turn) -> None:
        Outage.objects.get_or_create(station=turn.station, defaults={"at": turn.now})
        text = msg(
            "{station} has worked trains on paper. Its sections count as unknown until it has caught up.",
            station=turn.station,
        )
        turn.write(text, red=True)
        for side in turn.yard.sides:
            if not turn.far_draft(side):
                turn.write_at_far_end(side, text + " " + msg("If you did too, write up your own register."), alarm=True)


class CaughtUp(Action):
    name = "caught_up"
    title = msg("The register has caught up")
    needs_certificate = False

    all_entered: Tick = Field(False, title=msg("Every train, paper and failure on the paper record is entered"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if turn.station.code not in turn.state.catching_up:
            yield Reason(
                Code.NOT_CATCHING_UP,
                msg("{station} has not said that it worked trains on paper", station=turn.station),
                OURS,
            )
        yield from unconfirmed(self.all_entered, "all_entered", msg("everything on paper is entered"), OURS)

    def apply(self, turn: Turn) -> None:
        Outage.objects.filter(station=turn.station).delete()
        text = msg("{station} has caught up with its paper record.", station=turn.station)
        turn.write(text, red=True)
        for side in turn.yard.sides:
            if not turn.far_draft(side):
                turn.write_at_far_end(side, text, red=True)
