"""Issuing, counting and losing tokens."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from railops import words
from railops.interlocking import permissions
from railops.interlocking.conditions.section import wrong_token
from railops.interlocking.passage import Passage
from railops.layout.yard import Side
from railops.messages import msg, plural
from railops.reasons import OURS, Code, Reason
from railops.workflow.action import unconfirmed
from railops.workflow.fact import Fact
from railops.workflow.fields import RARE, GivenToken, Person, Remark, Text, Tick, Token, Why
from railops.workflow.section_action import InstrumentAction, SectionAction, SideAction
from railops.workflow.turn import Turn
from railops.working import passages, tokens
from railops.working.models import LostToken, Outage, TokenBalance
from railops.working.tokens import BALANCE_RULE, LOSS_RULE, LOW_BALANCE


def change_token_balance(turn: Turn, side: Side, *, by: int) -> None:
    """Carry the instrument's balance forward, and enter it (BWM A 7.7(a))."""
    if (left := tokens.move(side, by)) is not None:
        turn.draft.details["tokens"] = left
        _write_balance(turn, left, warn_if_low=by < 0)


def _write_balance(turn: Turn, left: int, *, warn_if_low: bool) -> None:
    turn.write(plural("{count} token in the instrument.", "{count} tokens in the instrument.", count=left))
    if warn_if_low and left <= LOW_BALANCE:
        turn.write(
            msg("Advise the Signal Inspector to balance the tokens ({rule}).", rule=BALANCE_RULE),
            alarm=True,
        )


class IssueToken(InstrumentAction):
    name = "issue_token"
    title = msg("Issue token")

    token: GivenToken
    token_class: Annotated[Token, RARE] = Field("", title=msg("Its class"))

    def check(self, turn: Turn) -> list[Reason]:
        side = turn.plain_side(self.side)
        return turn.unmet(permissions.token(turn.state, side, self.train, self.token, self.token_class))

    def apply(self, turn: Turn) -> None:
        passage = turn.outbound_or_begin(self.side, self.train)
        passage = passages.change(passage, token=self.token, token_class=self.token_class, token_back=False)
        if token_class := self.token_class or self.side.section.token_class:
            text = self.msg(
                "Token {token}, class {token_class}, issued at {station} to train {train}.",
                token_class=token_class,
                station=turn.station,
            )
        else:
            text = self.msg("Token {token} issued at {station} to train {train}.", station=turn.station)
        turn.write_at_both_ends(self.side, text)
        turn.put_in_train_row(self.side, passage)
        change_token_balance(turn, self.side, by=-1)


class CorrectToken(SectionAction):
    """For a number that was mistyped at issue. The far end must still report the same one."""

    name = "correct_token"
    title = msg("Token number was entered wrongly")

    token: GivenToken = Field(title=msg("The token that was really issued"))
    reason: Why

    def _passage(self, turn: Turn) -> Passage | None:
        passage = turn.outbound(self.side, self.train)
        passage = passage or (turn.inbound(self.side, self.train) if self.side.on_paper else None)
        return passage if passage and passage.token_out() else None

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._passage(turn):
            yield Reason(Code.NO_TOKEN, self.msg("Train {train} has no token out that this station entered"), OURS)
        yield from wrong_token(turn.state, turn.plain_side(self.side), self.token)

    def apply(self, turn: Turn) -> None:
        passage = self._passage(turn)
        assert passage
        text = self.msg("Train {train} has token {token}, not {wrong_token}: {reason}.", wrong_token=passage.token)
        passage = passages.change(passage, token=self.token)
        turn.write(text, red=True)
        turn.write_at_far_end(self.side, text, alarm=True)
        turn.put_in_train_row(self.side, passage)


class _OnTokenSection(SideAction):
    @model_validator(mode="after")
    def _has_tokens(self) -> Self:
        if not self.side.section.has_tokens:
            raise ValueError(msg("{section} is not worked with tokens", section=self.side.section))
        return self


