"""A station as its register showed it at a past moment.

An entry that changes a section or the lines records how they stand afterwards, in `details["section"]` and
`details["lines"]`. The latest such entry is the starting point. What can change without one is read from later entries.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Exists, OuterRef, Q, QuerySet

from railops.audit.hazards import DANGER_SIGNALS
from railops.audit.impairments import defects_in, restrictions_in
from railops.audit.incidents import TAKING_CHARGE
from railops.audit.lines import LineFact, line_facts
from railops.audit.selections import GATE_ACTIONS
from railops.authorities.models import Authority
from railops.interlocking.permissions import tracks_fouled
from railops.layout.models import Gate, Station
from railops.layout.values import plain_layout_of
from railops.layout.yard import Side, yard_of
from railops.messages import msg
from railops.register.models import Entry, Outcome
from railops.vocabulary import Item, RouteKind

_CATCHING_UP = msg("trains worked on paper have yet to be written up")
_READ_FROM_LATER_ENTRIES = ("gear", "gate_open", "catching_up")  # kinds of `LineFact` that go out of date


@dataclass(frozen=True)
class KnownState:
    """What was known of one thing, and the entry that says so."""

    name: str
    state: list[str]
    entry: Entry | None


@dataclass(frozen=True)
class PastState:
    groups: dict[str, list[KnownState]]
    authorities: list[Authority]
    written_later: list[Entry]  # about the time before, but not yet on record then


def state_at(station: Station, moment: datetime) -> PastState:
    register, yard = _RegisterAsItWas(station, moment), yard_of(station)
    relief = register.written.filter(action__in=TAKING_CHARGE).first()
    groups = {
        msg("Duty"): [KnownState(msg("On duty"), [relief.author if relief else msg("Nobody")], relief)],
        msg("Sections"): [register.section(side) for side in yard.sides],
        msg("Lines"): [register.lines()],
        msg("Restrictions in force"): [
            KnownState(impairment.first.details["caution"]["section"], [impairment.first.text], impairment.first)
            for impairment in restrictions_in(register.standing)
            if not impairment.end
        ],
        msg("Gear out of order"): [
            KnownState(impairment.gear_seen_from(station), [impairment.first.text], impairment.first)
            for impairment in defects_in(register.standing, moment)
            if not impairment.end
        ],
        msg("Points, as last reported"): [
            register.reported(msg("Point {point}", point=point), Q(action="record_point", subject=point.code))
            for point in yard.points
        ],
        msg("Gates, as last reported"): [
            register.reported(msg("Gate {gate}", gate=gate), Q(action__in=GATE_ACTIONS, subject=gate.code))
            for gate in yard.gates
        ],
    }
    later = station.entries.filter(at__lte=moment, written_at__gt=moment).order_by("seq")
    return PastState({title: known for title, known in groups.items() if known}, register.live, list(later))


class _RegisterAsItWas:
    """One register, as far as it had been written."""

    def __init__(self, station: Station, moment: datetime) -> None:
        self.yard, self.moment = yard_of(station), moment
        last = station.entries.filter(written_at__lte=moment).order_by("-written_at", "-seq")
        last_seq = last.values_list("seq", flat=True).first() or 0
        self.written = station.entries.filter(seq__lte=last_seq).exclude(outcome=Outcome.REFUSED).order_by("-seq")
        corrections = station.entries.filter(corrects__isnull=False, corrects=OuterRef("seq"), seq__lte=last_seq)
        self.standing: QuerySet[Entry] = self.written.exclude(Exists(corrections.exclude(details__has_key="wording")))
        issued = station.authorities.filter(entry_seq__lte=last_seq)
        self.live = list(issued.filter(Q(closed_at=None) | Q(closed_at__gt=moment)).order_by("pk"))

    def latest(self, which: Q) -> Entry | None:
        return self.standing.filter(which).order_by("-at", "-seq").first()

    def reported(self, name: str, which: Q) -> KnownState:
        entry = self.latest(which)
        return KnownState(name, [entry.text if entry else msg("Nothing on record")], entry)

    def section(self, side: Side) -> KnownState:
        entry = self.written.filter(neighbour=str(side), details__has_key="section").first()
        state = [*(entry.details["section"] if entry else ()), *self._papers_holding(side)]
        if others := [str(each) for each in self.yard.sides_to(side.neighbour.code) if each != side]:
            # Danger closes every line between the two stations, but is recorded only on the one that it names.
            since = Q(action__in=DANGER_SIGNALS, neighbour__in=others, passage=None, seq__gt=entry.seq if entry else 0)
            state += [signal.text for signal in self.standing.filter(since)]
        if self._catching_up(None) or self._catching_up(side):
            state.append(_CATCHING_UP)
        return KnownState(str(side.section), state or [msg("line closed")], entry)

    def _papers_holding(self, side: Side) -> Iterator[str]:
        """The live papers that hold a track of the section: ours, and the far end's, which must tell us of them."""
        theirs = [] if side.on_paper else _RegisterAsItWas(side.neighbour, self.moment).live
        for station, papers in ((side.station, self.live), (side.neighbour, theirs)):
            routes = plain_layout_of(yard_of(station)).station.routes
            for paper in papers:
                over = tuple(routes[code] for code in (paper.route, *paper.also_routes) if code in routes)
                for track in sorted(tracks_fouled(over), key=str):
                    if track.section == str(side.section):
                        yield msg(
                            "{paper} of {station} holds {track} for train {train}",
                            paper=paper,
                            station=station,
                            track=track,
                            train=paper.train,
                        )

    def _catching_up(self, far: Side | None) -> bool:
        """Whether the far end of that side had yet to write up its paper working. With no side, this station."""
        sides = [str(side) for side in self.yard.sides_to(far.neighbour.code)] if far else [""]
        last = self.latest(Q(action__in=("worked_on_paper", "caught_up"), neighbour__in=sides))
        return bool(last and last.action == "worked_on_paper")

    def lines(self) -> KnownState:
        entry = self.written.filter(details__has_key="lines").first()
        state = []
        if entry:
            facts = [fact for fact in line_facts(entry) if fact.kind not in _READ_FROM_LATER_ENTRIES]
            state = [fact.sentence for fact in self._with_routes_since(facts, entry)]
        state += [msg("gate {gate} was found open", gate=gate) for gate in self.yard.gates if self._found_open(gate)]
        state += [_CATCHING_UP] if self._catching_up(None) else []
        return KnownState(msg("Lines"), state or [msg("nothing on record")], entry)

    def _found_open(self, gate: Gate) -> bool:
        if not (found := self.latest(Q(action="gate_found_open", subject=gate.code))):
            return False
        shut = self.standing.filter(action="gate_closed", subject=gate.code, at__gte=found.at)
        return not shut.exclude(at=found.at, seq__lt=found.seq).exists()

    def _with_routes_since(self, facts: list[LineFact], start: Entry) -> list[LineFact]:
        """These actions free a route whose signals were put back, or show it still held, and record no lines."""
        changes = ("confirm", "agree_cancellation", "train_out", "train_entered", "acknowledge_entry")
        for entry in self.standing.filter(action__in=changes, seq__gt=start.seq).order_by("seq"):
            homes = [r.code for r in self.yard.routes if (r.kind, r.side) == (RouteKind.RECEPTION, entry.neighbour)]
            if entry.action in ("train_entered", "acknowledge_entry"):
                for route in self._put_back_after_entering(entry):
                    if route in homes and not any(_is_put_back(fact, entry.train, [route]) for fact in facts):
                        facts = [*facts, _put_back(entry.train, route)]
            else:
                freed = [entry.details.get("freed", "")] if entry.action == "confirm" else homes
                facts = [fact for fact in facts if not _is_put_back(fact, entry.train, freed)]
        return facts

    def _put_back_after_entering(self, entering: Entry) -> list[str]:
        """Routes given up after the train had entered the section, which only this late entry shows."""
        if not entering.late:
            return []
        since = self.standing.filter(train=entering.train, at__gte=entering.at, seq__lt=entering.seq)
        stopped = since.filter(action="confirm", details__request__item=Item.TRAIN_STOPPED.value)
        put_back = since.filter(action="restore_signals")
        return [entry.subject for entry in put_back if not stopped.filter(at__gte=entry.at).exists()]


def _put_back(train: str, route: str) -> LineFact:
    sentence = msg("signals are put back for train {train} over route {route}", train=train, route=route)
    return LineFact(sentence, kind="signals_put_back", train=train, code=route)


def _is_put_back(fact: LineFact, train: str, routes: list[str]) -> bool:
    return fact.kind == "signals_put_back" and fact.train == train and fact.code in routes
