"""A station as its register showed it at a past moment."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q

from railops.audit.filters import GATE_ACTIONS
from railops.authorities.models import Authority
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.register.models import Entry, Outcome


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
    yard = yard_of(station)
    bound = station.entries.filter(written_at__lte=moment).order_by("-written_at", "-seq").values_list("seq", flat=True)
    written = station.entries.filter(seq__lte=bound.first() or 0).exclude(outcome=Outcome.REFUSED).order_by("-seq")
    struck = written.filter(corrects__isnull=False).exclude(details__has_key="wording").values("corrects")

    def pictured(name: str, key: str, empty: str, which: Q) -> Known:
        entry = written.filter(which, details__has_key=key).first()
        return Known(name, (entry and entry.details[key]) or [empty], entry)

    def reported(name: str, which: Q) -> Known:
        entry = written.filter(which).exclude(seq__in=struck).order_by("-at", "-seq").first()
        return Known(name, [entry.text if entry else "Nothing on record"], entry)

    relief = written.filter(action__in=("take_charge", "take_charge_alone")).first()
    groups = {
        "Duty": [Known("On duty", [relief.author if relief else "Nobody"], relief)],
        "Sections": [pictured(str(s.section), "section", "line closed", Q(neighbour=str(s))) for s in yard.sides],
        "Lines": [pictured("Lines", "lines", "nothing on record", Q())],
        "Points, as last reported": [
            reported(f"Point {p}", Q(action="record_point", subject=p.code)) for p in yard.points
        ],
        "Gates, as last reported": [
            reported(f"Gate {g}", Q(action__in=GATE_ACTIONS, subject=g.code)) for g in yard.gates
        ],
    }
    issued = station.authorities.filter(entry_seq__lte=bound.first() or 0)
    live = issued.filter(Q(closed_at=None) | Q(closed_at__gt=moment)).order_by("pk")
    later = station.entries.filter(at__lte=moment, written_at__gt=moment).order_by("seq")
    return Picture({title: known for title, known in groups.items() if known}, list(live), list(later))
