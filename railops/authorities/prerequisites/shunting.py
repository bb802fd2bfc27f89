"""Prerequisites of shunting, by how far out it goes."""

from collections.abc import Iterator

from railops import words
from railops.authorities.document import Evidence
from railops.authorities.movement import Movement
from railops.authorities.prerequisites.block import line_clear_evidence, section_remedy
from railops.authorities.prerequisites.check import Check, Prerequisite, Remedy
from railops.layout.models import Limit, Route, Track
from railops.layout.yard import Side
from railops.reasons import Reason
from railops.working import next_step, sections, shunting
from railops.working.models import Block, BlockKind, Item, Passage


def _outside(movement: Movement, *limits: Limit) -> Iterator[tuple[Route, Side, Track]]:
    for route in movement.routes_to(*limits):
        if track := movement.yard.track_fouled_by(route):
            yield route, movement.yard.side_of(route), track


def _train_ahead(movement: Movement, route: Route) -> Passage | None:
    allowed = route == movement.route and "behind_train" in movement.conditions
    return shunting.train_ahead(movement.side, movement.train) if allowed else None


def _stands_at_outer(movement: Movement, side: Side) -> bool:
    """The confirmation must have been made of this train, so after it entered the section."""
    if side != movement.side or "train_at_outer" not in movement.conditions:
        return False
    coming = shunting.train_for_outer(side)
    entered = coming and (coming.entered_at or coming.acknowledged_at)
    if not entered or movement.why_unconfirmed(Item.TRAIN_AT_OUTER):
        return False
    return movement.confirmations[Item.TRAIN_AT_OUTER].at >= entered


def _section_evidence(side: Side, detail: str) -> Evidence:
    return Evidence(kind="section", subject=str(side), label=f"Section {side.section}", detail=detail)


def _block_evidence(side: Side, block: Block) -> Evidence:
    return Evidence(
        kind="block", subject=str(side), label=f"Section {side.section}",
        detail=f"{block.get_kind_display().capitalize()}, PN {words.figures_and_words(block.pn or '')}",
        at=block.received_at, entry=block.received_seq, pn_received=block.pn,
    )  # fmt: skip


def _block_remedy(side: Side, track: Track, kind: BlockKind) -> Remedy | None:
    begun = Block.objects.filter(track=track, station=side.station).first()
    fixed = {"with": str(side), "kind": begun.kind if begun else kind.value}
    if begun is None:
        return Remedy("ask_block", fixed, {"reason": "Shunting"})
    return Remedy(action, fixed) if (action := next_step.for_block(side, begun)) else None


class NoTrainApproaching(Prerequisite):
    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        yard = movement.yard
        for side in yard.sides:
            routes = [route for route in movement.routes if route.side == side.neighbour]
            if not routes or not side.section.single:
                continue
            label = f"No train is approaching from {side}"
            if side.outward not in movement.tracks and sections.may_shunt_in_the_face(yard.station):
                continue
            if _stands_at_outer(movement, side):
                yield Check(f"{label}, but for the one that stands at the Outer", rule)
                continue
            fog = ", and there is fog" if sections.in_fog(yard.station) else ""
            reasons = [
                Reason("train_approaching", f"Train {p.train} {sections.describe(p)}{fog}", rule, p.train)
                for p in sections.approaching(side)
            ]
            yield Check(label, rule, reasons, evidence=_section_evidence(side, "No train approaching"))


class SectionFree(Prerequisite):
    """Trains that approach on a single line are left to `no_train_approaching`."""

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        station = movement.yard.station
        for route, side, track in _outside(movement, *Limit):
            ahead = _train_ahead(movement, route)
            causes = [
                *sections.trains_on(track, apart_from=sections.approaching(side) if side.section.single else [ahead]),
                *sections.authorities_on(track, but=movement.issued),
                *sections.blocks_on(track, but_those_of=station),
                *sections.obstructions_on(track),
            ]
            reasons = [*sections.not_clear(track, causes, rule), *sections.key_out(track, station=station)]
            evidence = _section_evidence(side, f"Train {ahead.train} is ahead, travelling away") if ahead else None
            yield Check(f"Nothing else holds {track}", rule, reasons, evidence=evidence)


