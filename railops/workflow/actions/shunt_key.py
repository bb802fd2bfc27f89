"""The shunt key, which lets a train shunt into a single-line block section."""

from railops.interlocking import permissions
from railops.messages import msg
from railops.reasons import Reason
from railops.workflow.fact import Fact
from railops.workflow.section_action import SectionAction, SideAction
from railops.workflow.turn import Turn
from railops.working.models import ShuntKey


class GiveShuntKey(SectionAction):
    name = "give_shunt_key"
    title = msg("Give shunt key")

    def check(self, turn: Turn) -> list[Reason]:
        return turn.unmet(permissions.shunt_key(turn.state, turn.plain_side(self.side), self.train))

    def apply(self, turn: Turn) -> None:
        ShuntKey.objects.create(
            station=turn.station, track=self.side.outward, train=self.train, at=turn.now, entry_seq=turn.stamp.entry_seq
        )
        turn.write_at_both_ends(
            self.side, self.msg("The shunt key of {station} is given to train {train}.", station=turn.station)
        )


class ReturnShuntKey(SideAction, Fact):
    name = "return_shunt_key"
    title = msg("Shunt key is back")
    reversible = True
    # The key may come back before the shunting order is closed. That is no danger: the order still holds the track.
    endangers = False

    def statement(self) -> str:
        return msg("The shunt key of {station} is back in its instrument.", station=self.side.station)

    def record(self, turn: Turn) -> None:
        ShuntKey.objects.filter(station=turn.station, track=self.side.outward, at__lte=turn.at).delete()
        turn.write_at_far_end(self.side, self.statement())
