"""The demonstration: the sample line, with a week and a shift worked up to the present minute."""

import os
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

from railops import clock, folders
from railops.audit.checks import check_day
from railops.drills import runner, training
from railops.drills.script import Drill
from railops.drills.week import week_before
from railops.files.text import BadFile
from railops.register.models import Alarm
from railops.staff.models import Role
from railops.staff.roster import save_staff
from railops.timetable.calls import store_timetable
from railops.timetable.reader import read_timetable
from railops.workflow.engine import perform

SAMPLE = Path(__file__).parent / "sample"
ADMINISTRATOR = "admin"


def is_training(folder: Path) -> bool:
    file = folder / folders.DATABASE_FILE
    if not file.exists():
        return False
    try:
        with closing(sqlite3.connect(file)) as database:
            return database.execute("SELECT training FROM layout_railway").fetchall() == [(1,)]
    except sqlite3.Error:
        return False


def demo_folder(data: Path) -> Path:
    """`RAILOPS_DATA` itself if that is set and holds no live records; otherwise a folder inside it."""
    vacant = not (data / folders.DATABASE_FILE).exists() and not (data / "training").exists()
    return data if os.environ.get("RAILOPS_DATA") and (vacant or is_training(data)) else data / "training"


def discard(folder: Path) -> None:
    """Remove a training database. Live records are never touched."""
    if is_training(folder):
        for suffix in ("", "-wal", "-shm"):
            (folder / f"{folders.DATABASE_FILE}{suffix}").unlink(missing_ok=True)
        for name in ("seals", "archive", "exports"):
            shutil.rmtree(folder / name, ignore_errors=True)


def demo_drill() -> Drill:
    """A week of ordinary traffic, then `shift.yaml`, timed to end a minute ago."""
    shift = Drill.open(SAMPLE / "shift.yaml")
    length = sum((runner.STEP + timedelta(minutes=step.wait) for step in shift.script.steps), timedelta(minutes=1))
    start, steps = week_before(clock.now() - length)
    return replace(
        shift, script=shift.script.model_copy(update={"start": start, "steps": [*steps, *shift.script.steps]})
    )


def _acknowledge_alarms(at: datetime) -> None:
    for alarm in Alarm.objects.select_related("station__duty__staff", "entry"):
        with clock.stopped_at(at):
            perform(alarm.station.duty.staff, alarm.station.code, "acknowledge_alarm", {"entry": alarm.entry.seq})


def work_demo(drill: Drill) -> None:
    """Play it in the current database, and run the inspector's checks."""
    for played in runner.play(drill):
        if played.mismatches:
            raise BadFile(f"The demonstration, {played.step.action} at {played.step.station}: {played.mismatches[0]}")
        _acknowledge_alarms(played.at)
    stations = training.working_stations()
    store_timetable(read_timetable(SAMPLE / "timetable.csv", {station.code for station in stations}))
    save_staff(ADMINISTRATOR, name="Administrator", role=Role.ADMINISTRATOR)
    first = clock.book_time(drill.script.start).date()
    for station in stations:
        for days in range((clock.today() - first).days + 1):
            check_day(station, first + timedelta(days=days))


def build_demo(folder: Path) -> None:
    runner.check_free(folder)
    drill = demo_drill()
    with runner.Stage().set_for(drill):
        work_demo(drill)
        runner.keep(folder)
