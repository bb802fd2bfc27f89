"""The geometry of a time-distance chart: one line of railway, for one day."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import accumulate, pairwise

from railops import clock
from railops.audit.runs import Run, runs_in
from railops.findings.models import Finding
from railops.layout.models import BlockSection, Station
from railops.layout.yard import yard_of
from railops.register.history import standing_entries
from railops.staff.models import Staff

LEFT, TOP, WIDTH, PER_STATION = 70, 24, 1200, 72  # in the units of the SVG
_SAME_JOURNEY_WITHIN = timedelta(hours=3)  # a train that leaves a station later than this starts a new stroke


@dataclass(frozen=True, kw_only=True)
class Stroke:
    """One train's run through one section."""

    train: str
    points: str
    label: tuple[float, float] | None  # where its number is written, unless it goes on from another stroke
    title: str
    unfinished: bool


@dataclass(frozen=True, kw_only=True)
class Chart:
    height: float
    hours: list[tuple[int, float]]
    stations: list[tuple[Station, float]]
    strokes: list[Stroke]
    marks: list[tuple[Finding, float, float]]  # each finding, with its x and y


def lines_of(staff: Staff) -> dict[str, list[Station]]:
    """The reader's sections, joined end to end as far as a junction. Each is named by its stations' codes."""
    own = set(staff.stations())
    sections = [s for s in BlockSection.objects.select_related("start", "end").order_by("pk") if {s.start, s.end} & own]
    sections = list({(section.start, section.end): section for section in sections}.values())
    lines = []
    while sections:
        first = sections.pop(0)
        line = [first.start, first.end]
        for _ in range(2):  # grow at the far end, turn round, and grow at the other
            while line[-1] in own and len({side.neighbour for side in yard_of(line[-1]).sides}) == 2:
                if (onward := next((s for s in sections if line[-1] in (s.start, s.end)), None)) is None:
                    break
                sections.remove(onward)
                line.append(onward.end if onward.start == line[-1] else onward.start)
            line.reverse()
        lines.append(line)
    return {"-".join(station.code for station in line): line for line in lines}


@dataclass(frozen=True)
class _Axes:
    midnight: datetime
    hours: tuple[int, int]  # the first and the last that are shown
    y_of: dict[Station, float]

    def x_of_hour(self, hour: float) -> float:
        first, last = self.hours
        return LEFT + WIDTH * (hour - first) / (last - first)

    def x_of(self, moment: datetime) -> float:
        return round(self.x_of_hour((moment - self.midnight) / timedelta(hours=1)), 1)


def chart(staff: Staff, line: list[Station], day: date, hours: tuple[int, int]) -> Chart:
    own = set(staff.stations())
    minutes = [_running_minutes(a, b, own) for a, b in pairwise(line)]
    scale = PER_STATION * len(minutes) / sum(minutes)
    heights = (TOP + so_far * scale for so_far in accumulate(minutes, initial=0))
    axes = _Axes(datetime.combine(day, datetime.min.time(), clock.INDIA), hours, dict(zip(line, heights, strict=True)))
    findings = Finding.objects.filter(station__in=own & set(line), at__range=clock.day_bounds(day))
    return Chart(
        height=axes.y_of[line[-1]] + TOP,
        hours=[(hour, axes.x_of_hour(hour)) for hour in range(hours[0], hours[1] + 1)],
        stations=list(axes.y_of.items()),
        strokes=list(_strokes(sorted(_runs(line, own, day), key=lambda run: run.times["entered"]), axes)),
        marks=[
            (finding, x, axes.y_of[finding.station])
            for finding in findings.select_related("station").order_by("danger", "at")
            if LEFT <= (x := axes.x_of(finding.at)) <= LEFT + WIDTH
        ],
    )


def _strokes(runs: list[Run], axes: _Axes) -> Iterator[Stroke]:
    last_seen: dict[str, tuple[Station, datetime]] = {}
    for run in runs:
        start, end = run.ends
        start_y, end_y = axes.y_of[start], axes.y_of[end]
        left, arrived = run.times["entered"], run.times.get("arrived") or run.times.get("out")
        turned_aside = run.times.get("returned") or run.times.get("in_siding")
        middle_y = (start_y + end_y) / 2
        path = [(left, start_y)]
        if arrived:
            path.append((arrived, end_y))
        elif returned := run.times.get("returned"):
            path += [(left + (returned - left) / 2, middle_y), (returned, start_y)]
        else:
            path.append((turned_aside or max(left, clock.now()), middle_y))
        seen_at, seen_when = last_seen.get(run.train, (None, left))
        if goes_on := seen_at == start and left - seen_when < _SAME_JOURNEY_WITHIN:
            path.insert(0, (seen_when, start_y))
        began, ended = path[0][0], path[-1][0]
        last_seen[run.train] = (end if arrived else start, ended)
        if axes.x_of(ended) >= LEFT and axes.x_of(began) <= LEFT + WIDTH:
            yield Stroke(
                train=run.train,
                points=" ".join(f"{axes.x_of(moment)},{y:.1f}" for moment, y in path),
                label=None if goes_on else (axes.x_of(left) + 5, start_y + (13 if end_y > start_y else -5)),
                title=f"{run.train}: {start} {clock.hhmm(left)}"
                + (f", {end} {clock.hhmm(arrived)}" if arrived else ""),
                unfinished=not (arrived or turned_aside),
            )


def _running_minutes(a: Station, b: Station, own: set[Station]) -> int:
    near, far = (a, b) if a in own else (b, a)
    return yard_of(near).sides_to(far.code)[0].section.running_minutes


def _runs(line: list[Station], own: set[Station], day: date) -> Iterator[Run]:
    """Each run once, though both ends of its section may have recorded it."""
    after, until = clock.day_bounds(day)
    seen: set[object] = set()
    for station in (station for station in line if station in own):
        entries = standing_entries(station).filter(at__range=(after - clock.A_DAY, until + clock.A_DAY))
        for run in runs_in(yard_of(station), entries.exclude(neighbour="").defer("canonical").order_by("seq")):
            if "entered" in run.times and run.side.neighbour in line:
                key = run.entries[0].passage or (run.train, run.side.section.pk, f"{run.times['entered']:%j %H}")
                if key not in seen:
                    seen.add(key)
                    yield run
