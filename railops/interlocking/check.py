"""The one check. It refuses a new permission, rechecks a live one, judges a movement, and fills the checklist."""

from collections.abc import Iterator
from dataclasses import replace

from railops import citations, words
from railops.interlocking import effects, permissions
from railops.interlocking.conditions import CONDITIONS
from railops.interlocking.conditions.wording import from_a_form
from railops.interlocking.hazards import not_clear
from railops.interlocking.layout import Approach, Line, Piece, Track
from railops.interlocking.permission import Case, Check, Claim, Evidence, Kind, Permission
from railops.interlocking.permissions import SIGNALS, TRAINS
from railops.interlocking.state import State
from railops.messages import capitalised, msg
from railops.reasons import OURS, Code, Reason


def check(permission: Permission, state: State) -> list[Check]:
    """Its claims against those of every live permission, then its conditions, then the hazards in its way."""
    case = Case(permission, state, unmet)
    lines = _one_for_each_topic([*_claims(permission, state), *_conditions(case), *effects.met_by(case)])
    return [_cited(line, permission.side.manual) for line in lines] if permission.side else lines


def unmet(permission: Permission, state: State) -> list[Reason]:
    """Empty if it may be given, or is still safe."""
    return [reason for line in check(permission, state) for reason in line.reasons]


def go_together(one: Permission, claim: Claim, other: Permission, held: Claim) -> bool:
    """Whether two permissions can both have the piece that they both claim."""
    both_ways = None not in (claim.position, held.position) and claim.position != held.position
    given_twice = isinstance(claim.piece, Line) and _kind_train_and_form(one) == _kind_train_and_form(other)
    shared = any(each.admits(other) for each in claim.shared_with) or any(each.admits(one) for each in held.shared_with)
    if shared and (claim.overlap or held.overlap) and one.train == other.train:
        return True  # a train's way out may use its own overlap, however the points then lie
    return (shared or (claim.lie_only and held.lie_only)) and not both_ways and not given_twice


def _kind_train_and_form(permission: Permission) -> tuple[object, ...]:
    return permission.kind, permission.train, permission.paper and permission.paper.form


def _conditions(case: Case) -> Iterator[Check]:
    for need in case.permission.needs:
        yield from CONDITIONS[need.check](case, from_a_form(need.rule), **need.options)


def _claims(permission: Permission, state: State) -> Iterator[Check]:
    """A line for each track, one for each approach, and one for all that is inside the station."""
    others = [other for other in permissions.live(state) if other.id != permission.id]

    def in_the_way(claim: Claim) -> list[Permission]:
        rivals = ((other, held) for other in others for held in other.claims if held.piece == claim.piece)
        return [other for other, held in rivals if not go_together(permission, claim, other, held)]

    in_the_yard: dict[str, list[Piece]] = {}  # the pieces that each other permission is in the way on, by its id
    for claim in permission.claims:
        if isinstance(claim.piece, Track):
            yield _track(claim, claim.piece, in_the_way(claim))
        elif isinstance(claim.piece, Approach) and permission.kind not in (Kind.HOME, Kind.RECEPTION):
            yield _approach(permission, claim, claim.piece, in_the_way(claim))
        else:
            for other in in_the_way(claim):
                in_the_yard.setdefault(other.id, []).append(claim.piece)
    if permission.routes or in_the_yard:
        rivals = [other for other in others if other.id in in_the_yard]
        reasons = [_route_conflict(permission, other, in_the_yard[other.id]) for other in rivals]
        release = next((other.release for other in rivals if other.release), None)
        yield Check(msg("No other movement holds these points or this line"), OURS, reasons, remedy=release)


def _track(claim: Claim, track: Track, others: list[Permission]) -> Check:
    def reason(other: Permission) -> Reason:
        if other.kind == Kind.KEY:
            return Reason(Code.SHUNT_KEY_OUT, other.words, "BWM B 3.9-3.11")
        why = other.words
        if other.paper:
            why = msg(
                "{paper} of {station} holds it for train {train}",
                paper=other.name,
                station=other.station,
                train=other.train,
            )
        return not_clear(track, why, rule=claim.rule, cause=other.id)

    evidence = Evidence(
        kind="section",
        subject=track.section,
        label=msg("Section {section}", section=track.section),
        detail=msg("No other movement holds it"),
    )
    label = msg("Nothing else holds {track}", track=track)
    return Check(label, claim.rule, [*map(reason, others)], evidence=evidence, topic=track)


def _approach(permission: Permission, claim: Claim, approach: Approach, others: list[Permission]) -> Check:
    """A train must not approach while there is shunting in its face, whichever of the two is asked for."""

    def reason(other: Permission) -> Reason:
        if other.kind in TRAINS:
            return Reason(Code.TRAIN_APPROACHING, capitalised(other.words), claim.rule, subject=other.train)
        if permission.kind not in TRAINS:
            return _route_conflict(permission, other, [])
        message = msg(
            "Train {train} is shunting on the {side} side under {paper}",
            train=other.train,
            side=approach.side,
            paper=other.name,
        )
        return Reason(Code.SHUNTING_IN_PROGRESS, message, claim.rule, cause=other.id)

    return Check(msg("No train is approaching from {side}", side=approach.side), claim.rule, [*map(reason, others)])


def _route_conflict(permission: Permission, other: Permission, pieces: list[Piece]) -> Reason:
    rule = _conflict_rule(permission, other, pieces)
    if other.kind in SIGNALS:
        return Reason(Code.ROUTE_CONFLICT, other.words, rule, subject=other.routes[0].code)
    if held := dict.fromkeys(str(piece) for piece in pieces if not isinstance(piece, Approach)):
        message = msg("{permission} holds {pieces}", permission=other.words, pieces=words.listed(held))
    else:
        message = msg("{permission} is in the way", permission=other.words)
    return Reason(Code.ROUTE_CONFLICT, message, rule, subject=other.name)


def _conflict_rule(permission: Permission, other: Permission, pieces: list[Piece]) -> str:
    put_back = other.kind in SIGNALS and other.release
    if put_back:
        return "SR 3.36.5" if other.kind == Kind.HOME else "GR 3.36(2)"
    if {permission.kind, other.kind} == {Kind.SHUNT, Kind.HOME}:
        return "GR 5.16"
    cited = (claim.rule for claim in (*permission.claims, *other.claims) if claim.piece in pieces)
    return next((rule for rule in cited if rule != OURS), OURS)


def _one_for_each_topic(lines: list[Check]) -> list[Check]:
    """A line that is marked `stricter` replaces the earlier one on its topic. Any other adds its reasons to it."""
    merged: dict[object, Check] = {}
    for index, line in enumerate(lines):
        topic = index if line.topic is None else line.topic
        earlier = merged.get(topic)
        if earlier and not line.stricter:
            said = {reason.identity() for reason in earlier.reasons}
            more = [reason for reason in line.reasons if reason.identity() not in said]
            line = replace(earlier, reasons=[*earlier.reasons, *more], remedy=earlier.remedy or line.remedy)
        merged[topic] = line
    return list(merged.values())


def _cited(line: Check, manual: str) -> Check:
    """With its rules taken from the part of the Block Working Manual that the section works to."""
    reasons = [replace(reason, rule=citations.in_part(manual, reason.rule)) for reason in line.reasons]
    return replace(line, rule=citations.in_part(manual, line.rule), reasons=reasons)
