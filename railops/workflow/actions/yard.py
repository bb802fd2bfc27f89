"""Facts about the station's lines and the weather. The engine finds out what each one endangers."""

from django.db.models import Q
from pydantic import Field

from railops.interlocking import movements
from railops.interlocking.state import first
from railops.layout.models import Line
from railops.messages import msg
from railops.register.models import Entry
from railops.workflow import ground
from railops.workflow.fact import Fact
from railops.workflow.fields import (
    ALine,
    Remark,
    Train,
    Why,
    YesNo,
)
from railops.workflow.ground import entries_that_place, return_to_old_line
from railops.workflow.turn import Turn
from railops.working import lines
from railops.working.models import BlockedLine, Fog


class _TrainOnLine(Fact):
    alters_lines = True
    correctable = ("train", "line")

    train: Train
    line: ALine

    def superseding_entries(self, turn: Turn) -> Q:
        return entries_that_place(self.train)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        return_to_old_line(turn, self.train, entry)


class PlaceTrain(_TrainOnLine):
    name = "place_train"
    title = msg("Train stands on a line")

    def statement(self) -> str:
        return self.msg("Train {train} stands on line {line}.")

    def record(self, turn: Turn) -> None:
        places = turn.places(self.train)
        if any(place.line.code == self.line.code for place in places):
            return
        came_from = ""
        if old_place := first(places):
            ground.vacate(turn, old_place)
            its_passages = (passage for passage in turn.passages if passage.train == self.train)
            if any(movements.came_in_by(old_place, passage) for passage in its_passages):
                came_from = old_place.came_from
        lines.place(self.line, self.train, turn.stamp, came_from=came_from)


class RemoveTrain(_TrainOnLine):
    name = "remove_train"
    title = msg("Train has left a line")

    def statement(self) -> str:
        return self.msg("Train {train} is clear of line {line}.")

    def record(self, turn: Turn) -> None:
        places = turn.places(self.train)
        if left := first(place for place in places if place.line.code == self.line.code):
            ground.vacate(turn, left)
        for place in places:
            if not left:
                turn.write(msg("It stays on record on {line}.", line=place.line))
            elif place != left:
                turn.write(msg("Another of that number stays on record on {line}.", line=place.line))


class _LineBlock(Fact):
    alters_lines = True
    correctable = ("line",)

    line: ALine

    def superseding_entries(self, turn: Turn) -> Q:
        return Q(action__in=("block_line", "clear_line"), subject=self.line.code)

    def _record_block(self, turn: Turn, *, reason: str | None) -> None:
        if before := BlockedLine.objects.filter(line=self.line).first():
            turn.draft.details["was_blocked"] = before.reason
        _replace_block(turn, self.line, reason=reason)
        turn.draft.red = True

    def take_back(self, turn: Turn, entry: Entry) -> None:
        if (
            not turn.station.entries.filter(self.superseding_entries(turn), seq__gt=entry.seq)
            .exclude(outcome="refused")
            .exists()
        ):
            _replace_block(turn, self.line, reason=entry.details.get("was_blocked"))


def _replace_block(turn: Turn, line: Line, *, reason: str | None) -> None:
    """With no reason, the line is left unblocked."""
    BlockedLine.objects.filter(line=line).delete()
    if reason is not None:
        BlockedLine.objects.create(line=line, reason=reason, at=turn.at, entry_seq=turn.stamp.entry_seq)


class BlockLine(_LineBlock):
    name = "block_line"
    title = msg("Line is blocked")

    reason: Why

    def statement(self) -> str:
        return self.msg("Line {line} is blocked: {reason}.")

    def record(self, turn: Turn) -> None:
        self._record_block(turn, reason=self.reason)


class ClearLine(_LineBlock):
    name = "clear_line"
    title = msg("Line block is removed")

    reason: Remark = ""

    def statement(self) -> str:
        if self.reason:
            return self.msg("Line {line} is no longer blocked: {reason}.")
        return self.msg("Line {line} is no longer blocked.")

    def record(self, turn: Turn) -> None:
        self._record_block(turn, reason=None)


class RecordWeather(Fact):
    name = "record_weather"
    title = msg("Fog begins or ends")
    alters_lines = True

    fog: YesNo = Field(title=msg("Thick, foggy or stormy weather impairs the view"))

    def statement(self) -> str:
        return msg("Fog or storm impairs the view.") if self.fog else msg("The weather is clear.")

    def superseding_entries(self, turn: Turn) -> Q:
        return Q(action=self.name)

    def record(self, turn: Turn) -> None:
        if self.fog:
            Fog.objects.get_or_create(station=turn.station, defaults={"since": turn.at})
        else:
            Fog.objects.filter(station=turn.station).delete()
