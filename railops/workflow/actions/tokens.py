"""Issuing, counting and losing tokens."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from railops.authorities.movement import Movement
from railops.authorities.prerequisites.yard import Points
from railops.layout.models import RouteKind, Starter
from railops.layout.yard import Side
from railops.reasons import OURS, Reason
from railops.workflow.action import unconfirmed
from railops.workflow.fact import Fact
from railops.workflow.fields import RARE, GivenToken, Person, Remark, Text, Tick, Token, Why
from railops.workflow.section_action import InstrumentAction, SectionAction, SideAction
from railops.workflow.turn import Turn
from railops.working import cautions, lines, paper, sections, tokens
from railops.working.models import LostToken, Passage, Securing, TokenBalance
from railops.working.tokens import BALANCE_RULE, LOSS_RULE, LOW_BALANCE


def token_moves(turn: Turn, side: Side, change: int) -> None:
    """Carry the instrument's balance forward, and enter it (BWM A 7.7(a))."""
    if (left := tokens.move(side, change)) is not None:
        turn.draft.details["tokens"] = left
        _write_balance(turn, left, falling=change < 0)


def _write_balance(turn: Turn, left: int, *, falling: bool) -> None:
    turn.write(f"{left} tokens in the instrument.")
    if falling and left <= LOW_BALANCE:
        turn.write(f"Advise the Signal Inspector to balance the tokens ({BALANCE_RULE}).", alarm=True)


class IssueToken(InstrumentAction):
    name = "issue_token"
    title = "Issue token"

    token: GivenToken
    token_class: Annotated[Token, RARE] = Field("", title="Its class")

    def check(self, turn: Turn) -> Iterator[Reason]:
        side, passage = self.side, sections.outbound(self.side, self.train)
        if not side.section.has_tokens:
            yield Reason("not_token_section", f"{side.section} is not worked with tokens", OURS)
        yield from sections.no_line_clear(side, passage, self.train)
        if passage:
            yield from sections.lost_conditions(passage)
        for other in sections.passages(side.outward):
            if other.token_out:
                yield Reason("token_already_out", f"Token {other.token} is out with train {other.train}", "BWM A 3.14")
        yield from sections.gates_open_for(side, self.train)
        yield from tokens.suspended(side.section)
        if paper.suspension_of(side.section):
            yield Reason("block_working_suspended", "Block working is suspended: the train takes a ticket", paper.RULE)
        yield from cautions.not_cautioned(side, self.train)
        yield from tokens.unusable(side.section, self.token, self.token_class)
        yield from self._points(turn)

    def _points(self, turn: Turn) -> Iterator[Reason]:
        """Where no Starter of its own proves the train's road, the token waits for the points."""
        place = lines.standing(turn.station, self.train)
        if not place or place.line.starter == Starter.OWN:
            return
        rule = "GR 5.11(2)" if place.line.starter == Starter.NONE else "GR 5.12(2)"
        points = Points(facing=Securing.LOCKED)
        ways_out = [
            [
                r
                for check in points.checks(Movement(turn.yard, self.train, route, turn.now), rule)
                for r in check.reasons
            ]
            for route in turn.yard.routes
            if (route.kind, route.line, route.side) == (RouteKind.DEPARTURE, place.line, self.side.neighbour)
        ]
        no_route = Reason("no_route", f"The layout has no route from line {place.line} towards {self.side}", rule)
        yield from min(ways_out, key=len, default=[no_route])

    def apply(self, turn: Turn) -> None:
        passage = sections.open_outbound(self.side, self.train)
        passage.token, passage.token_class, passage.token_back = self.token, self.token_class, False
        passage.save()
        of_class = f", class {known}," if (known := self.token_class or self.side.section.token_class) else ""
        turn.both(self.side, f"Token {self.token}{of_class} issued at {turn.station} to train {self.train}.")
        turn.file_under(self.side, passage)
        token_moves(turn, self.side, -1)


