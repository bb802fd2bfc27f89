"""Conditions in the block section: line clear, the token, and the train's whereabouts."""

from collections.abc import Iterator
from dataclasses import replace

from railops import words
from railops.interlocking import next_step, permissions
from railops.interlocking.conditions import yard
from railops.interlocking.layout import Side
from railops.interlocking.passage import Passage, Stage, Step
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import State, first
from railops.messages import msg
from railops.reasons import OURS, Code, Reason


def _remedy(case: Case, passage: Passage | None, to_begin: str | None) -> Remedy | None:
    action = next_step.for_train(case.side, passage) if passage else to_begin
    return Remedy(action, case.about_the_section()) if action else None


def _evidence(side: Side, detail: str) -> Evidence:
    return Evidence(
        kind="section", subject=side.name, label=msg("Section {section}", section=side.section), detail=detail
    )


def train_expected(case: Case, rule: str) -> Iterator[Check]:
    """On a single line this includes a train of our own that is coming back."""
    side, train, label = case.side, case.train, msg("The train is in the section from {side}", side=case.side.name)
    own = (passage for passage in case.state.passages if (passage.track, passage.train) == (side.inward, train))
    if passage := first(passage for passage in own if passage.running()):
        yield Check(
            label,
            rule,
            evidence=replace(_evidence(side, msg("Train {train} is in it", train=train)), at=passage.left_at()),
        )
        return
    coming = case.state.inbound(side, train)
    state = msg(": it {describe}", describe=coming.describe()) if coming else ""
    reason = Reason(
        Code.TRAIN_NOT_EXPECTED,
        msg("Train {train} is not in the section from {side}{state}", train=train, side=side.name, state=state),
        rule,
    )
    yield Check(label, rule, [reason], _remedy(case, coming, "give_line_clear" if side.on_paper else None))


def line_clear(case: Case, rule: str) -> Iterator[Check]:
    """In hand, unused, and with all that it was given on. So whatever bars line clear bars every later step."""
    side, passage = case.side, case.state.outbound(case.side, case.train)
    label = msg("Line clear is in hand from {side}", side=side.name)
    held = permissions.run(case.state, passage) if passage else None
    lost = case.unmet(held, case.state) if held and held.since else []
    lost += held_for_examination(case.state, side.station, case.train)
    if not (passage and passage.line_clear_in_hand()):
        state = msg(": it {describe}", describe=passage.describe()) if passage else ""
        message = msg(
            "Line clear from {side} is not in hand for train {train}{state}",
            side=side.name,
            train=case.train,
            state=state,
        )
        reasons = [Reason(Code.NO_LINE_CLEAR, message, "GR 8.01(1)"), *lost]
        yield Check(label, rule, reasons, _remedy(case, passage, "ask_line_clear"))
        return
    if any(reason.code == Code.SECTION_NOT_CLEAR for reason in lost):
        lost.insert(0, Reason(Code.NO_LINE_CLEAR, msg("Line clear no longer holds"), rule))
    evidence = Evidence(
        kind="line_clear", subject=side.name, label=msg('Line clear'),
        detail=msg('From {neighbour_name}, PN {pn}', neighbour_name=side.neighbour_name, pn=words.figures_and_words(str(passage.pn))),
        at=passage.received_at, entry=passage.received_seq, pn_received=passage.pn,
    )  # fmt: skip
    yield Check(label, rule, lost, evidence=evidence)


def line_clear_to_shunt(case: Case, rule: str) -> Iterator[Check]:
    """Line clear that was asked for shunting, and the token where there is one."""
    side, passage = case.side, case.state.outbound(case.side, case.train)
    [line] = line_clear(case, rule)
    line = replace(line, label=msg("Line clear for shunting, with its reason, is in hand from {side}", side=side.name))
    if passage is None:
        line = replace(line, remedy=Remedy("ask_line_clear", case.about_the_section(), {"shunting": ""}))
    elif not passage.shunting:
        reason = Reason(
            Code.NO_LINE_CLEAR, msg("Line clear for train {train} was not asked for shunting", train=case.train), rule
        )
        line = Check(line.label, rule, [reason])
    yield line
    if side.has_tokens and not case.permission.held("paper_line_clear"):
        yield from has_token(case, rule)


