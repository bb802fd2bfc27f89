"""Conditions for taking signals OFF."""

from collections.abc import Iterator

from railops import words
from railops.interlocking import gear
from railops.interlocking.conditions import section
from railops.interlocking.permission import Case, Check
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.vocabulary import RouteKind


def _unless(label: str, reason: Reason, *, holds: bool) -> Check:
    return Check(label, reason.rule, [] if holds else [reason])


def train_coming(case: Case, rule: str) -> Iterator[Check]:
    """On line clear from that side; or, on a single line, coming back by permission or from shunting."""
    state, side, train = case.state, case.side, case.train
    theirs, ours = state.inbound(side, train), state.outbound(side, train)
    back = ours and (ours.on_its_way_back() or (ours.running() and state.has_paper_to_return(side, train)))
    coming = (theirs and theirs.on_its_way()) or (back and side.single)
    reason = Reason(
        Code.TRAIN_NOT_EXPECTED, msg("Train {train} is not coming from {side}", train=train, side=side.name), rule
    )
    yield _unless(msg("The train is coming"), reason, holds=bool(coming))


def in_where_signalled_out(case: Case, rule: str) -> Iterator[Check]:
    state, side, train, line = case.state, case.side, case.train, case.route.line
    for move in state.signalled:
        out = move.route
        if (out.side.station, out.kind, move.train) == (side.station, RouteKind.DEPARTURE, train):
            message = msg(
                "Train {train} is signalled out from {line}, not {line_2}", train=train, line=out.line, line_2=line
            )
            reason = Reason(Code.ROUTE_CONFLICT, message, rule, out.code)
            yield _unless(msg("It comes in where it is signalled out"), reason, holds=out.line == line)


def home_signal(case: Case, rule: str) -> Iterator[Check]:
    route = case.route
    reason = Reason(
        Code.WRONG_FORM,
        msg("Route {route} has no reception signal: it needs a written authority", route=route.code),
        rule,
    )
    yield _unless(msg("The route is signalled"), reason, holds=route.line.reception_signal and not route.wrong_line)


def known_line(case: Case, rule: str) -> Iterator[Check]:
    """A train that runs through may be on no line of record."""
    line, known = case.route.line, case.state.lines_known(case.permission.station, case.train)
    message = msg(
        "Train {train} is recorded on {known}, not {line}", train=case.train, known=words.listed(known), line=line
    )
    holds = not known or line in known
    yield _unless(msg("The train is on {line}", line=line), Reason(Code.TRAIN_NOT_ON_LINE, message, rule), holds=holds)


def authority_to_proceed(case: Case, rule: str) -> Iterator[Check]:
    """Any token, and any ticket, comes before the Starter. One that is passed on a paper is not taken OFF."""
    state, route, train = case.state, case.route, case.train
    passage = state.outbound(case.side, train)
    if case.side.has_tokens and not (passage and passage.paper):
        yield from section.has_token(case, rule)
    papers = state.papers_of(case.permission.station, train)
    ticket = any(paper.ticket and paper.side == case.side and not paper.added for paper in papers)
    on_signals = not gear.passes_over_points(route, state) and (ticket or not gear.ticket_working(route, state))
    reason = Reason(Code.WRONG_FORM, msg("Train {train} leaves on a written authority", train=train), "SR 3.70.1")
    yield _unless(msg("The train leaves on signals"), reason, holds=on_signals)
