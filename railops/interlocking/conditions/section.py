"""Conditions in the block section: line clear, the token, and the train's whereabouts."""

from collections.abc import Iterator
from dataclasses import replace

from railops import words
from railops.interlocking import next_step, permissions
from railops.interlocking.conditions.wording import section_evidence, with_whereabouts
from railops.interlocking.layout import Side
from railops.interlocking.passage import Passage, Stage, Step
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import State, first
from railops.messages import msg
from railops.reasons import OURS, Code, Reason


def _next_step(case: Case, passage: Passage | None, *, to_begin: str | None) -> Remedy | None:
    """The station's next action for this passage, or `to_begin` if there is no passage yet."""
    action = next_step.for_train(case.side, passage) if passage else to_begin
    return Remedy(action, case.section_fields()) if action else None


def train_expected(case: Case, rule: str) -> Iterator[Check]:
    """The train is in the section on that side. On a single line it may be one of our own that is coming back."""
    side, train = case.side, case.train
    label = msg("The train is in the section from {side}", side=side.name)
    own = (passage for passage in case.state.passages if (passage.track, passage.train) == (side.inward, train))
    if passage := first(passage for passage in own if passage.running()):
        evidence = section_evidence(side, msg("Train {train} is in it", train=train), at=passage.left_at())
        yield Check(label, rule, evidence=evidence)
        return
    coming = case.state.inbound(side, train)
    message = msg("Train {train} is not in the section from {side}", train=train, side=side.name)
    reason = Reason(Code.TRAIN_NOT_EXPECTED, with_whereabouts(message, coming), rule)
    remedy = _next_step(case, coming, to_begin="give_line_clear" if side.on_paper else None)
    yield Check(label, rule, [reason], remedy=remedy)


def line_clear(case: Case, rule: str) -> Iterator[Check]:
    """Line clear is in hand and unused, and would still be given. So whatever bars it bars every later step too."""
    side, passage = case.side, case.state.outbound(case.side, case.train)
    label = msg("Line clear is in hand from {side}", side=side.name)
    run = permissions.run(case.state, passage) if passage else None
    lost = case.unmet(run, case.state) if run and run.since else []
    lost += held_for_examination(case.state, side.station, case.train)
    if not (passage and passage.line_clear_in_hand()):
        message = msg("Line clear from {side} is not in hand for train {train}", side=side.name, train=case.train)
        reasons = [Reason(Code.NO_LINE_CLEAR, with_whereabouts(message, passage), "GR 8.01(1)"), *lost]
        yield Check(label, rule, reasons, remedy=_next_step(case, passage, to_begin="ask_line_clear"))
        return
    if any(reason.code == Code.SECTION_NOT_CLEAR for reason in lost):
        lost.insert(0, Reason(Code.NO_LINE_CLEAR, msg("Line clear no longer holds"), rule))
    evidence = Evidence(
        kind="line_clear",
        subject=side.name,
        label=msg("Line clear"),
        detail=msg("From {station}, PN {pn}", station=side.neighbour_name, pn=words.figures_and_words(str(passage.pn))),
        at=passage.received_at,
        entry=passage.received_seq,
        pn_received=passage.pn,
    )
    yield Check(label, rule, lost, evidence=evidence)


def line_clear_to_shunt(case: Case, rule: str) -> Iterator[Check]:
    """Line clear that was asked for shunting, and the token where there is one."""
    side, passage = case.side, case.state.outbound(case.side, case.train)
    [line] = line_clear(case, rule)
    line = replace(line, label=msg("Line clear for shunting, with its reason, is in hand from {side}", side=side.name))
    if passage is None:
        line = replace(line, remedy=Remedy("ask_line_clear", case.section_fields(), suggested={"shunting": ""}))
    elif not passage.shunting:
        message = msg("Line clear for train {train} was not asked for shunting", train=case.train)
        line = Check(line.label, rule, [Reason(Code.NO_LINE_CLEAR, message, rule)])
    yield line
    if side.has_tokens and not case.permission.issued_when("paper_line_clear"):
        yield from has_token(case, rule)


def has_token(case: Case, rule: str) -> Iterator[Check]:
    passage, label = case.state.outbound(case.side, case.train), msg("The train has the token")
    if passage and passage.token_out():
        yield Check(label, rule, evidence=section_evidence(case.side, msg("Token {token}", token=passage.token)))
    else:
        reason = Reason(Code.NO_TOKEN, msg("Train {train} has not been given the token", train=case.train), rule)
        yield Check(label, rule, [reason], remedy=Remedy("issue_token", case.section_fields()))


def token_usable(case: Case, rule: str, token: str, token_class: str = "") -> Iterator[Check]:
    side, state = case.side, case.state
    reasons = list(wrong_token(state, side, token, token_class))
    if not side.has_tokens:
        message = msg("{section} is not worked with tokens", section=side.section)
        reasons.append(Reason(Code.NOT_TOKEN_SECTION, message, OURS))
    for other in state.passages_in(side):
        if other.token_out():
            message = msg("Token {token} is out with train {train}", token=other.token, train=other.train)
            reasons.append(Reason(Code.TOKEN_ALREADY_OUT, message, OURS))
    if state.suspension(side):
        message = msg("No token can be drawn while block working is suspended")
        reasons.append(Reason(Code.BLOCK_WORKING_SUSPENDED, message, "BWM A 8.5"))
    yield Check(msg("A token can be drawn"), rule, reasons)


def instruments_in_use(case: Case, rule: str) -> Iterator[Check]:
    reasons = []
    if case.state.suspension(case.side):
        message = msg("No train can be let out of a siding on the instruments while block working is suspended")
        reasons.append(Reason(Code.BLOCK_WORKING_SUSPENDED, message, rule))
    yield Check(msg("Block working is not suspended"), rule, reasons)


def wrong_token(state: State, side: Side, token: str, token_class: str = "") -> Iterator[Reason]:
    if any(lost.section == side.section and words.same_token(lost.token, token) for lost in state.lost_tokens):
        message = msg("Token {token} was reported lost, and must not be used", token=token)
        yield Reason(Code.WRONG_TOKEN, message, "BWM A 8.2")
    elif token_class and side.token_class and not words.same_token(token_class, side.token_class):
        message = msg(
            "{section} has tokens of class {right_class}, not {given_class}",
            section=side.section,
            right_class=side.token_class,
            given_class=token_class,
        )
        yield Reason(Code.WRONG_TOKEN, message, "BWM A 3.16")


def may_push_back(case: Case, rule: str) -> Iterator[Check]:
    passage, reasons = case.state.outbound(case.side, case.train), []
    if not (passage and passage.may(Step.PUSH_BACK)):
        message = msg("Train {train} is not running from here towards {side}", train=case.train, side=case.side.name)
        worth_telling = passage if passage and passage.stage != Stage.ASKED else None
        reasons.append(Reason(Code.TRAIN_NOT_EXPECTED, with_whereabouts(message, worth_telling), rule))
    yield Check(msg("The train has left here, and is in the section"), rule, reasons)


def unexamined(passage: Passage | None) -> Iterator[Reason]:
    if passage and passage.started() and passage.to_examine:
        message = msg("Train {train} must be examined: {why}", train=passage.train, why=passage.to_examine)
        yield Reason(Code.NOT_EXAMINED, message, "BWM A 5.6" if passage.may_foul else "BWM A 5.7")


def held_for_examination(state: State, station: str, train: str) -> Iterator[Reason]:
    """The station that is told to stop a train must examine it before sending it on."""
    for passage in state.passages:
        if (passage.receiver, passage.train) == (station, train) and not passage.ran_on:
            yield from unexamined(passage)
