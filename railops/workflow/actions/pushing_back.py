"""Letting a train that cannot go on push back to the station in rear (SR 4.12)."""

from railops.interlocking import permissions
from railops.interlocking.effects import unwarned
from railops.interlocking.passage import Step
from railops.messages import msg
from railops.reasons import Reason
from railops.register.private_numbers import Purpose
from railops.vocabulary import RouteKind
from railops.workflow.section_action import SectionAction
from railops.workflow.turn import Turn
from railops.working import passages


class PermitPushBack(SectionAction):
    """The station in rear gives this permission. It holds the section's gates shut.

    On a double line the train then comes in by the wrong line, on a T/510.
    """

    name = "permit_push_back"
    title = msg("Permit a train to push back")
    advice = msg("Give the PN to the Loco Pilot or Guard. On a double line the train must stop outside, for a T/510.")

    def check(self, turn: Turn) -> list[Reason]:
        return turn.unmet(permissions.push_back(turn.state, turn.plain_side(self.side), self.train))

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(self.msg("Pushing back from towards {side}"), train=self.train)

    def apply(self, turn: Turn) -> None:
        passage = passages.take_step(turn.outbound_or_begin(self.side, self.train), Step.PUSH_BACK)
        passages.hold_guarded_gates(turn.state, self.side, passage)
        turn.write_at_both_ends(
            self.side, self.msg("{station} permits train {train} to push back.", station=turn.station), red=True
        )
        turn.write_at_far_end(self.side, alarm=True)
        turn.put_in_train_row(self.side, passage)
        for hazard in unwarned(turn.state, turn.plain_side(self.side), self.train):
            turn.write(msg("Warn it of {hazard}.", hazard=hazard.words))
        if not self.side.section.single:
            turn.gives["advice"] = self._how_it_comes_in(turn)
            turn.write(turn.gives["advice"])
            turn.write(msg("Once it is in, suspend block working (BWM C 8.3)."))

    def _how_it_comes_in(self, turn: Turn) -> str:
        ways_in = turn.plain_station.routes_by(turn.plain_side(self.side), RouteKind.RECEPTION)
        if any(route.wrong_line for route in ways_in):
            return msg("It must stop outside the station, and come in on a T/510.")
        return self.msg("The layout has no wrong-line route from {side}, so its T/510 must be written by hand.")