class CountTokens(_OnTokenSection, Fact):
    """Due at midnight. With `balanced_by`, it records the count after the Signal Inspector has moved tokens."""

    name = "count_tokens"
    title = msg("Count tokens")

    count: int = Field(ge=0, le=500, title=msg("Tokens in the instrument"))
    balanced_by: Annotated[Text, RARE] = Field("", title=msg("Signal Inspector who has just added or removed some"))

    def statement(self) -> str:
        if self.balanced_by:
            return self.msg("Tokens counted, after balancing by {balanced_by}.")
        return msg("Tokens counted.")

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        if self.balanced_by:
            return
        carried, others, total = tokens.balance(self.side), tokens.count_elsewhere(self.side), self.side.section.tokens
        if carried and carried.count != self.count:
            message = self.msg("The register makes it {balance} tokens, not {count}", balance=carried.count)
            yield Reason(Code.TOKEN_COUNT_DIFFERS, message, BALANCE_RULE)
        elif total and others is not None and not self._far_end_is_catching_up() and self.count + others != total:
            message = msg(
                "The section has {total} tokens, and {count} are accounted for", total=total, count=self.count + others
            )
            yield Reason(Code.TOKEN_COUNT_DIFFERS, message, BALANCE_RULE)

    def _far_end_is_catching_up(self) -> bool:
        return Outage.objects.filter(station=self.side.neighbour).exists()

    def record(self, turn: Turn) -> None:
        values = {"count": self.count, "counted_at": turn.at}
        TokenBalance.objects.update_or_create(station=turn.station, section=self.side.section, defaults=values)
        turn.draft.red |= bool(self.balanced_by)
        _write_balance(turn, self.count, warn_if_low=True)
        turn.write_at_far_end(
            self.side, self.msg("{station} counts {count} tokens in its instrument.", station=turn.station)
        )


class LoseToken(_OnTokenSection, Fact):
    name = "lose_token"
    title = msg("Token is lost")

    token: GivenToken
    reason: Remark = Field("", title=msg("What is known"))

    def statement(self) -> str:
        if self.reason:
            lost = self.msg("Token {token} of {section} is lost: {reason}.", section=self.side.section)
        else:
            lost = self.msg("Token {token} of {section} is lost.", section=self.side.section)
        return lost + " " + msg("Token working is suspended.")

    def record(self, turn: Turn) -> None:
        if not tokens.lost(self.side, self.token).update(suspends=True):
            LostToken.objects.create(section=self.side.section, token=self.token)
        turn.write(msg("Advise the Signal Inspector."), alarm=True)
        turn.write_at_far_end(self.side, self.statement(), alarm=True)
        for passage in turn.passages_in(self.side):
            if words.same_token(passage.token, self.token) and passage.token_out():
                turn.put_in_train_row(self.side, passage)
                # Nobody can now hand the token in. A train that has not left yet loses its line clear too.
                passages.withdraw(passages.change(passage, token_back=True))


class RestoreTokenWorking(_OnTokenSection):
    name = "restore_token_working"
    title = msg("Restore token working")
    reversible = True

    by: Person = Field(title=msg("Signal Inspector"))
    instruments_tested: Tick = Field(False, title=msg("The instruments have been tested"))
    found: Token = Field("", title=msg("The lost token, if it is found and is in this instrument again"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if self.found and not tokens.lost(self.side, self.found).exists():
            yield Reason(Code.NOT_LOST, self.msg("No token {found} is lost"), LOSS_RULE)
        elif not self.found and not LostToken.objects.filter(section=self.side.section, suspends=True).exists():
            yield Reason(Code.NOT_LOST, msg("No token is lost"), LOSS_RULE)
        yield from turn.unmet(permissions.work_on_instruments(turn.plain_side(self.side), "BWM A 7.3"))
        yield from unconfirmed(
            self.instruments_tested, "instruments_tested", msg("the instruments are tested"), LOSS_RULE
        )

    def apply(self, turn: Turn) -> None:
        tokens.lost(self.side, self.found).delete()
        LostToken.objects.filter(section=self.side.section).update(suspends=False)
        text = self.msg("Token working on {section} is restored by {by}.", section=self.side.section)
        turn.write_at_both_ends(self.side, text, red=True)
        if self.found:
            turn.write_at_both_ends(self.side, self.msg("Token {found} is found."))
            change_token_balance(turn, self.side, by=+1)