class Blocked(Prerequisite):
    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        for route, side, track in _outside(movement, Limit.BLOCK_AHEAD, Limit.BLOCK_REAR):
            if _train_ahead(movement, route):
                continue
            kind = BlockKind.FORWARD if route.limit == Limit.BLOCK_AHEAD else BlockKind.BACK
            label = f"The section to {side} is blocked {kind.value}, under PN"
            if block := shunting.block_on(track, side.station):
                yield Check(label, rule, evidence=_block_evidence(side, block))
            else:
                reason = Reason("not_blocked", f"The section to {side} is not blocked {kind.value}", rule)
                yield Check(label, rule, [reason], _block_remedy(side, track, kind))


class KeyGiven(Prerequisite):
    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        for route, side, track in _outside(movement, Limit.BLOCK_AHEAD, Limit.FIRST_STOP_SIGNAL):
            # A single line's instrument keeps its key while a train is in the section.
            if not side.section.shunt_key or (route == movement.route and "train_at_outer" in movement.conditions):
                continue
            label = "The train has the shunt key"
            block = shunting.block_on(track, side.station)
            if key := shunting.key_with(track, side.station, movement.train):
                evidence = Evidence(
                    kind="shunt_key", subject=str(side), label="Shunt key", detail=f"With train {key.train}",
                    at=key.at, entry=key.entry_seq,
                )  # fmt: skip
                yield Check(label, rule, evidence=evidence)
            elif block and block.kind == BlockKind.KEY_STUCK:
                yield Check(
                    f"Our shunt key is stuck, and {side} has taken out theirs",
                    "BWM B 3.7.7",
                    evidence=_block_evidence(side, block),
                )
            else:
                reason = Reason("shunt_key_not_given", f"Train {movement.train} has not been given the shunt key", rule)
                yield Check(
                    label, rule, [reason], Remedy("give_shunt_key", {"train": movement.train, "with": str(side)})
                )
                if side.section.single:
                    remedy = _block_remedy(side, track, BlockKind.KEY_STUCK)
                    yield Check(
                        f"If the key is stuck, {side} takes out theirs", "BWM B 3.7.7", remedy=remedy, offer=True
                    )


class LineClearToShunt(Prerequisite):
    """Line clear that was asked for shunting, and the token where there is one. It lasts until the train is back."""

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        side, passage, train = movement.side, movement.departure, movement.train
        label = f"Line clear for shunting, with its reason, is in hand from {side}"
        gone = bool(movement.issued and passage and passage.started)
        reasons = [] if gone else list(sections.no_line_clear(side, passage, train))
        if passage and not passage.shunting:
            reasons = [Reason("no_line_clear", f"Line clear for train {train} was not asked for shunting", rule)]
        if passage is None:
            remedy = Remedy("ask_line_clear", {"train": train, "with": str(side)}, {"shunting": ""})
            yield Check(label, rule, reasons, remedy)
        elif reasons:
            yield Check(label, rule, reasons, section_remedy(movement, passage, None) if passage.shunting else None)
        else:
            yield Check(label, rule, list(sections.intruders(passage)), evidence=line_clear_evidence(side, passage))
        if side.section.has_tokens and not movement.so("paper_line_clear"):
            yield from HasToken().checks(movement, rule)


class HasToken(Prerequisite):
    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        side, passage, train, label = movement.side, movement.departure, movement.train, "The train has the token"
        if passage and passage.token:
            yield Check(label, rule, evidence=_section_evidence(side, f"Token {passage.token}"))
        else:
            reason = Reason("no_token", f"Train {train} has not been given the token", rule)
            yield Check(label, rule, [reason], Remedy("issue_token", {"train": train, "with": str(side)}))
