"""The geometry of a time-distance chart: one line of railway, for one day."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from itertools import accumulate, pairwise

from railops import clock
from railops.audit.runs import Run, runs_in
from railops.findings.models import Finding
from railops.layout.models import BlockSection, Station
from railops.layout.yard import yard_of
from railops.register.history import standing_entries
from railops.staff.models import Staff

LEFT, TOP, WIDTH, PER_STATION = 70, 24, 1200, 72


@dataclass(frozen=True)
class Stroke:
    train: str
    points: str
    label: tuple[float, float] | None
    title: str
    unfinished: bool


@dataclass(frozen=True)
class Chart:
    height: float
    hours: list[tuple[int, float]]
    stations: list[tuple[Station, float]]
    strokes: list[Stroke]
    marks: list[tuple[Finding, float, float]]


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


def chart(staff: Staff, line: list[Station], day: date, hours: tuple[int, int]) -> Chart:
    own = set(staff.stations())
    midnight = datetime.combine(day, datetime.min.time(), clock.INDIA)
    minutes = [_side_minutes(a, b, own) for a, b in pairwise(line)]
    scale = PER_STATION * len(minutes) / sum(minutes)
    height_of = dict(zip(line, (TOP + run * scale for run in accumulate(minutes, initial=0)), strict=True))

    def across(moment: datetime) -> float:
        hour = (moment - midnight).total_seconds() / 3600
        return round(LEFT + WIDTH * (hour - hours[0]) / (hours[1] - hours[0]), 1)

    strokes: list[Stroke] = []
    last_seen: dict[str, tuple[Station, datetime]] = {}
    for run in sorted(_runs(line, own, day), key=lambda run: run.times["entered"]):
        start, end = (run.side.station, run.side.neighbour)[:: 1 if run.sent else -1]
        left, came = run.times["entered"], run.times.get("arrived") or run.times.get("out")
        back = run.times.get("returned") or run.times.get("in_siding")
        middle = (height_of[start] + height_of[end]) / 2
        path = [(left, height_of[start])]
        if came:
            path.append((came, height_of[end]))
        elif back and "returned" in run.times:
            path += [(left + (back - left) / 2, middle), (back, height_of[start])]
        else:
            path.append((back or max(left, clock.now()), middle))
        before = last_seen.get(run.train)
        goes_on = before and before[0] == start and (left - before[1]).total_seconds() < 3 * 3600
        if before and goes_on:
            path.insert(0, (before[1], height_of[start]))
        last_seen[run.train] = (end if came else start, path[-1][0])
        if across(path[-1][0]) >= LEFT and across(path[0][0]) <= LEFT + WIDTH:
            points = " ".join(f"{across(moment)},{y:.1f}" for moment, y in path)
            title = f"{run.train}: {start} {clock.hhmm(left)}" + (f", {end} {clock.hhmm(came)}" if came else "")
            label = (
                None
                if goes_on
                else (across(left) + 5, height_of[start] + (13 if height_of[end] > height_of[start] else -5))
            )
            strokes.append(Stroke(run.train, points, label, title, not (came or back)))

    found = Finding.objects.filter(station__in=own & set(line), at__range=clock.day_bounds(day)).select_related(
        "station"
    )
    marks = [
        (f, x, height_of[f.station])
        for f in found.order_by("danger", "at")
        if LEFT <= (x := across(f.at)) <= LEFT + WIDTH
    ]
    ticks = [(hour, LEFT + WIDTH * (hour - hours[0]) / (hours[1] - hours[0])) for hour in range(hours[0], hours[1] + 1)]
    return Chart(height_of[line[-1]] + TOP, ticks, list(height_of.items()), strokes, marks)


def _side_minutes(a: Station, b: Station, own: set[Station]) -> int:
    near, far = (a, b) if a in own else (b, a)
    return yard_of(near).sides_to(far.code)[0].section.running_minutes


def _runs(line: list[Station], own: set[Station], day: date) -> Iterator[Run]:
    """Each section's runs, from one of its registers; and a handwritten run from whichever has it."""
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