class CorrectToken(SectionAction):
    """For a number that was mistyped at issue. The far end must still report the same one."""

    name = "correct_token"
    title = "Token number was entered wrongly"

    token: GivenToken = Field(title="The token that was really issued")
    reason: Why

    def _passage(self) -> Passage | None:
        passage = sections.outbound(self.side, self.train)
        passage = passage or (sections.inbound(self.side, self.train) if self.side.on_paper else None)
        return passage if passage and passage.token_out else None

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._passage():
            yield Reason("no_token", f"Train {self.train} has no token out that this station entered", OURS)
        yield from tokens.unusable(self.side.section, self.token, "")

    def apply(self, turn: Turn) -> None:
        passage = self._passage()
        assert passage
        text = f"Train {self.train} has token {self.token}, not {passage.token}: {self.reason}."
        passage.token = self.token
        passage.save()
        turn.write(text, red=True)
        turn.tell(self.side, text, alarm=True)
        turn.file_under(self.side, passage)


class _OfTokens(SideAction):
    @model_validator(mode="after")
    def _has_tokens(self) -> Self:
        if not self.side.section.has_tokens:
            raise ValueError(f"{self.side.section} is not worked with tokens")
        return self


class CountTokens(_OfTokens, Fact):
    """Due at midnight. With `balanced_by`, it records the count after the Signal Inspector has moved tokens."""

    name = "count_tokens"
    title = "Count tokens"

    count: int = Field(ge=0, le=500, title="Tokens in the instrument")
    balanced_by: Annotated[Text, RARE] = Field("", title="Signal Inspector who has just added or removed some")

    def statement(self) -> str:
        by = f", after balancing by {self.balanced_by}" if self.balanced_by else ""
        return f"Tokens counted{by}."

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        if self.balanced_by:
            return
        carried, others, total = tokens.balance(self.side), tokens.elsewhere(self.side), self.side.section.tokens
        if carried and carried.count != self.count:
            message = f"The register makes it {carried.count} tokens, not {self.count}"
            yield Reason("token_count_differs", message, BALANCE_RULE)
        elif total and others is not None and self.count + others != total:
            message = f"The section has {total} tokens, and {self.count + others} are accounted for"
            yield Reason("token_count_differs", message, BALANCE_RULE)

    def record(self, turn: Turn) -> None:
        values = {"count": self.count, "counted_at": turn.at}
        TokenBalance.objects.update_or_create(station=turn.station, section=self.side.section, defaults=values)
        turn.draft.red |= bool(self.balanced_by)
        _write_balance(turn, self.count, falling=True)
        turn.tell(self.side, f"{turn.station} counts {self.count} tokens in its instrument.")


class LoseToken(_OfTokens, Fact):
    name = "lose_token"
    title = "Token is lost"

    token: GivenToken
    reason: Remark = Field("", title="What is known")

    def statement(self) -> str:
        known = f": {self.reason}" if self.reason else ""
        return f"Token {self.token} of {self.side.section} is lost{known}. Token working is suspended."

    def record(self, turn: Turn) -> None:
        LostToken.objects.update_or_create(section=self.side.section, token=self.token, defaults={"suspends": True})
        turn.write("Advise the Signal Inspector.", alarm=True)
        turn.tell(self.side, self.statement(), alarm=True)
        for passage in Passage.objects.filter(track=self.side.outward, token=self.token, token_back=False):
            turn.file_under(self.side, passage)
            # It can no longer be asked back; and a train that has not yet left has lost its authority.
            passage.token_back, passage.withdrawn = True, passage.withdrawn or not passage.started
            passage.save()


class RestoreTokenWorking(_OfTokens):
    name = "restore_token_working"
    title = "Restore token working"

    by: Person = Field(title="Signal Inspector")
    instruments_tested: Tick = Field(False, title="The instruments have been tested")
    found: Token = Field("", title="The lost token, if it is found and is in this instrument again")

    def check(self, turn: Turn) -> Iterator[Reason]:
        lost = LostToken.objects.filter(section=self.side.section)
        if not (lost.filter(token=self.found) if self.found else lost.filter(suspends=True)).exists():
            yield Reason("not_lost", f"No {f'token {self.found}' if self.found else 'token'} is lost", LOSS_RULE)
        yield from sections.not_clear(self.side.outward, sections.trains_on(self.side.outward), "BWM A 7.3")
        yield from unconfirmed(self.instruments_tested, "instruments_tested", "the instruments are tested", LOSS_RULE)

    def apply(self, turn: Turn) -> None:
        lost = LostToken.objects.filter(section=self.side.section)
        lost.filter(token=self.found).delete()
        lost.update(suspends=False)
        found = f" Token {self.found} is found." if self.found else ""
        turn.both(self.side, f"Token working on {self.side.section} is restored by {self.by}.{found}", red=True)
        if self.found:
            token_moves(turn, self.side, +1)
