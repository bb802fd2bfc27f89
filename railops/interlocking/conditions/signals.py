"""Conditions for taking signals OFF."""

from collections.abc import Iterator

from railops import words
from railops.interlocking import gear
from railops.interlocking.conditions import section
from railops.interlocking.permission import Case, Check
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.vocabulary import RouteKind

_TICKET_RULE = "SR 3.70.1"


def train_coming(case: Case, rule: str) -> Iterator[Check]:
    """The train has line clear from that side; or, on a single line, is coming back by permission or from shunting."""
    state, side, train, reasons = case.state, case.side, case.train, []
    theirs, ours = state.inbound(side, train), state.outbound(side, train)
    coming_back = ours and (ours.on_its_way_back() or (ours.running() and state.has_paper_to_return(side, train)))
    coming = (theirs and theirs.on_its_way()) or (coming_back and side.single)
    if not coming:
        message = msg("Train {train} is not coming from {side}", train=train, side=side.name)
        reasons.append(Reason(Code.TRAIN_NOT_EXPECTED, message, rule))
    yield Check(msg("The train is coming"), rule, reasons)


def in_where_signalled_out(case: Case, rule: str) -> Iterator[Check]:
    """A train whose Starter is already OFF must be received on that Starter's line."""
    train, line = case.train, case.route.line
    for move in case.state.signalled:
        out, reasons = move.route, []
        if (out.side.station, out.kind, move.train) == (case.side.station, RouteKind.DEPARTURE, train):
            if out.line != line:
                message = msg(
                    "Train {train} is signalled out from {line_out}, not {line_in}",
                    train=train,
                    line_out=out.line,
                    line_in=line,
                )
                reasons.append(Reason(Code.ROUTE_CONFLICT, message, rule, subject=out.code))
            yield Check(msg("It comes in where it is signalled out"), rule, reasons)


def home_signal(case: Case, rule: str) -> Iterator[Check]:
    route, reasons = case.route, []
    if route.wrong_line or not route.line.reception_signal:
        message = msg("Route {route} has no reception signal: it needs a written authority", route=route.code)
        reasons.append(Reason(Code.WRONG_FORM, message, rule))
    yield Check(msg("The route is signalled"), rule, reasons)


def known_line(case: Case, rule: str) -> Iterator[Check]:
    """The train is not on record on another line. One that runs through may be on record on none."""
    line, known, reasons = case.route.line, case.state.lines_known(case.permission.station, case.train), []
    if known and line not in known:
        message = msg(
            "Train {train} is recorded on {recorded}, not {line}",
            train=case.train,
            recorded=words.listed(known),
            line=line,
        )
        reasons.append(Reason(Code.TRAIN_NOT_ON_LINE, message, rule))
    yield Check(msg("The train is on {line}", line=line), rule, reasons)


def authority_to_proceed(case: Case, rule: str) -> Iterator[Check]:
    """The train gets any token or ticket before its Starter. A Starter that must be passed on a paper stays ON."""
    state, route, train, reasons = case.state, case.route, case.train, []
    passage = state.outbound(case.side, train)
    if case.side.has_tokens and not (passage and passage.paper):
        yield from section.has_token(case, rule)
    papers = state.papers_of(case.permission.station, train)
    has_ticket = any(paper.ticket and paper.side == case.side and not paper.added for paper in papers)
    if gear.passes_over_points(route, state) or (not has_ticket and gear.ticket_working(route, state)):
        message = msg("Train {train} leaves on a written authority", train=train)
        reasons.append(Reason(Code.WRONG_FORM, message, _TICKET_RULE))
    yield Check(msg("The train leaves on signals"), _TICKET_RULE, reasons)
