"""Blocking a section forward or back. All of it is written in red.

A stuck shunt key needs the same exchange as a block (BWM B 3.7.7), so it is treated as a third kind of block. With a
neighbour on paper, our station records both halves of each exchange.
"""

from collections.abc import Iterator
from typing import Self

from pydantic import Field, model_validator

from railops.interlocking import permissions
from railops.interlocking.permission import Kind
from railops.interlocking.state import first
from railops.layout.models import Station, Track
from railops.layout.values import plain_track
from railops.layout.yard import Side
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.register.private_numbers import Purpose
from railops.vocabulary import BlockKind
from railops.workflow.actions.common import close_paper_first, pn_mismatch
from railops.workflow.fields import KindOfBlock, Pn, Remark, Why
from railops.workflow.section_action import SideAction
from railops.workflow.turn import Turn
from railops.working.models import Block


def _track_to_block(side: Side, asker: Station, kind: BlockKind) -> Track:
    """A block back holds the line on which the asker's trains come in. Any other holds the one they leave by."""
    ahead, behind = (side.outward, side.inward) if asker == side.station else (side.inward, side.outward)
    return behind if kind == BlockKind.BACK else ahead


def _why_not_to_block(turn: Turn, track: Track, asker: Station) -> list[Reason]:
    return turn.unmet(permissions.block(asker.code, plain_track(track)))


class _OnBlock(SideAction):
    kind: KindOfBlock | None = Field(None, title=msg("Kind, if there are two"))

    @model_validator(mode="after")
    def _kind_fits(self) -> Self:
        if self.kind == BlockKind.KEY_STUCK and not (self.side.section.single and self.side.section.shunt_key):
            raise ValueError(msg("key_stuck is for a single line that has shunt keys"))
        return self

    @property
    def _rule(self) -> str:
        stuck = self.kind == BlockKind.KEY_STUCK
        return "BWM B 3.7.7" if stuck else permissions.block_rule(plain_track(self.side.outward))

    def _blocks_of(self, asker: Station) -> list[Block]:
        blocks = Block.objects.filter(track__section=self.side.section, station=asker)
        return list(blocks.filter(kind=self.kind) if self.kind else blocks)


class AskBlock(_OnBlock):
    name = "ask_block"
    title = msg("Ask to block the section")
    advice = msg("Forward is the line on which your trains leave; back is the line on which they come in.")

    kind: KindOfBlock
    reason: Why

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from _why_not_to_block(turn, _track_to_block(self.side, turn.station, self.kind), turn.station)

    def apply(self, turn: Turn) -> None:
        Block.objects.update_or_create(
            track=_track_to_block(self.side, turn.station, self.kind),
            station=turn.station,
            defaults={"kind": self.kind, "reason": self.reason},
        )
        text = self.msg("{station} asks for a {kind}: {reason}.", station=turn.station, kind=self.kind.label)
        turn.write_at_both_ends(self.side, text, red=True)


class AllowBlock(_OnBlock):
    """A neighbour on paper asks by telephone, so its request need not be on record.

    If `kind` is left out for such a neighbour, both lines are blocked.
    """

    name = "allow_block"
    title = msg("Allow block")

    reason: Remark = Field("", title=msg("Their reason, if they work on paper"))

    def _asked(self) -> list[Block]:
        far = self.side.neighbour
        if not self.side.on_paper:
            return [block for block in self._blocks_of(far) if not block.allowed_at][:1]
        kinds = [self.kind] if self.kind else [BlockKind.BACK, BlockKind.FORWARD]
        by_track = {_track_to_block(self.side, far, kind): kind for kind in kinds}
        return [Block(track=track, station=far, kind=kind, reason=self.reason) for track, kind in by_track.items()]

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not (asked := self._asked()):
            yield Reason(Code.NOT_ASKED, self.msg("{side} is not asking for a block"), self._rule)
        for block in asked:
            yield from _why_not_to_block(turn, block.track, self.side.neighbour)

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(self.msg("Block allowed to {side}"))

    def apply(self, turn: Turn) -> None:
        for block in self._asked():
            block.allowed_at, block.pn = turn.now, turn.pn
            block.received_at = turn.now if self.side.on_paper else None
            block.save()
            turn.write_at_both_ends(
                self.side, msg("{station} allows the {block}.", station=turn.station, block=block), red=True
            )
            if block.kind == BlockKind.KEY_STUCK:
                turn.write_at_both_ends(self.side, msg("Its own shunt key is taken out and kept."))


class RefuseBlock(_OnBlock):
    name = "refuse_block"
    title = msg("Refuse block")
    reversible = True

    reason: Why

    def _asked(self) -> list[Block]:
        asker = self.side.station if self.side.on_paper else self.side.neighbour
        return [block for block in self._blocks_of(asker) if not block.allowed_at]

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._asked() and not self.side.on_paper:
            yield Reason(Code.NOT_ASKED, self.msg("{side} is not asking for a block"), self._rule)

    def apply(self, turn: Turn) -> None:
        if block := first(self._asked()):
            turn.write_at_both_ends(self.side, self.msg("The {block} is refused: {reason}.", block=block), red=True)
            block.delete()
        else:
            turn.write_at_both_ends(self.side, self.msg("The block by {side} is refused: {reason}."), red=True)