def section_gates_shut(case: Case, rule: str) -> Iterator[Check]:
    """A gate found open bars the train's every permission at either end, in whichever of its sections it is."""
    ends = {case.side.station, case.side.neighbour}
    for passage in case.state.passages:
        relied_on = passage.given_at and passage.on_its_way()
        if passage.train == case.train and relied_on and ends & {passage.sender, passage.receiver}:
            lines = (yard.gate_shut(case, rule, gate) for gate in passage.held_gates)
            yield from (line for line in lines if line.reasons)


def has_token(case: Case, rule: str) -> Iterator[Check]:
    passage, label = case.state.outbound(case.side, case.train), msg("The train has the token")
    if passage and passage.token_out():
        yield Check(label, rule, evidence=_evidence(case.side, msg("Token {token}", token=passage.token)))
    else:
        reason = Reason(Code.NO_TOKEN, msg("Train {train} has not been given the token", train=case.train), rule)
        yield Check(label, rule, [reason], Remedy("issue_token", case.about_the_section()))


def token_usable(case: Case, rule: str, token: str, token_class: str = "") -> Iterator[Check]:
    side, state = case.side, case.state
    reasons = list(wrong_token(state, side, token, token_class))
    if not side.has_tokens:
        reasons.append(
            Reason(Code.NOT_TOKEN_SECTION, msg("{section} is not worked with tokens", section=side.section), OURS)
        )
    for other in state.passages_in(side):
        if other.token_out():
            reasons.append(
                Reason(
                    Code.TOKEN_ALREADY_OUT,
                    msg("Token {token} is out with train {train}", token=other.token, train=other.train),
                    OURS,
                )
            )
    if state.suspension(side):
        message = msg("No token can be drawn while block working is suspended")
        reasons.append(Reason(Code.BLOCK_WORKING_SUSPENDED, message, "BWM A 8.5"))
    yield Check(msg("A token can be drawn"), rule, reasons)


def instruments_in_use(case: Case, rule: str) -> Iterator[Check]:
    message = msg("No train can be let out of a siding on the instruments while block working is suspended")
    reasons = [Reason(Code.BLOCK_WORKING_SUSPENDED, message, rule)] if case.state.suspension(case.side) else []
    yield Check(msg("Block working is not suspended"), rule, reasons)


def wrong_token(state: State, side: Side, token: str, token_class: str = "") -> Iterator[Reason]:
    if any(lost.section == side.section and words.same_token(lost.token, token) for lost in state.lost_tokens):
        yield Reason(
            Code.WRONG_TOKEN, msg("Token {token} was reported lost, and must not be used", token=token), "BWM A 8.2"
        )
    elif token_class and side.token_class and not words.same_token(token_class, side.token_class):
        message = msg(
            "{section} has tokens of class {token_class}, not {token_class_2}",
            section=side.section,
            token_class=side.token_class,
            token_class_2=token_class,
        )
        yield Reason(Code.WRONG_TOKEN, message, "BWM A 3.16")


def may_push_back(case: Case, rule: str) -> Iterator[Check]:
    passage, reasons = case.state.outbound(case.side, case.train), []
    if not (passage and passage.may(Step.PUSH_BACK)):
        state = msg(": it {describe}", describe=passage.describe()) if passage and passage.stage != Stage.ASKED else ""
        message = msg(
            "Train {train} is not running from here towards {side}{state}",
            train=case.train,
            side=case.side.name,
            state=state,
        )
        reasons.append(Reason(Code.TRAIN_NOT_EXPECTED, message, rule))
    yield Check(msg("The train has left here, and is in the section"), rule, reasons)


def unexamined(passage: Passage | None) -> Iterator[Reason]:
    if passage and passage.started() and passage.to_examine:
        message = msg(
            "Train {train} must be examined: {to_examine}", train=passage.train, to_examine=passage.to_examine
        )
        yield Reason(Code.NOT_EXAMINED, message, "BWM A 5.6" if passage.may_foul else "BWM A 5.7")


def held_for_examination(state: State, station: str, train: str) -> Iterator[Reason]:
    """The station that is told to stop a train must not send it on first."""
    for passage in state.passages:
        if (passage.receiver, passage.train) == (station, train) and not passage.ran_on:
            yield from unexamined(passage)
