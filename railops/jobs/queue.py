"""Adding jobs, and running each of them once."""

import logging
import secrets
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from typing import Any

from django.db import DatabaseError, connection
from django.db.models import F, QuerySet
from django.utils.translation import get_language

from railops import clock, folders
from railops.audit import bundle
from railops.audit.datasets import BadQuery, Dataset
from railops.audit.exports import ROW_LIMITS, export_title
from railops.audit.search.results import SearchResults
from railops.audit.signing import Broken
from railops.files.text import BadFile
from railops.jobs import work
from railops.jobs.models import Job, State
from railops.layout.models import Station
from railops.messages import msg
from railops.staff.models import Staff
from railops.translations import speaking

LEASE = timedelta(minutes=2)  # renewed while the job runs; when it runs out, the worker has died
RETRY_AFTER = timedelta(minutes=5)
RETRY_A_BACKUP_AFTER = timedelta(hours=1)  # each try reads all the records
ATTEMPTS_FOR_A_USER = 3  # the railway's own jobs are tried for ever
WAITING_FOR_A_USER = 5

log = logging.getLogger("railops")


def add(kind: str, key: str, title: str, arguments: dict[str, Any], **more: Any) -> Job:
    now = clock.now()
    values = {"kind": kind, "title": title, "arguments": arguments, "made_at": now, "due_at": now}
    return Job.objects.get_or_create(key=key, defaults=values | more)[0]


def _add_for(staff: Staff, kind: str, title: str, arguments: dict[str, Any], *, total: int = 0, key: str = "") -> Job:
    """A user's job is done in the language in which it was asked for."""
    if staff.jobs.filter(state__in=(State.WAITING, State.RUNNING)).count() >= WAITING_FOR_A_USER:
        fault = msg("You have {count} files being made already. Wait for one of them.", count=WAITING_FOR_A_USER)
        raise BadQuery([fault])
    arguments = arguments | {"language": get_language()}
    return add(kind, key or secrets.token_hex(16), title, arguments, owner=staff, total=total)


def order_export(staff: Staff, dataset: Dataset, query: dict[str, str], kind: str) -> Job:
    """Raises BadQuery."""
    total = check_size(dataset.find(staff, query), kind)
    arguments = {"dataset": dataset.name, "query": query, "format": kind}
    return _add_for(staff, "export", export_title(dataset, query), arguments, total=total)


def check_size(rows: SearchResults, kind: str) -> int:
    total, limit = rows.count(), ROW_LIMITS[kind]
    if limit and total > limit:
        fault = msg("This finds {total} rows, and {format} takes {limit}. Narrow it, or choose CSV.")
        raise BadQuery([fault.filled(total=total, format=kind.upper(), limit=limit)])
    return total


def order_bundle(staff: Staff, station: Station, first: date, last: date) -> Job:
    """Raises BadQuery."""
    period = {"station": station, "first": f"{first:%d-%m-%Y}", "last": f"{last:%d-%m-%Y}"}
    if (ends := bundle.span(station, first, last)) is None:
        raise BadQuery([msg("{station} has no entries from {first} to {last}.", **period)])
    first_entry, last_entry = ends
    title = msg("Inquiry bundle: {station} from {first} to {last}", **period)
    arguments = {"station": station.code, "days": [str(first), str(last)], "format": "zip"}
    return _add_for(staff, "bundle", title, arguments, total=last_entry - first_entry + 1)


def order_timetable(staff: Staff, name: str, chunks: Iterable[bytes], *, replace: bool) -> Job:
    """Raises BadQuery."""
    key, arguments = secrets.token_hex(16), {"format": "upload", "replace": replace}
    upload = work.file_of(Job(key=key, arguments=arguments))
    with folders.written_whole(upload) as file:  # first, so that no worker sees the job before its file
        file.writelines(chunks)
    try:
        return _add_for(staff, "timetable", name, arguments, key=key)
    except Exception:
        upload.unlink()
        raise


def due() -> QuerySet[Job]:
    """The jobs that are ready to run. Users' jobs come first, since somebody is waiting for them."""
    ready = Job.objects.filter(state__in=(State.WAITING, State.RUNNING), due_at__lte=clock.now())
    return ready.order_by(F("owner").desc(nulls_last=True), "pk")


def run(pk: int) -> None:
    """Do the job, unless another worker has it or it is done."""
    if not due().filter(pk=pk).update(state=State.RUNNING, due_at=clock.now() + LEASE, attempts=F("attempts") + 1):
        return
    job, row = Job.objects.get(pk=pk), Job.objects.filter(pk=pk)
    try:
        if job.owner_id and job.attempts > ATTEMPTS_FOR_A_USER:
            raise BadQuery([job.error or msg("The worker stopped each time that it tried.")])
        with _kept_alive(job), speaking(job.arguments.get("language", "en")):
            work.KINDS[job.kind](job, lambda count: setattr(job, "done", count))
    except Exception as error:  # whatever it is, the next job must still get its turn
        foreseen = isinstance(error, Broken | BadQuery | BadFile)  # trying again would only give the same answer
        log.error("%s failed: %s", job.title, error, exc_info=not foreseen)
        hopeless = job.owner_id and (foreseen or job.attempts >= ATTEMPTS_FOR_A_USER)
        again = clock.now() + (RETRY_A_BACKUP_AFTER if job.kind == "backup" else RETRY_AFTER)
        row.update(state=State.FAILED if hopeless else State.WAITING, error=str(error), due_at=again)
    else:
        row.update(state=State.DONE, done=job.done, error="")


@contextmanager
def _kept_alive(job: Job) -> Iterator[None]:
    """Renew the lease and report progress from a connection of its own: the job's is busy reading."""
    finished = threading.Event()

    def report() -> None:
        while not finished.wait(1):
            with suppress(DatabaseError):  # a report that is missed is made good by the next
                Job.objects.filter(pk=job.pk).update(done=job.done, due_at=clock.now() + LEASE)
        connection.close()

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield
    finally:
        finished.set()
        reporter.join()
