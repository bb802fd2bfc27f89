"""Refused, then done anyway: the refusals that a flagged entry went against."""

from datetime import timedelta

from railops.layout.yard import Yard, yard_of
from railops.register.models import Entry, Outcome
from railops.vocabulary import RouteKind

_WITHIN = timedelta(hours=12)  # our figure: tomorrow's train has the same number
_GATE_WITHIN = timedelta(hours=1)  # our figure
_LINE_CLEAR = ("ask_line_clear", "give_line_clear", "receive_line_clear", "refuse_line_clear")
_ENTERING = (*_LINE_CLEAR, "issue_token", "leave_siding", RouteKind.DEPARTURE)
# Each report of something done, with what should have been granted first.
_GRANTED_FIRST: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("train_entered", "acknowledge_entry"), _ENTERING),
    "train_arrived": (RouteKind.RECEPTION,),
    "train_returned": ("permit_push_back", RouteKind.RECEPTION),
    "handwritten_movement": (*_ENTERING, RouteKind.RECEPTION),
    "handwritten_authority": tuple(RouteKind.values),
    "gate_found_open": ("allow_gate_open",),
}


def refusals_defied(fact: Entry) -> list[Entry]:
    """The refusals in its register that this fact went against, unless a later try was granted."""
    if fact.action not in _GRANTED_FIRST or not fact.details.get("reasons"):
        return []
    yard, standing = yard_of(fact.station), list[Entry]()
    for entry in _entries_before(fact):
        asked, side = _asked_for(yard, entry)
        if fact.action != "gate_found_open" and side != fact.neighbour:
            continue
        if entry.outcome == Outcome.REFUSED or entry.action == "refuse_line_clear":
            standing += [entry] if asked in _GRANTED_FIRST[fact.action] else []
        elif entry.action in ("train_out", "agree_cancellation"):  # that was another run
            standing = []
        else:
            standing = [refusal for refusal in standing if not _overcomes(yard, entry, refusal)]
    return standing


def _entries_before(fact: Entry) -> list[Entry]:
    if fact.action == "gate_found_open":
        about, within = {"action": "allow_gate_open", "subject": fact.subject}, _GATE_WITHIN
    else:
        about, within = {"train": fact.train}, _WITHIN
    found = fact.station.entries.filter(**about, at__range=(fact.at - within, fact.at)).defer("canonical")
    return sorted((entry for entry in found if entry.seq < fact.seq), key=lambda entry: entry.seq)


def _asked_for(yard: Yard, entry: Entry) -> tuple[str, str]:
    """What it asks or grants, and on which side. Signals and papers count as the kind of their route."""
    if entry.action not in ("signal_route", "issue", "deliver"):
        return entry.action, entry.neighbour
    code = entry.subject
    if entry.action == "deliver":
        code = yard.station.authorities.values_list("route", flat=True).get(pk=entry.authority or 0)
    route = yard.routes.get(code)
    return (route.kind, route.side) if route else (RouteKind.DEPARTURE, entry.neighbour)


def _overcomes(yard: Yard, granted: Entry, refusal: Entry) -> bool:
    """Whether this later entry grants what was refused."""
    if refusal.action in _LINE_CLEAR:
        steps = ("ask_line_clear", "give_line_clear", "receive_line_clear")
        refused = "give_line_clear" if refusal.action == "refuse_line_clear" else refusal.action
        return granted.action in steps[steps.index(refused) :]
    if _asked_for(yard, granted) != _asked_for(yard, refusal):
        return False
    # A paper may stand in for signals that were refused. It does not make up for a different paper.
    forms = {entry.details.get("form") for entry in (granted, refusal)} - {None, ""}
    stands_in = granted.action == "issue" and refusal.action == "signal_route" and bool(granted.subject)
    return stands_in or (granted.action == refusal.action and len(forms) < 2)
