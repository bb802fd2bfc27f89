"""Working out, from the registers alone, which jobs are owed. A day that was missed is caught up."""

from dataclasses import dataclass, field
from datetime import date, timedelta

from django.db.models import Max, Q

from railops import clock
from railops.audit.search import index
from railops.jobs import nightly_backup, queue, work
from railops.jobs.models import Job, State
from railops.layout.models import Station
from railops.messages import msg
from railops.register.models import Entry, Outcome, Register
from railops.workflow.overdue import raise_overdue_alarms

EXPORTS_KEPT = timedelta(days=7)
_STATIONS_IN_A_QUERY = 200


@dataclass
class Seen:
    """What this process has already scheduled for, by each station's key. It only saves queries."""

    lengths: dict[int, int] = field(default_factory=dict)
    days: dict[int, date] = field(default_factory=dict)
    backup: date | None = None


def tick(seen: Seen | None = None) -> None:
    """Called every few seconds, by Celery beat or by `railops work`."""
    seen, today = seen or Seen(), clock.today()
    raise_overdue_alarms()
    heads = list(Register.objects.filter(length__gt=0).select_related("station"))
    _seal_reliefs(heads, seen)
    for head in heads:
        if seen.days.get(head.pk) != today:
            for day in _days_owed(head.station):
                _order_end_of_day(head.station, day)
            seen.days[head.pk] = today
    if heads and seen.backup != today:
        _order_backup(today)
        seen.backup = today
    for job in Job.objects.filter(owner__isnull=False, made_at__lt=clock.now() - EXPORTS_KEPT):
        work.file_of(job).unlink(missing_ok=True)
        job.delete()
    index.keep_up()


def _seal(station: Station, seq: int, occasion: str) -> None:
    arguments = {"station": station.code, "seq": seq, "occasion": occasion}
    queue.add(
        "seal",
        f"seal:{station}:{seq}",
        msg("Sealing {station} at entry {entry}", station=station, entry=seq),
        arguments,
    )


def _seal_reliefs(heads: list[Register], seen: Seen) -> None:
    grown = [head for head in heads if seen.lengths.get(head.pk) != head.length]
    for start in range(0, len(grown), _STATIONS_IN_A_QUERY):
        some, new = {head.pk: head for head in grown[start : start + _STATIONS_IN_A_QUERY]}, Q()
        for pk, head in some.items():
            new |= Q(
                station=pk, seq__gt=seen.lengths.get(pk) or _last_relief_sealed(head.station), seq__lte=head.length
            )
        # `contains` keeps the database off the index by action, through which it would read every relief ever made.
        reliefs = Entry.objects.filter(new, action__contains="take_charge").exclude(outcome=Outcome.REFUSED)
        for pk, seq in sorted(reliefs.values_list("station", "seq")):
            _seal(some[pk].station, seq, "relief")
        seen.lengths |= {pk: head.length for pk, head in some.items()}


def _last_relief_sealed(station: Station) -> int:
    return station.seals.filter(occasion="relief").aggregate(last=Max("seq"))["last"] or 0


def _order_backup(day: date) -> None:
    """Today's backup replaces one that is still failing, and inherits its error until it has succeeded."""
    key = f"backup:{day}"
    earlier = Job.objects.filter(state=State.WAITING, kind="backup")
    if nightly_backup.folder():
        earlier = earlier.exclude(key=key)
        error = earlier.values_list("error", flat=True).last() or ""
        queue.add("backup", key, msg("Backing up on {day}", day=day), {"day": str(day)}, error=error)
    earlier.update(state=State.FAILED)


def _days_owed(station: Station) -> list[date]:
    prefix = f"check:{station}:"
    last = Job.objects.filter(key__startswith=prefix, key__gt=prefix).aggregate(last=Max("key"))["last"]
    if last:
        first = date.fromisoformat(last.removeprefix(prefix)) + clock.A_DAY
    else:
        first = clock.book_time(station.entries.earliest("seq").written_at).date()
    return [] if station.retired else [first + timedelta(days=n) for n in range((clock.today() - first).days)]


def _order_end_of_day(station: Station, day: date) -> None:
    arguments, (after, until) = {"station": station.code, "day": str(day)}, clock.day_bounds(day)
    if last := station.entries.filter(written_at__gt=after, written_at__lte=until).aggregate(last=Max("seq"))["last"]:
        _seal(station, last, f"end of {day}")  # English only: it is signed
        queue.add(
            "archive",
            f"archive:{station}:{day}",
            msg("Archiving {station} for {day}", station=station, day=day),
            arguments,
        )
    # Added last, since it is what marks the day as seen to.
    queue.add(
        "check", f"check:{station}:{day}", msg("Checking {station} for {day}", station=station, day=day), arguments
    )


def run_what_is_due() -> None:
    while job := queue.due().first():
        queue.run(job.pk)
