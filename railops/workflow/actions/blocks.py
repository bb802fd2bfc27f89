"""Blocking a section forward or back, and the shunt key. All of it is written in red.

A stuck shunt key calls for the same exchange as a block (BWM B 3.7.7), so it is a third kind of one.
With a neighbour on paper, our station records both halves.
"""

from collections.abc import Iterator
from typing import Self

from pydantic import Field, model_validator

from railops.layout.models import Station, Track
from railops.layout.yard import Side
from railops.reasons import OURS, Reason
from railops.register.private_numbers import Purpose
from railops.workflow.actions.line_clear import mismatch
from railops.workflow.fact import Fact
from railops.workflow.fields import KindOfBlock, Pn, Remark, Why
from railops.workflow.section_action import SectionAction, SideAction
from railops.workflow.turn import Turn
from railops.working import sections, shunting
from railops.working.models import Block, BlockKind, Hold, ShuntKey

RULE = "GR 8.06"


def _track(side: Side, asker: Station, kind: BlockKind) -> Track:
    ahead, behind = (side.outward, side.inward) if asker == side.station else (side.inward, side.outward)
    return behind if kind == BlockKind.BACK else ahead


def _in_the_way(track: Track, asker: Station) -> list[str]:
    """The asker's own shunting is no bar: it may have gone out behind a train that is now clear."""
    others = sections.authorities_on(track, but_those_of=asker)
    return [*sections.trains_on(track), *others, *sections.obstructions_on(track)]


def _may_block(track: Track, asker: Station) -> Iterator[Reason]:
    yield from sections.not_clear(track, [*_in_the_way(track, asker), *sections.blocks_on(track)], RULE)
    yield from sections.key_out(track, station=asker)


class _OnBlock(SideAction):
    kind: KindOfBlock | None = Field(None, title="Kind, if there are two")

    @model_validator(mode="after")
    def _kind_fits(self) -> Self:
        if self.kind == BlockKind.KEY_STUCK and not (self.side.section.single and self.side.section.shunt_key):
            raise ValueError("key_stuck is for a single line that has shunt keys")
        return self

    def _blocks(self, asker: Station) -> list[Block]:
        blocks = Block.objects.filter(track__section=self.side.section, station=asker)
        return list(blocks.filter(kind=self.kind) if self.kind else blocks)


class AskBlock(_OnBlock):
    name = "ask_block"
    title = "Ask to block the section"
    advice = "Forward is the line on which your trains leave; back is the line on which they come in."

    kind: KindOfBlock
    reason: Why

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from _may_block(_track(self.side, turn.station, self.kind), turn.station)

    def apply(self, turn: Turn) -> None:
        block, _ = Block.objects.update_or_create(
            track=_track(self.side, turn.station, self.kind),
            station=turn.station,
            defaults={"kind": self.kind, "reason": self.reason},
        )
        turn.both(self.side, f"{turn.station} asks for a {block.get_kind_display()}: {self.reason}.", red=True)


class AllowBlock(_OnBlock):
    """A neighbour on paper need not be recorded as asking. If its kind is not given, both lines are held."""

    name = "allow_block"
    title = "Allow block"

    reason: Remark = Field("", title="Their reason, if they work on paper")

    def _asked(self) -> list[Block]:
        far = self.side.neighbour
        if not self.side.on_paper:
            return [block for block in self._blocks(far) if not block.allowed_at][:1]
        kinds = [self.kind] if self.kind else [BlockKind.BACK, BlockKind.FORWARD]
        by_track = {_track(self.side, far, kind): kind for kind in kinds}
        return [Block(track=track, station=far, kind=kind, reason=self.reason) for track, kind in by_track.items()]

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not (asked := self._asked()):
            yield Reason("not_asked", f"{self.side} is not asking for a block", RULE)
        for block in asked:
            yield from _may_block(block.track, self.side.neighbour)

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(f"Block allowed to {self.side}")

    def apply(self, turn: Turn) -> None:
        for block in self._asked():
            block.allowed_at, block.pn = turn.now, turn.pn
            block.received_at = turn.now if self.side.on_paper else None
            block.save()
            key = " Its own shunt key is taken out and kept." if block.kind == BlockKind.KEY_STUCK else ""
            turn.both(self.side, f"{turn.station} allows the {block}.{key}", red=True)


class RefuseBlock(_OnBlock):
    name = "refuse_block"
    title = "Refuse block"

    reason: Why

    def _asked(self) -> list[Block]:
        asker = self.side.station if self.side.on_paper else self.side.neighbour
        return [block for block in self._blocks(asker) if not block.allowed_at]

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._asked() and not self.side.on_paper:
            yield Reason("not_asked", f"{self.side} is not asking for a block", RULE)

    def apply(self, turn: Turn) -> None:
        asked = self._asked()
        turn.both(
            self.side, f"The {asked[0] if asked else f'block by {self.side}'} is refused: {self.reason}.", red=True
        )
        if asked:
            asked[0].delete()


