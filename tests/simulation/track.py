"""The fixed railway: a layout file, and the table of routes that RailOps prints for it."""

import csv
import io
import tempfile
from dataclasses import dataclass
from pathlib import Path

import yaml
from django.core.management import call_command

from tests.simulation.plan import LIES, Plan, Run, both_ways


@dataclass(eq=False)
class Route:
    """The table says only how to set its points. Where they lead is for the plan to say."""

    station: str
    id: str
    kind: str
    side: str
    line: str
    track: str  # the running line that it uses at that end of the yard
    points: dict
    run: Run  # with its points set
    goal: str  # where the crew is told that it ends
    overrun: Run | None  # of a reception: from its line to the first point end beyond
    gates: list
    signals: list  # named as gear
    starter: str
    limit: str
    wrong: bool

    @property
    def detecting(self):
        """The signals that prove its points and interlocked gates. A separate Last Stop signal stands beyond them."""
        if self.kind == "reception":
            return self.signals
        return [] if self.starter == "none" else self.signals[:1]

    @property
    def gear(self):
        return [*self.detecting, *(f"point {point}" for point in self.points), *(f"gate {g}" for g in self.gates)]

    @property
    def overlap(self):
        """How the point beyond its line is to lie, unless the route itself sets it."""
        lies = self.overrun.points if self.overrun else {}
        return {point: lie for point, lie in lies.items() if point not in self.points}

    @property
    def beyond(self):
        """The pieces of track that a train runs over if it fails to stop on its line."""
        return self.overrun.pieces[1:] if self.overrun else []

    def meets(self, other):
        """Each piece of track that both may run over, and each point that they need both ways. Overlaps count."""
        if self.station != other.station:
            return set()
        ours, theirs = ({*way.run.pieces, *way.beyond} for way in (self, other))
        opposed = both_ways(self.points | self.overlap, other.points | other.overlap)
        return ours & theirs | {f"point {point} both ways" for point in opposed}


def table_of_routes(text):
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "layout.yaml")).write_text(text, encoding="utf-8")
        call_command("routes", file, stdout=(printed := io.StringIO()))
    return list(csv.DictReader(printed.getvalue().splitlines()))


class Layout:
    def __init__(self, text):
        self.text, file = text, yaml.safe_load(text)
        self.stations = {station["code"]: station for station in file["stations"]}
        self.on_paper = [code for code, station in self.stations.items() if station.get("on_paper")]
        self.plans = {code: Plan(station.get("plan", [])) for code, station in self.stations.items()}
        self.sections = {frozenset(section["ends"]): section for section in file["sections"]}
        self.routes = [self._route(row) for row in table_of_routes(text)]
        self.gates = {
            gate["id"]: {"reports_to": place.get("code"), **gate}
            for place in file["stations"] + file["sections"]
            for gate in place.get("gates", [])
        }

    def section(self, *ends):
        return self.sections[frozenset(ends)]

    def track(self, start, end):
        section = self.section(start, end)
        return f"{start} to {end}" if section["track"] == "double" else "-".join(section["ends"])

    def has_tokens(self, *ends):
        return self.section(*ends)["instrument"].startswith("token_")

    def has_sidings(self, *ends):
        return "sidings" in self.section(*ends)

    def unprotected_gates(self, *ends):
        return [gate["id"] for gate in self.section(*ends).get("gates", []) if not gate["interlocked"]]

    def find(self, **wanted):
        return [route for route in self.routes if all(getattr(route, key) == wanted[key] for key in wanted)]

    def _route(self, row):
        code, kind, side, line = row["station"], row["kind"], row["side"], row["line"]
        station, plan = self.stations[code], self.plans[code]
        listed = next((route for route in station.get("routes", []) if route["id"] == row["route"]), {})
        limit, wrong = listed.get("limit", ""), listed.get("wrong_line", False)
        points = {point: lie for lie in LIES for point in row[lie].split()}
        inward = (kind == "reception" and not wrong) or limit == "block_rear"
        end = f"single {side}" if plan.has(f"single {side}") else f"{'from' if inward else 'to'} {side}"
        overrun = None
        if kind == "reception":
            run, goal = plan.walk(end, plan.inwards(end), points.get), f"line {line}"
            overrun = None if wrong else plan.walk(goal, run.heading, lambda point: "normal").cut(1)
        else:
            run, goal = plan.walk(f"line {line}", -plan.inwards(end), points.get), end
        if limit == "station":  # as far as its points are listed
            run = run.cut(len(run.point_ends()) - run.stuck)
            goal = run.end
        at_both_ends = [name for name in run.signals if plan.has(f"<{name}") and plan.has(f"{name}>")]
        return Route(
            code, row["route"], kind, side, line,
            track=self.track(side, code) if inward else self.track(code, side),
            points=points, run=run, goal=goal, overrun=overrun,
            gates=list(dict.fromkeys(run.gates + listed.get("gates", []))),
            signals=[f"signal {name} {side}" if name in at_both_ends else f"signal {name}" for name in run.signals],
            starter=next(each.get("starter", "own") for each in station["lines"] if each["id"] == line),
            limit=limit, wrong=wrong,
        )  # fmt: skip
