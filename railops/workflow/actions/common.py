"""Reasons and small steps that the actions of several subjects share."""

from typing import Any

from railops.interlocking.passage import Passage
from railops.interlocking.state import Paper
from railops.layout.yard import Side
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.register import private_numbers
from railops.workflow.turn import Turn


def add_details(turn: Turn, **details: Any) -> None:
    """Put the same facts in this station's entry and in that of each station told so far."""
    for draft in turn.drafts:
        draft.details |= details


def where_it_is(passage: Passage) -> str:
    """Such as "Train 57651 has line clear from BN"."""
    return msg("Train {train} {state}", train=passage.train, state=passage.describe())


def pn_mismatch(side: Side) -> Reason:
    message = msg("That is not the PN that {side} gave: ask for it again", side=side)
    return Reason(Code.PN_MISMATCH, message, private_numbers.RULE)


def close_paper_first(paper: Paper, rule: str) -> Reason:
    message = msg("{paper} is live: take it back, and close it first", paper=paper)
    return Reason(Code.AUTHORITY_OUTSTANDING, message, rule, subject=str(paper))


def awaited_back(paper: Paper) -> Reason:
    """A train is not out at the far end while it holds a paper to be received back here."""
    message = msg("{paper} is live, to bring train {train} back here", paper=paper, train=paper.train)
    return Reason(Code.AUTHORITY_OUTSTANDING, message, OURS, subject=str(paper))
