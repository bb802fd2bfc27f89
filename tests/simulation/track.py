"""The fixed railway, read straight from a layout file."""

from dataclasses import dataclass

import yaml


@dataclass(eq=False)
class Route:
    station: str
    id: str
    kind: str
    side: str
    line: str
    track: str  # the running line that it uses at that end of the yard
    points: dict
    facing: list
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


class Layout:
    def __init__(self, text):
        self.text, plan = text, yaml.safe_load(text)
        self.on_paper = [station["code"] for station in plan["stations"] if station.get("on_paper")]
        self.sections = {frozenset(section["ends"]): section for section in plan["sections"]}
        self.routes = [self._route(at, route) for at in plan["stations"] for route in at.get("routes", [])]
        self.gates = {
            gate["id"]: {"reports_to": place.get("code"), **gate}
            for place in plan["stations"] + plan["sections"]
            for gate in place.get("gates", [])
        }

    def section(self, *ends):
        return self.sections[frozenset(ends)]

    def track(self, start, end):
        section = self.section(start, end)
        return f"{start} to {end}" if section["track"] == "double" else "-".join(section["ends"])

    def has_tokens(self, *ends):
        return self.section(*ends)["instrument"].startswith("token_")

    def unprotected_gates(self, *ends):
        return [gate["id"] for gate in self.section(*ends).get("gates", []) if not gate["interlocked"]]

    def find(self, **wanted):
        return [route for route in self.routes if all(getattr(route, key) == wanted[key] for key in wanted)]

    def _route(self, station, route):
        code, side, limit = station["code"], route["side"], route.get("limit", "")
        wrong = route.get("wrong_line", False)
        receptions = [(r["side"], r["line"]) for r in station["routes"] if r["kind"] == "reception"]
        inward = (route["kind"] == "reception" and not wrong) or limit == "block_rear"
        inward |= limit == "station" and (side, route["line"]) in receptions
        far_end = [name for other in station["routes"] if other["side"] != side for name in other.get("signals", [])]
        return Route(
            code, route["id"], route["kind"], side, route["line"],
            track=self.track(side, code) if inward else self.track(code, side),
            points=route.get("facing", {}) | route.get("trailing", {}),
            facing=list(route.get("facing", {})),
            gates=route.get("gates", []),
            signals=[f"signal {s} {side}" if s in far_end else f"signal {s}" for s in route.get("signals", [])],
            starter=next(line.get("starter", "own") for line in station["lines"] if line["id"] == route["line"]),
            limit=limit, wrong=wrong,
        )  # fmt: skip
