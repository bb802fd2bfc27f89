"""Conditions for shunting outside the station section, or from one line to another."""

from collections.abc import Iterator

from railops import words
from railops.interlocking import hazards, next_step, permissions
from railops.interlocking.conditions import yard
from railops.interlocking.conditions.wording import section_evidence
from railops.interlocking.layout import Route, Side, Track
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import Block, BlockedLine, StandingTrain, first
from railops.messages import capitalised, msg
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import BlockKind, Limit

_STUCK_KEY_RULE = "BWM B 3.7.7"
_BLOCKED = {
    BlockKind.FORWARD: msg("The section to {side} is blocked forward, under PN"),
    BlockKind.BACK: msg("The section to {side} is blocked back, under PN"),
}
_NOT_BLOCKED = {
    BlockKind.FORWARD: msg("The section to {side} is not blocked forward"),
    BlockKind.BACK: msg("The section to {side} is not blocked back"),
}


def _routes_into_the_section(case: Case, *limits: Limit) -> Iterator[tuple[Route, Side, Track]]:
    """Each of the order's routes that has one of these limits, with its side and the track that it fouls."""
    for route in case.permission.routes:
        if route.limit in limits and (track := route.track_fouled()):
            yield route, route.side, track


def _block_evidence(side: Side, block: Block) -> Evidence:
    return Evidence(
        kind="block",
        subject=side.name,
        label=msg("Section {section}", section=side.section),
        detail=msg(
            "{block}, PN {pn}",
            block=capitalised(BlockKind(block.kind).label),
            pn=words.figures_and_words(str(block.pn)),
        ),
        at=block.received_at,
        entry=block.received_seq,
        pn_received=block.pn,
    )


def _block_remedy(case: Case, side: Side, track: Track, kind: BlockKind) -> Remedy | None:
    begun = first(block for block in case.state.blocks if (block.track, block.station) == (track, side.station))
    if begun is None:
        return Remedy("ask_block", {"with": side.name, "kind": kind.value}, suggested={"reason": msg("Shunting")})
    action = next_step.for_block(side, begun)
    return Remedy(action, {"with": side.name, "kind": begun.kind}) if action else None


def blocked(case: Case, rule: str) -> Iterator[Check]:
    """Behind a train that is travelling away no block is needed, until that train is out (GR 8.06(3))."""
    for route, side, track in _routes_into_the_section(case, Limit.BLOCK_AHEAD, Limit.BLOCK_REAR):
        behind_a_train = route == case.route and case.permission.issued_when("behind_train")
        if behind_a_train and (ahead := permissions.train_ahead(case.state, side, case.train)):
            label = msg("Train {train} is ahead, travelling away", train=ahead.train)
            yield Check(label, rule, evidence=section_evidence(side, label))
        else:
            kind = BlockKind.FORWARD if route.limit == Limit.BLOCK_AHEAD else BlockKind.BACK
            yield _block_in_force(case, rule, side=side, track=track, kind=kind)


def _block_in_force(case: Case, rule: str, *, side: Side, track: Track, kind: BlockKind) -> Check:
    label = _BLOCKED[kind].filled(side=side.name)
    if block := case.state.block_in_force(track, side.station):
        return Check(label, rule, evidence=_block_evidence(side, block))
    reason = Reason(Code.NOT_BLOCKED, _NOT_BLOCKED[kind].filled(side=side.name), rule)
    return Check(label, rule, [reason], remedy=_block_remedy(case, side, track, kind))


def key_given(case: Case, rule: str) -> Iterator[Check]:
    for route, side, track in _routes_into_the_section(case, Limit.BLOCK_AHEAD, Limit.FIRST_STOP_SIGNAL):
        # A single line's instrument keeps its key while a train is in the section.
        if side.shunt_key and not (route == case.route and case.permission.issued_when("train_at_outer")):
            yield from _key(case, rule, side, track)


def _key(case: Case, rule: str, side: Side, track: Track) -> Iterator[Check]:
    label, far = msg("The train has the shunt key"), side.name
    block = case.state.block_in_force(track, side.station)
    if key := case.state.key_with(track, side.station, case.train):
        evidence = Evidence(
            kind="shunt_key",
            subject=far,
            label=msg("Shunt key"),
            detail=msg("With train {train}", train=key.train),
            at=key.at,
            entry=key.entry_seq,
        )
        yield Check(label, rule, evidence=evidence)
    elif block and block.kind == BlockKind.KEY_STUCK:
        stuck = msg("Our shunt key is stuck, and {station} has taken out theirs", station=far)
        yield Check(stuck, _STUCK_KEY_RULE, evidence=_block_evidence(side, block))
    else:
        message = msg("Train {train} has not been given the shunt key", train=case.train)
        reason = Reason(Code.SHUNT_KEY_NOT_GIVEN, message, rule)
        yield Check(label, rule, [reason], remedy=Remedy("give_shunt_key", {"train": case.train, "with": far}))
        if side.single:
            remedy = _block_remedy(case, side, track, BlockKind.KEY_STUCK)
            yield Check(
                msg("If the key is stuck, {station} takes out theirs", station=far),
                _STUCK_KEY_RULE,
                remedy=remedy,
                offer=True,
            )


def key_free(case: Case, rule: str) -> Iterator[Check]:
    """Whether the instrument would give its key up."""
    state, side, reasons = case.state, case.side, []
    if not side.shunt_key:
        message = msg("The instruments of {section} have no shunt key", section=side.section)
        reasons.append(Reason(Code.NO_SHUNT_KEY, message, OURS))
    block = state.block_in_force(side.outward, side.station)
    shows_train_on_line = block or permissions.train_ahead(state, side, case.train)
    if not side.single and not shows_train_on_line:
        message = msg("The shunt key comes out only at Train On Line: block the section forward first")
        reasons.append(Reason(Code.NOT_BLOCKED, message, rule))
    yield Check(msg("The shunt key can be taken out"), rule, reasons)


def to_another_line(case: Case, rule: str) -> Iterator[Check]:
    """The train starts where the order says, and its crew is told of all that is on the line where it ends."""
    order, state = case.paper, case.state
    if not case.permission.since:
        yield from yard.train_on_line(case, rule)
    line = state.stations[order.station].lines[order.to_line]
    obstructions: list[StandingTrain | BlockedLine] = [
        *(each for each in state.standing if each.train != order.train),
        *state.blocked_lines,
    ]
    on_the_line = (each for each in obstructions if each.line == line)
    since_issue = (each for each in on_the_line if order.issued_at and each.entry_seq > order.entry_seq)
    reasons = [hazards.obstruction_by(each).reason for each in since_issue]
    yield Check(msg("The order tells of all that is on {line}", line=line), rule, reasons)
