"""Striking an entry through, and writing the right one (BWM A 2.6(g))."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any, ClassVar

from pydantic import Field, ValidationError

from railops.files.checking import explain
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.register.models import Outcome
from railops.staff.models import Role, Staff
from railops.workflow import reversal
from railops.workflow.action import Action
from railops.workflow.actions.paper_rows import HandwrittenMovement
from railops.workflow.fact import Fact
from railops.workflow.fields import ALine, AnEntry, APoint, LongText, Train, Why
from railops.workflow.models import Reversal
from railops.workflow.striking import strike
from railops.workflow.turn import Turn

RULE = "BWM A 2.6(g)"
# The fields that a correction can change, each with the refusal for an entry that does not have it.
_HAS_NO = {
    "train": msg("Entry {entry} has no train that can be corrected"),
    "line": msg("Entry {entry} has no line that can be corrected"),
    "point": msg("Entry {entry} has no point that can be corrected"),
}


class CorrectEntry(Action):
    """Strike an entry through, and write what is right.

    To put a fact right, give `train`, `line` or `point`. The state follows, and the fact keeps its time. To correct the
    wording of any entry, give `should_read`, which changes no state.

    Give only `reason` to strike out a fact that should never have been entered, or to take back an entry that freed
    something or recorded another's words. Any other permission is undone only by its own cancellation.
    """

    name = "correct_entry"
    title = msg("Correct an entry")
    advice = msg(
        "The old entry stays, crossed out. Name the right train, line or point; or only change the "
        "wording; or give just a reason, to take back what should never have been entered."
    )
    endangers = alters_section = alters_lines = is_about_the_past = True
    needs_certificate = False
    facts: ClassVar[Mapping[str, type[Fact]]] = {}  # by name; __init__.py fills it in, once every action is known

    entry: AnEntry
    reason: Why
    train: Train = Field("", title=msg("The right train"))
    line: ALine | None = Field(None, title=msg("The right line"))
    point: APoint | None = Field(None, title=msg("The right point"))
    should_read: LongText = Field("", title=msg("Or, to change the wording only, what it should say"))

    def entry_columns(self) -> dict[str, Any]:
        return {"train": self.entry.train, "neighbour": self.entry.neighbour, "subject": self.entry.subject}

    def event_time(self, turn: Turn) -> datetime:
        return self.entry.at

    @property
    def _changes(self) -> dict[str, str]:
        return {name: str(value) for name in ("train", "line", "point") if (value := getattr(self, name))}

    def check(self, turn: Turn) -> Iterator[Reason]:
        entry = self.entry
        if correction := turn.station.entries.filter(corrects=entry.seq).first():
            message = msg(
                "Entry {entry} is already corrected, by entry {correction}", entry=entry.seq, correction=correction.seq
            )
            yield Reason(Code.ALREADY_CORRECTED, message, RULE)
        elif entry.outcome == Outcome.RECEIVED:
            yield _not_correctable(msg("Entry {entry} is the other station's to correct", entry=entry.seq))
        elif entry.outcome not in (Outcome.ACCEPTED, Outcome.FLAGGED):
            yield _not_correctable(msg("Entry {entry} is a refusal", entry=entry.seq))
        elif not Staff.objects.filter(username=entry.username, role=Role.STATION_MASTER).exists():
            yield _not_correctable(
                msg("Entry {entry} was made by {author}, not by a station master", entry=entry.seq, author=entry.author)
            )
        elif self.should_read and self._changes:
            yield _not_correctable(msg("Change either the wording, or the train, line or point, not both"))
        elif not self.should_read and (kept := self._reversal(turn)):
            turn.worked_out["reversal"] = kept
            yield from reversal.obstacles(turn, entry, kept, for_another_train=bool(self._changes))
        elif not self.should_read:
            yield from self._check_fact(turn)

    def _reversal(self, turn: Turn) -> Reversal | None:
        """The saved rows that undo the entry, if this correction needs them.

        It needs them to take an entry back, and to write a paper row again under another train.
        """
        renames = self.entry.action == HandwrittenMovement.name and self._changes.keys() == {"train"}
        wanted = not self._changes or (renames and self.train != self.entry.train)
        return reversal.kept_for(turn, self.entry) if wanted else None

    def _check_fact(self, turn: Turn) -> Iterator[Reason]:
        entry, kind = self.entry, self.facts.get(self.entry.action)
        if not kind or not kind.correctable:
            instead = msg("If it gave a permission, cancel that at the desk")
            if entry.action == HandwrittenMovement.name:
                instead = msg("To change the row, use the Catch up page")
            yield _not_correctable(
                msg("Only the wording of entry {entry} can be corrected. {instead}", entry=entry.seq, instead=instead)
            )
            return
        if others := self._changes.keys() - set(kind.correctable):
            yield _not_correctable(_HAS_NO[others.pop()].filled(entry=entry.seq))
            return
        of_lateness = ("happened_at", "late_reason")
        request = {name: value for name, value in entry.details["request"].items() if name not in of_lateness}
        try:
            wrong = kind.model_validate(request, context=turn.yard)
            right = kind.model_validate(request | self._changes, context=turn.yard) if self._changes else None
        except ValidationError as error:
            _place, fault = next(explain(error))
            yield _not_correctable(
                msg("Entry {entry} no longer fits the station: {fault}", entry=entry.seq, fault=fault)
            )
            return
        if right and right.as_recorded() == wrong.as_recorded():
            yield _not_correctable(msg("That is what entry {entry} already says", entry=entry.seq))
        turn.worked_out["facts"] = wrong, right
        yield from wrong.cannot_take_back(turn, entry, right)

    def apply(self, turn: Turn) -> None:
        entry, draft = self.entry, turn.draft
        if self.should_read:
            turn.write(self.should_read, passage=entry.passage, authority=entry.authority)
        else:
            if kept := turn.worked_out.get("reversal"):
                self._take_back(turn, kept)
            else:
                self._correct_fact(turn, *turn.worked_out["facts"])
            if entry.authority and draft.columns.get("authority") != entry.authority:
                turn.write(msg("The authority that the struck entry ended stays ended."))
        strike(turn, entry, self.reason, wording_only=bool(self.should_read))

    def _enter_as(self, turn: Turn, right: Action) -> None:
        """Enter the correction under the action of the wrong entry, so that it takes its place in every book."""
        turn.draft.action, turn.draft.details["request"] = self.entry.action, right.as_recorded()
        turn.write(**right.entry_columns())

    def _take_back(self, turn: Turn, kept: Reversal) -> None:
        entry = self.entry
        if not self._changes:
            turn.write(msg("Struck out."), passage=entry.passage)
        reversal.take_back(turn, entry, kept)
        if self._changes:
            right = HandwrittenMovement.model_validate(entry.details["request"] | self._changes, context=turn.yard)
            self._enter_as(turn, right)
            turn.worked_out["struck"] = entry
            turn.flags.extend(right.check(turn))
            right.apply(turn)
        elif (side := turn.yard.sides.get(entry.neighbour)) and side.on_paper:
            turn.write(msg("Tell {side} by telephone, if they heard it.", side=side))

    def _correct_fact(self, turn: Turn, wrong: Fact, right: Fact | None) -> None:
        if right:
            self._enter_as(turn, right)
            wrong.put_right(turn, self.entry, right)
            right.finish_entry(turn)
        else:
            wrong.take_back(turn, self.entry)
            turn.write(msg("Struck out."), passage=self.entry.passage)


def _not_correctable(message: str) -> Reason:
    return Reason(Code.NOT_CORRECTABLE, message, OURS)