class ReceiveBlock(_OnBlock):
    name = "receive_block"
    title = msg("Receive block")
    reversible = True
    reads_back_pn = True

    pn: Pn

    def _block(self) -> Block | None:
        """The block that waits for its PN. Of two, it is the one whose PN was heard."""
        station = self.side.station
        waiting = [
            block
            for block in self._blocks_of(station)
            if not block.received_at and not block.lift_pn and (block.allowed_at or self.side.on_paper)
        ]
        if not waiting and self.side.on_paper and self.kind and not self._blocks_of(station):
            return Block(track=_track_to_block(self.side, station, self.kind), station=station, kind=self.kind)
        return min(waiting, key=lambda block: block.pn != self.pn, default=None)

    def check(self, turn: Turn) -> Iterator[Reason]:
        if (block := self._block()) is None:
            yield Reason(
                Code.NOT_GIVEN, self.msg("No block that you asked of {side} is waiting for its PN"), self._rule
            )
        elif self.side.on_paper:
            yield from _why_not_to_block(turn, block.track, turn.station)
        elif block.pn != self.pn:
            yield pn_mismatch(self.side)

    def apply(self, turn: Turn) -> None:
        block = self._block()
        assert block
        block.allowed_at, block.pn = block.allowed_at or turn.now, self.pn
        block.received_at, block.received_seq = turn.now, turn.stamp.entry_seq
        block.save()
        turn.write_at_both_ends(self.side, msg("The {block} is in force.", block=block), red=True, pn=self.pn)


class LiftBlock(_OnBlock):
    """A request that was never answered is simply withdrawn, with no PN."""

    name = "lift_block"
    title = msg("Lift block")
    reversible = True
    bell = "5"

    def _block(self, turn: Turn) -> Block | None:
        """Of two blocks, lift first one that is not being lifted already, and then one that is not in use."""
        blocks = self._blocks_of(self.side.station)
        return min(blocks, key=lambda block: (bool(block.lift_pn), any(self._in_use(turn, block))), default=None)

    def _in_use(self, turn: Turn, block: Block) -> Iterator[Reason]:
        if not block.allowed_at:
            return
        for held in permissions.holders(turn.state, plain_track(block.track)):
            if held.kind == Kind.KEY:
                yield Reason(Code.SHUNT_KEY_OUT, held.words, "BWM B 3.9-3.11")
            elif held.paper and held.station == turn.station.code:
                yield close_paper_first(held.paper, self._rule)

    def check(self, turn: Turn) -> Iterator[Reason]:
        if block := self._block(turn):
            yield from self._in_use(turn, block)
        else:
            yield Reason(Code.NOT_BLOCKED, self.msg("You have no block towards {side}"), self._rule)

    def wants_pn(self, turn: Turn) -> Purpose | None:
        block = self._block(turn)
        return Purpose(self.msg("Block lifted with {side}")) if block and block.allowed_at else None

    def apply(self, turn: Turn) -> None:
        block = self._block(turn)
        assert block
        kind = BlockKind(block.kind).label
        if block.allowed_at:
            text = msg("{station} lifts its {kind}.", station=turn.station, kind=kind)
        else:
            text = msg("{station} no longer asks for a {kind}.", station=turn.station, kind=kind)
        turn.write_at_both_ends(self.side, text, red=True)
        if self.side.on_paper or not block.allowed_at:
            block.delete()
        else:
            block.lift_pn = turn.pn
            block.save()


class AgreeLift(_OnBlock):
    name = "agree_lift"
    title = msg("Agree that the block is lifted")
    reversible = True
    bell = "5"
    reads_back_pn = True

    pn: Pn

    def _lifted(self) -> list[Block]:
        blocks = self._blocks_of(self.side.neighbour)
        if self.side.on_paper:
            return [block for block in blocks if block.pn == blocks[0].pn]  # those allowed together
        return [block for block in blocks if block.lift_pn == self.pn][:1]

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not any(block.lift_pn or self.side.on_paper for block in self._blocks_of(self.side.neighbour)):
            yield Reason(
                Code.PN_MISMATCH, self.msg("{side} is not lifting a block. Ask them to do that first"), self._rule
            )
        elif not self._lifted():
            yield pn_mismatch(self.side)

    def apply(self, turn: Turn) -> None:
        for block in self._lifted():
            turn.write_at_both_ends(self.side, msg("The {block} is lifted.", block=block), red=True, pn=self.pn)
            if block.kind == BlockKind.KEY_STUCK:
                turn.write_at_both_ends(self.side, msg("{station} puts back its shunt key.", station=turn.station))
            block.delete()
