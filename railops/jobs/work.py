"""What each kind of job does. Doing one twice does no harm."""

from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path
from typing import Any

from django.conf import settings

from railops import clock, folders
from railops.audit import bundle, seals
from railops.audit.books import books_of
from railops.audit.checks import check_what_was_written
from railops.audit.datasets import DATASETS
from railops.audit.exports import write_export
from railops.jobs import nightly_backup
from railops.jobs.models import Job
from railops.layout.models import Railway, Station
from railops.printing.book import book_pdf
from railops.stored_messages import messages_in
from railops.timetable.importing import import_timetable

Progress = Callable[[int], None]


def exports_folder() -> Path:
    folder: Path = settings.DATA_DIR / "exports"
    return folder


def file_of(job: Job) -> Path:
    return exports_folder() / f"{job.key}.{job.arguments['format']}"


def _station_day(job: Job) -> tuple[Station, date]:
    return Station.objects.get(code=job.arguments["station"]), date.fromisoformat(job.arguments["day"])


def _check(job: Job, _: Progress) -> None:
    check_what_was_written(*_station_day(job))


def _seal(job: Job, _: Progress) -> None:
    seals.seal(Station.objects.get(code=job.arguments["station"]), job.arguments["seq"], job.arguments["occasion"])


def _archive(job: Job, _: Progress) -> None:
    station, day = _station_day(job)
    for name, (_title, read) in books_of(station, day).items():
        pdf = book_pdf(read(), Railway.objects.get(), clock.now())
        with folders.written_whole(settings.DATA_DIR / "archive" / station.code / str(day) / f"{name}.pdf") as file:
            file.write(pdf)


def _backup(job: Job, _: Progress) -> None:
    nightly_backup.make(date.fromisoformat(job.arguments["day"]))


def _export(job: Job, progress: Progress) -> None:
    assert job.owner
    dataset = DATASETS[job.arguments["dataset"]]

    def counted() -> Iterator[Any]:
        assert job.owner
        for count, row in enumerate(dataset.find(job.owner, job.arguments["query"]).iterator(1000), start=1):
            progress(count)
            yield row

    with folders.written_whole(file_of(job)) as file:
        write_export(file, dataset, counted(), job.arguments["format"], job.title)


def _bundle(job: Job, progress: Progress) -> None:
    station = Station.objects.get(code=job.arguments["station"])
    with folders.written_whole(file_of(job)) as file:
        first, last = map(date.fromisoformat, job.arguments["days"])
        bundle.write_bundle(file, station, first, last, progress)


def _timetable(job: Job, progress: Progress) -> None:
    report = import_timetable(file_of(job), job.title, replace=job.arguments["replace"], progress=progress)
    Job.objects.filter(pk=job.pk).update(report=report, report_messages=messages_in(report))


KINDS: dict[str, Callable[[Job, Progress], None]] = {
    "check": _check,
    "seal": _seal,
    "archive": _archive,
    "backup": _backup,
    "export": _export,
    "bundle": _bundle,
    "timetable": _timetable,
}
