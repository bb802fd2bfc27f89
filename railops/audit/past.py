"""A station as its register showed it at a past moment.

Entries keep pictures of their section and of the lines. What can change with no new picture is read from the entries
that change it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Exists, OuterRef, Q, QuerySet

from railops.audit.filters import GATE_ACTIONS
from railops.audit.spells import defects_in, restrictions_in
from railops.audit.stories import TAKING_CHARGE
from railops.audit.troubles import DANGER_SIGNALS
from railops.authorities.models import Authority
from railops.interlocking.permissions import tracks_fouled
from railops.layout.models import Gate, Station
from railops.layout.values import values_of
from railops.layout.yard import Side, yard_of
from railops.messages import msg
from railops.register.models import Entry, Outcome
from railops.vocabulary import Item, RouteKind

_CATCHING_UP = msg("trains worked on paper have yet to be written up")
_TOLD_ELSEWHERE = (
    msg(" is out of order"),
    msg(" was found open"),
    _CATCHING_UP,
)  # a picture of the lines goes stale on these


@dataclass(frozen=True)
class Known:
    """What was known of one thing, and the entry that says so."""

    name: str
    state: list[str]
    entry: Entry | None


@dataclass(frozen=True)
class Picture:
    groups: dict[str, list[Known]]
    authorities: list[Authority]
    written_later: list[Entry]  # about the time before, but not yet on record then


def state_at(station: Station, moment: datetime) -> Picture:
    then, yard = _Then(station, moment), yard_of(station)
    relief = then.written.filter(action__in=TAKING_CHARGE).first()
    groups = {
        msg("Duty"): [Known(msg("On duty"), [relief.author if relief else msg("Nobody")], relief)],
        msg("Sections"): [then.section(side) for side in yard.sides],
        msg("Lines"): [then.lines()],
        msg("Restrictions in force"): [
            Known(spell.first.details["caution"]["section"], [spell.first.text], spell.first)
            for spell in restrictions_in(then.standing)
            if not spell.end
        ],
        msg("Gear out of order"): [
            Known(spell.gear_seen_from(station.code), [spell.first.text], spell.first)
            for spell in defects_in(then.standing, moment)
            if not spell.end
        ],
        msg("Points, as last reported"): [
            then.reported(msg("Point {point}", point=point), Q(action="record_point", subject=point.code))
            for point in yard.points
        ],
        msg("Gates, as last reported"): [
            then.reported(msg("Gate {gate}", gate=gate), Q(action__in=GATE_ACTIONS, subject=gate.code))
            for gate in yard.gates
        ],
    }
    later = station.entries.filter(at__lte=moment, written_at__gt=moment).order_by("seq")
    return Picture({title: known for title, known in groups.items() if known}, then.live, list(later))


class _Then:
    """One register, as far as it had been written."""

    def __init__(self, station: Station, moment: datetime) -> None:
        self.yard, self.moment = yard_of(station), moment
        last = station.entries.filter(written_at__lte=moment).order_by("-written_at", "-seq")
        bound = last.values_list("seq", flat=True).first() or 0
        self.written = station.entries.filter(seq__lte=bound).exclude(outcome=Outcome.REFUSED).order_by("-seq")
        corrections = station.entries.filter(corrects__isnull=False, corrects=OuterRef("seq"), seq__lte=bound)
        self.standing: QuerySet[Entry] = self.written.exclude(Exists(corrections.exclude(details__has_key="wording")))
        issued = station.authorities.filter(entry_seq__lte=bound)
        self.live = list(issued.filter(Q(closed_at=None) | Q(closed_at__gt=moment)).order_by("pk"))

    def latest(self, which: Q) -> Entry | None:
        return self.standing.filter(which).order_by("-at", "-seq").first()

    def reported(self, name: str, which: Q) -> Known:
        entry = self.latest(which)
        return Known(name, [entry.text if entry else msg("Nothing on record")], entry)

    def section(self, side: Side) -> Known:
        entry = self.written.filter(neighbour=str(side), details__has_key="section").first()
        state = [*(entry.details["section"] if entry else ()), *self._papers_holding(side)]
        if others := [str(each) for each in self.yard.sides_to(side.neighbour.code) if each != side]:
            # Danger closes every line between the two stations, and is pictured only on the one that it names.
            since = Q(action__in=DANGER_SIGNALS, neighbour__in=others, passage=None, seq__gt=entry.seq if entry else 0)
            state += [signal.text for signal in self.standing.filter(since)]
        if self._catching_up(None) or self._catching_up(side):
            state.append(_CATCHING_UP)
        return Known(str(side.section), state or [msg("line closed")], entry)

    def _papers_holding(self, side: Side) -> Iterator[str]:
        """The far end's too, since it must tell us of them."""
        theirs = [] if side.on_paper else _Then(side.neighbour, self.moment).live
        for station, papers in ((side.station, self.live), (side.neighbour, theirs)):
            routes = values_of(yard_of(station)).station.routes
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
        """This station, or else the one at the far end of that side."""
        sides = [str(side) for side in self.yard.sides_to(far.neighbour.code)] if far else [""]
        last = self.latest(Q(action__in=("worked_on_paper", "caught_up"), neighbour__in=sides))
        return bool(last and last.action == "worked_on_paper")

    def lines(self) -> Known:
        entry = self.written.filter(details__has_key="lines").first()
        state = [said for said in (entry.details["lines"] if entry else ()) if not said.endswith(_TOLD_ELSEWHERE)]
        if entry:
            state = self._with_routes_since(state, entry)
        state += [msg("gate {gate} was found open", gate=gate) for gate in self.yard.gates if self._found_open(gate)]
        state += [_CATCHING_UP] if self._catching_up(None) else []
        return Known(msg("Lines"), state or [msg("nothing on record")], entry)

    def _found_open(self, gate: Gate) -> bool:
        if not (found := self.latest(Q(action="gate_found_open", subject=gate.code))):
            return False
        shut = self.standing.filter(action="gate_closed", subject=gate.code, at__gte=found.at)
        return not shut.exclude(at=found.at, seq__lt=found.seq).exists()

    def _with_routes_since(self, state: list[str], picture: Entry) -> list[str]:
        """A route whose signals were put back is freed, or found to be still held, with no new picture."""
        changes = ("confirm", "agree_cancellation", "train_out", "train_entered", "acknowledge_entry")
        for entry in self.standing.filter(action__in=changes, seq__gt=picture.seq).order_by("seq"):
            homes = [r.code for r in self.yard.routes if (r.kind, r.side) == (RouteKind.RECEPTION, entry.neighbour)]
            if entry.action in ("train_entered", "acknowledge_entry"):
                held = [_put_back(entry.train, route) for route in self._put_back_in_its_face(entry) if route in homes]
                state = list(dict.fromkeys([*state, *held]))
            else:
                freed = [entry.details.get("freed", "")] if entry.action == "confirm" else homes
                state = [said for said in state if said not in (_put_back(entry.train, route) for route in freed)]
        return state

    def _put_back_in_its_face(self, entering: Entry) -> list[str]:
        """Routes given up after the train had entered the section, which only this late entry shows."""
        if not entering.late:
            return []
        since = self.standing.filter(train=entering.train, at__gte=entering.at, seq__lt=entering.seq)
        stopped = since.filter(action="confirm", details__request__item=Item.TRAIN_STOPPED.value)
        put_back = since.filter(action="restore_signals")
        return [entry.subject for entry in put_back if not stopped.filter(at__gte=entry.at).exists()]


def _put_back(train: str, route: str) -> str:
    return msg("signals are put back for train {train} over route {route}", train=train, route=route)
