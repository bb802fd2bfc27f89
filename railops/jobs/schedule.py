"""Working out, from the registers alone, which jobs are owed. A day that was missed is caught up."""

from datetime import date, timedelta

from django.db.models import Max

from railops import clock
from railops.jobs import queue, work
from railops.jobs.models import Job
from railops.layout.models import Station
from railops.register.models import Outcome
from railops.workflow.watch import raise_overdue_alarms

EXPORTS_KEPT = timedelta(days=7)


def tick() -> None:
    """Called every few seconds, by Celery beat or by `railops work`."""
    raise_overdue_alarms()
    for station in Station.objects.filter(register__length__gt=0):
        _reliefs(station)
        for day in _days_owed(station):
            _end_of_day(station, day)
    for job in Job.objects.filter(owner__isnull=False, made_at__lt=clock.now() - EXPORTS_KEPT):
        work.file_of(job).unlink(missing_ok=True)
        job.delete()


def _seal(station: Station, seq: int, occasion: str) -> None:
    arguments = {"station": station.code, "seq": seq, "occasion": occasion}
    queue.add("seal", f"seal:{station}:{seq}", f"Sealing {station} at entry {seq}", arguments)


def _reliefs(station: Station) -> None:
    sealed = station.seals.filter(occasion="relief").aggregate(last=Max("seq"))["last"] or 0
    reliefs = station.entries.filter(seq__gt=sealed, action__in=("take_charge", "take_charge_alone"))
    for seq in reliefs.exclude(outcome=Outcome.REFUSED).order_by("seq").values_list("seq", flat=True):
        _seal(station, seq, "relief")


def _days_owed(station: Station) -> list[date]:
    prefix = f"check:{station}:"
    last = Job.objects.filter(key__startswith=prefix, key__gt=prefix).aggregate(last=Max("key"))["last"]
    if last:
        first = date.fromisoformat(last.removeprefix(prefix)) + clock.A_DAY
    else:
        first = clock.book_time(station.entries.earliest("seq").written_at).date()
    return [] if station.retired else [first + timedelta(days=n) for n in range((clock.today() - first).days)]


def _end_of_day(station: Station, day: date) -> None:
    arguments, (after, until) = {"station": station.code, "day": str(day)}, clock.day_bounds(day)
    if last := station.entries.filter(written_at__gt=after, written_at__lte=until).aggregate(last=Max("seq"))["last"]:
        _seal(station, last, f"end of {day}")
        queue.add("archive", f"archive:{station}:{day}", f"Archiving {station} for {day}", arguments)
    # Added last, since it is what marks the day as seen to.
    queue.add("check", f"check:{station}:{day}", f"Checking {station} for {day}", arguments)


def run_what_is_due() -> None:
    while job := queue.due().first():
        queue.run(job.pk)
