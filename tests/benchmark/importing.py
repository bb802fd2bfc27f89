"""A whole timetable, beside one pass of `csv.reader` over the same unpacked file."""

import csv
import gzip
from collections import deque
from functools import partial

from railops.timetable.importing import import_timetable
from tests.benchmark.measuring import Ratio, by_turns, milliseconds, peak_megabytes


def measure(database, source, folder):
    raw = source.read_bytes()
    lines = (gzip.decompress(raw) if source.suffix == ".gz" else raw).splitlines(keepends=True)
    whole, tenth = folder / "whole.csv", folder / "tenth.csv"
    whole.write_bytes(b"".join(lines))
    tenth.write_bytes(b"".join(lines[: len(lines) // 10]))

    def one_pass():
        with whole.open(newline="", encoding="utf-8", errors="replace") as file:
            deque(csv.reader(file), maxlen=0)

    with database.in_use():
        works = (partial(import_timetable, whole, replace=True), one_pass)
        times = by_turns(7, *(partial(milliseconds, work) for work in works))
    yield Ratio(f"Import a timetable of {len(lines) - 1:,} rows", *times, "ms", most=5)
    peaks = (peak_megabytes("import-timetable", file, DATABASE_URL=database.url) for file in (whole, tenth))
    yield Ratio("Memory of that import, beside a tenth of it", *peaks, "MB", most=1.2)
