"""The demonstration: the sample line, with a shift worked up to the present minute."""

import os
import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from railops import clock, folders
from railops.drills import runner, training
from railops.drills.script import Drill
from railops.staff.models import Role
from railops.staff.roster import save_staff
from railops.timetable.calls import store_timetable
from railops.timetable.reader import read_timetable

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


def build_demo(folder: Path) -> None:
    runner.check_free(folder)
    drill = Drill.open(SAMPLE / "shift.yaml")
    length = sum((runner.STEP + timedelta(minutes=step.wait) for step in drill.script.steps), timedelta(minutes=1))
    drill = replace(drill, script=drill.script.model_copy(update={"start": clock.now() - length}))
    with runner.Stage().set_for(drill):
        for played in runner.play(drill):
            if played.mismatches:
                raise drill.file.faults((("steps", played.number - 1), fault) for fault in played.mismatches)
        stations = {station.code for station in training.working_stations()}
        store_timetable(read_timetable(SAMPLE / "timetable.csv", stations))
        save_staff(ADMINISTRATOR, name="Administrator", role=Role.ADMINISTRATOR)
        runner.keep(folder)