class ReceiveBlock(_OnBlock):
    name = "receive_block"
    title = "Receive block"
    reads_back = True

    pn: Pn

    def _block(self) -> Block | None:
        station = self.side.station
        waiting = [
            block
            for block in self._blocks(station)
            if not block.received_at and not block.lift_pn and (block.allowed_at or self.side.on_paper)
        ]
        if not waiting and self.side.on_paper and self.kind and not self._blocks(station):
            return Block(track=_track(self.side, station, self.kind), station=station, kind=self.kind)
        return min(waiting, key=lambda block: block.pn != self.pn, default=None)

    def check(self, turn: Turn) -> Iterator[Reason]:
        if (block := self._block()) is None:
            yield Reason("not_given", f"No block that you asked of {self.side} is waiting for its PN", RULE)
        elif self.side.on_paper:
            yield from _may_block(block.track, turn.station)
        elif block.pn != self.pn:
            yield mismatch(self.side)

    def apply(self, turn: Turn) -> None:
        block = self._block()
        assert block
        block.allowed_at, block.pn = block.allowed_at or turn.now, self.pn
        block.received_at, block.received_seq = turn.now, turn.stamp.entry_seq
        block.save()
        turn.both(self.side, f"The {block} is in force.", red=True, pn=self.pn)


class LiftBlock(_OnBlock):
    """A request that was never answered is simply withdrawn, with no PN."""

    name = "lift_block"
    title = "Lift block"
    bell = "5"

    def _block(self) -> Block | None:
        def last_choice(block: Block) -> tuple[bool, bool]:
            return bool(block.lift_pn), any(self._in_use(block))

        return min(self._blocks(self.side.station), key=last_choice, default=None)

    def _in_use(self, block: Block) -> Iterator[Reason]:
        if not block.allowed_at:
            return
        for hold in Hold.objects.filter(track=block.track, authority__station=block.station):
            message = f"{hold.authority} is live: take it back, and close it first"
            yield Reason("authority_outstanding", message, RULE, str(hold.authority))
        yield from sections.key_out(block.track)

    def check(self, turn: Turn) -> Iterator[Reason]:
        if block := self._block():
            yield from self._in_use(block)
        else:
            yield Reason("not_blocked", f"You have no block towards {self.side}", RULE)

    def wants_pn(self, turn: Turn) -> Purpose | None:
        block = self._block()
        return Purpose(f"Block lifted with {self.side}") if block and block.allowed_at else None

    def apply(self, turn: Turn) -> None:
        block = self._block()
        assert block
        verb = "lifts its" if block.allowed_at else "no longer asks for a"
        turn.both(self.side, f"{turn.station} {verb} {block.get_kind_display()}.", red=True)
        if self.side.on_paper or not block.allowed_at:
            block.delete()
        else:
            block.lift_pn = turn.pn
            block.save()


class AgreeLift(_OnBlock):
    name = "agree_lift"
    title = "Agree that the block is lifted"
    bell = "5"
    reads_back = True

    pn: Pn

    def _lifted(self) -> list[Block]:
        blocks = self._blocks(self.side.neighbour)
        if self.side.on_paper:
            return [block for block in blocks if block.pn == blocks[0].pn]  # those allowed together
        return [block for block in blocks if block.lift_pn == self.pn][:1]

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not any(block.lift_pn or self.side.on_paper for block in self._blocks(self.side.neighbour)):
            yield Reason("pn_mismatch", f"{self.side} is not lifting a block, so no PN can match", RULE)
        elif not self._lifted():
            yield mismatch(self.side)

    def apply(self, turn: Turn) -> None:
        for block in self._lifted():
            key = f" {turn.station} puts back its shunt key." if block.kind == BlockKind.KEY_STUCK else ""
            turn.both(self.side, f"The {block} is lifted.{key}", red=True, pn=self.pn)
            block.delete()


class GiveShuntKey(SectionAction):
    name = "give_shunt_key"
    title = "Give shunt key"

    def check(self, turn: Turn) -> Iterator[Reason]:
        side, track = self.side, self.side.outward
        if not side.section.shunt_key:
            yield Reason("no_shunt_key", f"The instruments of {side.section} have no shunt key", OURS)
        yield from sections.key_out(track)
        if side.section.single:
            causes = [*_in_the_way(track, turn.station), *sections.blocks_on(track, but_those_of=turn.station)]
            yield from sections.not_clear(track, causes, "GR 8.11-8.12")
        elif not shunting.block_on(track, turn.station) and not shunting.train_ahead(side, self.train):
            message = "The shunt key comes out only at Train On Line: block the section forward first"
            yield Reason("not_blocked", message, "BWM C 1.4(b)")

    def apply(self, turn: Turn) -> None:
        ShuntKey.objects.create(
            station=turn.station, track=self.side.outward, train=self.train, at=turn.now, entry_seq=turn.stamp.entry_seq
        )
        turn.both(self.side, f"The shunt key of {turn.station} is given to train {self.train}.")


class ReturnShuntKey(SideAction, Fact):
    name = "return_shunt_key"
    title = "Shunt key is back"
    endangers = False  # the key comes back with the order, in either sequence, and the order still holds the track

    def statement(self) -> str:
        return f"The shunt key of {self.side.station} is back in its instrument."

    def record(self, turn: Turn) -> None:
        ShuntKey.objects.filter(station=turn.station, track=self.side.outward, at__lte=turn.at).delete()
        turn.tell(self.side, self.statement())
