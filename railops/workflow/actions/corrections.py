"""Striking an entry through, and writing the right one (BWM A 2.6(g))."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any, ClassVar

from pydantic import Field, ValidationError

from railops.files.checking import explain
from railops.interlocking.state import first
from railops.reasons import OURS, Code, Reason
from railops.register.models import Outcome
from railops.staff.models import Role, Staff
from railops.workflow import reversal
from railops.workflow.action import Action
from railops.workflow.fact import Fact
from railops.workflow.fields import ALine, AnEntry, APoint, LongText, Train, Why
from railops.workflow.section_action import InstrumentAction
from railops.workflow.turn import Turn

RULE = "BWM A 2.6(g)"


class CorrectEntry(Action):
    """Give `train`, `line` or `point` to put a fact right; the state follows, and the fact keeps its time.

    Give `should_read` to correct any entry's wording, which changes no state. Give neither to strike out a fact
    that should never have been entered, or to take back an entry that freed something or recorded another's words.
    Any other permission is undone only by its own cancellation.
    """

    name = "correct_entry"
    title = "Correct an entry"
    advice = (
        "The old entry stays, crossed out. Name the right train, line or point; or only change the wording; "
        "or give just a reason, to take back what should never have been entered."
    )
    endangers = alters_section = alters_lines = looks_back = True
    needs_certificate = False
    facts: ClassVar[Mapping[str, type[Fact]]] = {}  # filled in with the list of actions

    entry: AnEntry
    reason: Why
    train: Train = Field("", title="The right train")
    line: ALine | None = Field(None, title="The right line")
    point: APoint | None = Field(None, title="The right point")
    should_read: LongText = Field("", title="Or, to change the wording only, what it should say")

    def about(self) -> dict[str, Any]:
        return {"train": self.entry.train, "neighbour": self.entry.neighbour, "subject": self.entry.subject}

    def event_time(self, turn: Turn) -> datetime:
        return self.entry.at

    @property
    def _changes(self) -> dict[str, str]:
        return {name: str(value) for name in ("train", "line", "point") if (value := getattr(self, name))}

    def check(self, turn: Turn) -> Iterator[Reason]:
        entry = self.entry
        if struck := turn.station.entries.filter(corrects=entry.seq).first():
            yield Reason(Code.ALREADY_CORRECTED, f"Entry {entry.seq} is already corrected, by entry {struck.seq}", RULE)
        elif entry.outcome not in (Outcome.ACCEPTED, Outcome.FLAGGED):
            why = "is the other station's to correct" if entry.outcome == Outcome.RECEIVED else "is a refusal"
            yield _not_correctable(f"Entry {entry.seq} {why}")
        elif not Staff.objects.filter(username=entry.username, role=Role.STATION_MASTER).exists():
            yield _not_correctable(f"Entry {entry.seq} was made by {entry.author}, not by a station master")
        elif self.should_read and self._changes:
            yield _not_correctable("Change either the wording, or the train, line or point, not both")
        elif not (self.should_read or self._changes) and (kept := reversal.kept_for(turn, entry)):
            turn.memo["reversal"] = kept
            yield from reversal.obstacles(turn, entry, kept)
        elif not self.should_read:
            yield from self._check_fact(turn)

    def _check_fact(self, turn: Turn) -> Iterator[Reason]:
        entry, kind = self.entry, self.facts.get(self.entry.action)
        if not kind or not kind.correctable:
            yield _not_correctable(
                f"Only the wording of entry {entry.seq} can be corrected. If it gave a permission, cancel that at the desk"
            )
            return
        if others := self._changes.keys() - set(kind.correctable):
            yield _not_correctable(f"Entry {entry.seq} has no {others.pop()} that can be corrected")
            return
        request = {k: v for k, v in entry.details["request"].items() if k not in ("happened_at", "late_reason")}
        try:
            wrong = kind.model_validate(request, context=turn.yard)
            right = kind.model_validate(request | self._changes, context=turn.yard) if self._changes else None
        except ValidationError as error:
            yield _not_correctable(f"Entry {entry.seq} no longer fits the station: {next(explain(error))[1]}")
            return
        if right and right.as_recorded() == wrong.as_recorded():
            yield _not_correctable(f"That is what entry {entry.seq} already says")
        turn.memo["facts"] = wrong, right
        yield from wrong.cannot_take_back(turn, entry, right)

    def apply(self, turn: Turn) -> None:
        entry, draft = self.entry, turn.draft
        if self.should_read:
            draft.details["wording"] = True
            turn.write(self.should_read, passage=entry.passage, authority=entry.authority)
        else:
            if kept := turn.memo.get("reversal"):
                turn.write("Struck out.", passage=entry.passage)
                reversal.take_back(turn, entry, kept)
            else:
                self._correct_fact(turn, *turn.memo["facts"])
            if entry.authority and draft.columns.get("authority") != entry.authority:
                turn.write("The authority that the struck entry ended stays ended.")
        draft.details["why_corrected"] = self.reason
        self._tell(turn)
        turn.write(f"Corrects entry {entry.seq}: {self.reason}.", red=entry.ink == "red", corrects=entry.seq)

    def _correct_fact(self, turn: Turn, wrong: Fact, right: Fact | None) -> None:
        if right:
            turn.draft.action, turn.draft.details["request"] = self.entry.action, right.as_recorded()
            turn.write("", **right.about())
            wrong.put_right(turn, self.entry, right)
            if isinstance(right, InstrumentAction):
                right.write_steps(turn)
        else:
            wrong.take_back(turn, self.entry)
            turn.write("Struck out.", passage=self.entry.passage)

    def _tell(self, turn: Turn) -> None:
        """Strike the neighbour's copy of the entry too."""
        for code, seq in self.entry.details.get("told", {}).items():
            sides = sorted(turn.yard.sides_to(code), key=lambda side: str(side) != self.entry.neighbour)
            if (side := first(sides)) and not side.on_paper:
                if code not in turn.notices:
                    turn.tell(side, turn.draft.text, passage=turn.draft.columns.get("passage"))
                turn.tell(side, f"{turn.station} corrects entry {seq}: {self.reason}.", corrects=seq)
                turn.notices[code].action = turn.draft.action
                turn.notices[code].alarm |= not self.should_read
                if self.should_read:
                    turn.notices[code].details["wording"] = True


def _not_correctable(message: str) -> Reason:
    return Reason(Code.NOT_CORRECTABLE, message, OURS)
