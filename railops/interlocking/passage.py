"""One train's business with one block section: its stages, and the steps between them."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto

from railops import clock
from railops.interlocking.layout import Gate, Side, Siding, Track
from railops.messages import msg
from railops.vocabulary import TrainType


class Stage(StrEnum):
    ASKED = auto()
    GIVEN = auto()
    IN_HAND = auto()  # the sender has read the PN back
    WITHDRAWN = auto()  # by a danger signal or a failure; it must now be cancelled
    CANCELLED = auto()  # by the sender; the receiver has yet to agree
    RUNNING = auto()
    IN_SIDING = auto()
    PUSHING_BACK = auto()
    PART_ARRIVED = auto()
    ARRIVED = auto()
    PART_RETURNED = auto()
    RETURNED = auto()


class Step(StrEnum):
    GIVE = auto()
    READ_BACK = auto()
    WITHDRAW = auto()
    CANCEL = auto()
    ENTER = auto()
    ENTER_SIDING = auto()
    LEAVE_SIDING = auto()
    PUSH_BACK = auto()
    ARRIVE = auto()
    ARRIVE_IN_PART = auto()
    RETURN = auto()
    RETURN_IN_PART = auto()
    DIVIDE = auto()
    STILL_OUT = auto()  # a correction, or a handwritten entry, puts the train out on the line


# A fact is recorded whatever the stage, and flagged if it should not have happened.
_FACTS = {
    Step.ENTER: Stage.RUNNING,
    Step.STILL_OUT: Stage.RUNNING,
    Step.ENTER_SIDING: Stage.IN_SIDING,
    Step.ARRIVE: Stage.ARRIVED,
    Step.ARRIVE_IN_PART: Stage.PART_ARRIVED,
    Step.RETURN: Stage.RETURNED,
    Step.RETURN_IN_PART: Stage.PART_RETURNED,
}
_LINE_CLEAR_UNUSED = _FACTS | {
    Step.READ_BACK: Stage.IN_HAND,
    Step.WITHDRAW: Stage.WITHDRAWN,
    Step.CANCEL: Stage.CANCELLED,
}


def _after_leaving(stage: Stage) -> dict[Step, Stage]:
    """The sender may make its own entries late, when the train has got further. They leave the stage as it is."""
    return _FACTS | dict.fromkeys((Step.READ_BACK, Step.ENTER, Step.DIVIDE), stage)


# The steps allowed from each stage, and where each leads. Train out, or an agreed cancellation, ends the passage.
STEPS: dict[Stage, dict[Step, Stage]] = {
    Stage.ASKED: _FACTS | {Step.GIVE: Stage.GIVEN},
    Stage.GIVEN: _LINE_CLEAR_UNUSED,
    Stage.IN_HAND: _LINE_CLEAR_UNUSED,
    Stage.WITHDRAWN: _FACTS | {Step.CANCEL: Stage.CANCELLED},
    Stage.CANCELLED: _FACTS,
    Stage.RUNNING: _after_leaving(Stage.RUNNING) | {Step.PUSH_BACK: Stage.PUSHING_BACK},
    Stage.IN_SIDING: _after_leaving(Stage.IN_SIDING) | {Step.LEAVE_SIDING: Stage.RUNNING},
    Stage.PUSHING_BACK: _after_leaving(Stage.PUSHING_BACK) | {Step.PUSH_BACK: Stage.PUSHING_BACK},
    Stage.PART_ARRIVED: _after_leaving(Stage.PART_ARRIVED) | {Step.PUSH_BACK: Stage.PUSHING_BACK},
    Stage.ARRIVED: _after_leaving(Stage.ARRIVED) | {Step.DIVIDE: Stage.PART_ARRIVED},
    Stage.PART_RETURNED: _FACTS | {Step.DIVIDE: Stage.PART_RETURNED},
    Stage.RETURNED: _FACTS | {Step.DIVIDE: Stage.PART_RETURNED, Step.CANCEL: Stage.CANCELLED},
}

AT_RECEIVER = frozenset({Stage.PART_ARRIVED, Stage.ARRIVED})
BACK_AT_SENDER = frozenset({Stage.PART_RETURNED, Stage.RETURNED})
IN_PART = frozenset({Stage.PART_ARRIVED, Stage.PART_RETURNED})
COMPLETE = frozenset({Stage.ARRIVED, Stage.RETURNED})
OUT_ON_THE_LINE = IN_PART | {Stage.RUNNING, Stage.IN_SIDING, Stage.PUSHING_BACK}


@dataclass(frozen=True, kw_only=True)
class Passage:
    id: int
    track: Track
    sender: str
    receiver: str
    train: str
    stage: Stage
    train_type: str = ""
    shunting: str = ""  # why it goes out only to come back
    paper: str = ""  # the means of communication, if line clear did not go by the instruments
    enquiry: int | None = None  # the number of the enquiry, if line clear went by paper
    papers: tuple[str, ...] = ()  # the forms written for it, each as `GT T/A 1425`
    warned: bool = False  # of a defective reception signal
    asked_at: datetime | None = None
    given_at: datetime | None = None
    pn: int | None = None
    received_at: datetime | None = None
    received_seq: int | None = None
    cancel_pn: int | None = None
    token: str = ""
    token_class: str = ""
    token_back: bool = False
    entered_at: datetime | None = None  # by the sender's report
    acknowledged_at: datetime | None = None  # by the receiver's
    line: str = ""  # where it arrived or returned
    ran_on: bool = False  # it has already entered the next section
    siding: Siding | None = None
    turned: bool = False  # it left a siding for the station that it came from
    to_examine: str = ""  # why the train must be examined
    may_foul: bool = False  # "stop and examine" was signalled
    no_tail_lamp: bool = False
    overdue: bool = False  # the alarm has been raised
    held_gates: tuple[Gate, ...] = ()  # the section's gates that must stay shut for it

    def may(self, step: Step) -> bool:
        return step in STEPS[self.stage]

    def holds_track(self) -> bool:
        return self.stage != Stage.ASKED

    def running(self) -> bool:
        """Some part of the train is out on the line."""
        return self.stage in OUT_ON_THE_LINE

    def started(self) -> bool:
        return self.running() or self.stage in COMPLETE

    def in_section(self) -> bool:
        """An arrival frees nothing until train out."""
        return self.running() or self.stage == Stage.ARRIVED

    def on_its_way(self) -> bool:
        """It holds the track, and is neither in nor cancelled."""
        return self.holds_track() and self.stage not in {*COMPLETE, Stage.CANCELLED}

    def on_its_way_back(self) -> bool:
        return self.stage in (Stage.PUSHING_BACK, Stage.PART_RETURNED) or (bool(self.shunting) and self.running())

    def line_clear_in_hand(self) -> bool:
        """Whether line clear is read back, and the sender has not yet reported using it.

        The stage may already be RUNNING, because the receiver can acknowledge the entry first.
        """
        return bool(self.received_at) and not self.entered_at and self.stage in (Stage.IN_HAND, Stage.RUNNING)

    def token_out(self) -> bool:
        return bool(self.token) and not self.token_back

    def in_doubt(self) -> bool:
        """It has yet to be examined, or found whole."""
        return bool(self.to_examine) or self.stage in IN_PART

    def left_at(self) -> datetime | None:
        return self.entered_at or self.acknowledged_at

    def due_by(self, side: Side) -> datetime | None:
        """When a running train becomes overdue (BWM A 5.5). A train of unknown type counts as a passenger train."""
        left = self.left_at()
        if not left or self.shunting or self.stage not in (Stage.RUNNING, Stage.PUSHING_BACK):
            return None
        grace_minutes = 10 if self.train_type in ("", TrainType.PASSENGER) else 20
        return left + timedelta(minutes=side.running_minutes + grace_minutes)

    def describe(self) -> str:
        """Where matters stand, in words that follow "train 57651"."""
        left = self.left_at()
        return _DESCRIPTIONS[self.stage].filled(
            sender=self.sender, receiver=self.receiver, siding=self.siding, time=left and clock.hhmm(left)
        )

    def __str__(self) -> str:
        return msg("train {train} {is_doing}", train=self.train, is_doing=self.describe())


# Each follows "Train 57651" or "it".
_DESCRIPTIONS = {
    Stage.ASKED: msg("is waiting for line clear from {receiver}"),
    Stage.GIVEN: msg("has line clear from {receiver}, not yet read back"),
    Stage.IN_HAND: msg("has line clear from {receiver}"),
    Stage.WITHDRAWN: msg("has had its line clear withdrawn, and {sender} must cancel it"),
    Stage.CANCELLED: msg("has its line clear cancelled, and {receiver} has yet to agree"),
    Stage.RUNNING: msg("has been in the section from {sender} since {time}"),
    Stage.IN_SIDING: msg("is in siding {siding}, and still holds the section"),
    Stage.PUSHING_BACK: msg("is pushing back to {sender}"),
    Stage.PART_ARRIVED: msg("has arrived incomplete at {receiver}, and train out is not yet given"),
    Stage.ARRIVED: msg("has arrived complete at {receiver}, and train out is not yet given"),
    Stage.PART_RETURNED: msg("has come back incomplete to {sender}, and line clear is not yet cancelled"),
    Stage.RETURNED: msg("has come back complete to {sender}, and line clear is not yet cancelled"),
}
