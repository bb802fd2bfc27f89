"""Playing drills, each in a database of its own in memory."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from django.db import connection

from railops import clock, folders, words
from railops.database import make_ready, sqlite_database
from railops.drills import training
from railops.drills.script import Drill, Step
from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.reasons import Code
from railops.staff.models import Staff
from railops.workflow.answer import Answer
from railops.workflow.engine import perform
from railops.workflow.layouts import adopt_layout
from railops.workflow.overdue import raise_overdue_alarms

STEP = timedelta(seconds=10)
_REFERENCE = re.compile(r"\$([\w-]+)\.(\w+)")


@dataclass(frozen=True)
class Played:
    number: int
    at: datetime
    step: Step
    answer: Answer
    mismatches: list[str]


class Stage:
    """Gives each drill a fresh database quickly, by keeping copies of one as it is migrated, staffed and opened."""

    def __init__(self) -> None:
        self._empty = b""
        self._staffed: dict[tuple[Path, str], bytes] = {}
        self._opened: dict[tuple[Path, datetime | str, str], bytes] = {}

    @contextmanager
    def set_for(self, drill: Drill) -> Iterator[None]:
        """Inside this, every query goes to the drill's own database. Raises BadFile."""
        script = drill.script
        # Drills that name no start share an opening while the books would show the same minute for it.
        start = script.start if "start" in script.model_fields_set else clock.day_and_time(script.start)
        opening = (drill.layout, start, repr(script.pn_sheets))
        with sqlite_database(":memory:"):
            connection.ensure_connection()
            if image := self._opened.get(opening):
                connection.connection.deserialize(image)
            else:
                with clock.stopped_at(script.start):
                    self._lay_out(drill)
                    _open_stations(drill)
                self._opened[opening] = connection.connection.serialize()
            yield

    def _lay_out(self, drill: Drill) -> None:
        # The layout's entry carries the drill's start, so only drills that start together can share it.
        script = drill.script
        scene = (drill.layout, script.start.isoformat() if "start" in script.model_fields_set else "")
        if image := self._staffed.get(scene) or self._empty:
            connection.connection.deserialize(image)
        else:
            make_ready()
            self._empty = connection.connection.serialize()
        if scene not in self._staffed:
            adopt_layout(YamlFile.open(drill.layout))
            training.appoint_staff()
            self._staffed[scene] = connection.connection.serialize()


def _open_stations(drill: Drill) -> None:
    sheets = drill.script.pn_sheets
    if unknown := sheets.keys() - {station.code for station in training.working_stations()}:
        raise drill.file.faults((("pn_sheets", code), "is not a working station") for code in unknown)
    try:
        training.open_stations(sheets)
    except ValueError as error:
        raise drill.file.faults([(("pn_sheets",), str(error))]) from error


def play(drill: Drill) -> Iterator[Played]:
    """Play the steps in the current database. A step that goes wrong does not stop the rest."""
    staff = Staff.objects.in_bulk(field_name="username")
    earlier: dict[str, dict[str, Any]] = {}
    now = drill.script.start
    for number, step in enumerate(drill.script.steps, start=1):
        now += STEP + timedelta(minutes=step.wait)
        username = step.user.lower() or training.station_master(step.station)
        try:
            if username not in staff:
                raise LookupError(f"there is no user {username}")
            body, expect = _resolve(step.model_extra, earlier), _resolve(step.expect, earlier)
        except LookupError as error:
            answer = Answer.invalid(Code.BAD_STEP, str(error))
            yield Played(number=number, at=now, step=step, answer=answer, mismatches=[str(error)])
            continue
        with clock.stopped_at(now):
            raise_overdue_alarms()
            answer = perform(staff[username], step.station, step.action, body)
        if step.id:
            earlier[step.id] = answer.as_json()
            if pn := answer.gives.get("pn"):
                earlier[step.id]["another_pn"] = 10 + (pn + 35) % 90  # a valid PN that is never the right one
        yield Played(
            number=number, at=now, step=step, answer=answer, mismatches=list(_mismatches(step, expect, answer))
        )


def _resolve(value: Any, earlier: dict[str, dict[str, Any]]) -> Any:
    if isinstance(value, dict):
        return {name: _resolve(item, earlier) for name, item in value.items()}
    if isinstance(value, list):
        return [_resolve(item, earlier) for item in value]
    if isinstance(value, str) and (found := _REFERENCE.fullmatch(value)):
        step_id, name = found.groups()
        if name not in earlier.get(step_id, {}):
            raise LookupError(f"no earlier step with the id '{step_id}' gave '{name}'")
        return earlier[step_id][name]
    return value


def _mismatches(step: Step, expect: dict[str, Any], answer: Answer) -> Iterator[str]:
    [(outcome, wanted)] = step.outcomes.items()
    got = [f"{reason.code} {reason.subject}".strip() for reason in answer.reasons]
    if answer.outcome != outcome:
        yield "; ".join([f"expected {outcome}, but it was {answer.outcome}", *map(str, answer.reasons)])
        return
    given = {name.upper() for name in (*got, *(reason.code for reason in answer.reasons))}
    if missing := [reason for reason in wanted if " ".join(reason.upper().split()) not in given]:
        yield f"expected the reason {words.listed(missing)}, but got {words.listed(got)}"
    for name, value in expect.items():
        if str(actual := answer.as_json().get(name)) != str(value):
            yield f"expected {name} {value}, but got {actual}"


def check_free(folder: Path) -> None:
    if (folder / folders.DATABASE_FILE).exists():
        raise BadFile(f"{folder}: already holds RailOps data; choose an empty folder")


def keep(folder: Path) -> None:
    """Save the current drill's database as a training data folder."""
    training.set_passwords()
    draft = folder / f"{folders.DATABASE_FILE}.part"
    try:
        folders.make_private(folder)
        draft.unlink(missing_ok=True)
        with closing(sqlite3.connect(draft)) as target:
            connection.connection.backup(target)
        draft.replace(folder / folders.DATABASE_FILE)
    except (OSError, sqlite3.Error) as error:
        raise BadFile(f"{folder}: cannot be written: {error}") from error
