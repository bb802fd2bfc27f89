"""A timetable file, from reading it to saying what came of it."""

from collections.abc import Callable
from pathlib import Path

from railops.database import may_stop_part_way
from railops.files.text import BadFile
from railops.layout.models import Station
from railops.messages import msg
from railops.timetable.calls import store_timetable
from railops.timetable.reader import read_timetable


def import_timetable(
    path: Path, name: str = "", *, replace: bool = False, progress: Callable[[int], None] = lambda _: None
) -> list[str]:
    """The report, whose last line sums it up. Raises BadFile. A fault in the file changes nothing."""
    if not (stations := set(Station.objects.filter(retired=False).values_list("code", flat=True))):
        raise BadFile(msg("There is no layout yet: import that first"))
    name = name or str(path)
    timetable = read_timetable(path, stations, name, progress)
    report = [msg("Skipped line {line}: {fault}", line=line, fault=fault) for line, fault in timetable.why_skipped]
    if unlisted := timetable.skipped - len(report):
        report.append(msg("Skipped {rows} more rows.", rows=unlisted))
    if not timetable.spans:
        raise BadFile([*report[:10], msg("{file}: has no row that can be read, so nothing changed", file=name)])
    with may_stop_part_way(name):
        trains, calls = store_timetable(timetable, replace=replace)
    return [
        *report,
        msg(
            "Read {rows} rows of {trains_read} trains, and skipped {skipped}. Loaded {trains} trains, with "
            "{calls} calls at our stations.",
            rows=timetable.rows,
            trains_read=len(timetable.spans),
            skipped=timetable.skipped,
            trains=trains,
            calls=calls,
        ),
    ]
