"""A timetable file, from reading it to saying what came of it."""

from collections.abc import Callable
from pathlib import Path

from django.db import OperationalError

from railops.files.text import BadFile
from railops.layout.models import Station
from railops.timetable.calls import store_timetable
from railops.timetable.reader import read_timetable


def import_timetable(
    path: Path, name: str = "", *, replace: bool = False, progress: Callable[[int], None] = lambda _: None
) -> list[str]:
    """The report, whose last line sums it up. Raises BadFile. A fault in the file changes nothing."""
    if not (stations := set(Station.objects.filter(retired=False).values_list("code", flat=True))):
        raise BadFile("There is no layout yet: import that first")
    timetable = read_timetable(path, stations, name, progress)
    report = [f"Skipped line {line}: {why}" for line, why in timetable.why_skipped]
    if unlisted := timetable.skipped - len(report):
        report.append(f"Skipped {unlisted} more rows.")
    if not timetable.spans:
        raise BadFile([*report[:10], f"{name or path}: has no row that can be read, so nothing changed"])
    try:
        trains, calls = store_timetable(timetable, replace=replace)
    except OperationalError as error:
        raise BadFile(f"{name or path}: was stopped, and may be partly imported. Import it again. ({error})") from error
    return [
        *report,
        f"Read {timetable.rows} rows of {len(timetable.spans)} trains, and skipped {timetable.skipped}. "
        f"Loaded {trains} trains, with {calls} calls at our stations.",
    ]
