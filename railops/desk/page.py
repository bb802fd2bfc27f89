"""What every page of a station knows: who is looking, and which forms they may use."""

from collections.abc import Collection, Mapping
from datetime import datetime, timedelta
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.functional import cached_property

from railops import clock
from railops.authorities import life
from railops.authorities.models import Authority
from railops.desk.confirming import needs_confirming, with_something_to_type
from railops.desk.expected import Expected, expected
from railops.desk.forms import ActionForm, build_form
from railops.desk.waiting import waiting_for
from railops.interlocking.state import StandingTrain
from railops.layout.yard import Yard, yard_of
from railops.pages.access import readable_station, signed_in
from railops.pages.strip import Strip
from railops.prepared import prepared
from railops.reasons import Reason
from railops.register.duty import duty_at
from railops.register.models import Entry, Outcome, Register
from railops.workflow.actions import ACTIONS
from railops.workflow.reading import Reading
from railops.working.models import Defect

LATE_FIELDS = ("happened_at", "late_reason")  # for a fact that is entered some time after it happened
_A_SHIFT = timedelta(hours=12)
_REDRAW_SECONDS = 30
_MOST_DIGITS = 17  # that every database takes in a number


@prepared
def _register_lengths_around(yard: Yard) -> QuerySet[Register, tuple[int, int]]:
    near = [yard.station.pk, *(side.neighbour.pk for side in yard.sides)]
    return Register.objects.filter(pk__in=near).values_list("pk", "length")


@prepared
def _latest_details(yard: Yard, since: datetime, action: str, subject: str) -> QuerySet[Entry, Any]:
    made = yard.station.entries.filter(at__gte=since, action=action, outcome=Outcome.ACCEPTED)
    if subject:
        made = made.filter(subject=subject)
    return made.order_by("-at", "-pk").values_list("details", flat=True)[:1]


@prepared
def _defects(yard: Yard) -> QuerySet[Defect]:
    return yard.station.defects.all()


def pulse_of(yard: Yard) -> tuple[int, str]:
    """The length of the station's register, and a version that changes whenever its pages may have."""
    lengths = dict(_register_lengths_around(yard))
    # Records lapse and trains fall due with no entry being made, so the version also changes with time.
    period = int(clock.now().timestamp()) // _REDRAW_SECONDS
    return lengths.get(yard.station.pk, 0), f"{sum(lengths.values())}.{period}"


def entry_number(given: object) -> int | None:
    """From an address or a form. None if it cannot be the number of an entry."""
    digits = str(given)
    return int(digits) if digits.isdecimal() and len(digits) <= _MOST_DIGITS else None


class StationPage(Reading):
    def __init__(self, request: HttpRequest, code: str) -> None:
        self.request = request
        self.staff = signed_in(request)
        super().__init__(yard_of(readable_station(self.staff, code)))
        self.duty = duty_at(self.station)
        self.on_duty = bool(self.duty and self.duty.staff == self.staff)
        self.strip = Strip(request, station=self.station, duty=self.duty)
        self.register_length, self.pulse = pulse_of(self.yard)
        self._names_given: dict[tuple[str, str], str] = {}

    def offers(self, name: str) -> bool:
        """Whether to offer an action. The engine decides whether to allow it."""
        action = ACTIONS[name]
        return self.staff.role == action.role and (self.on_duty or not action.needs_duty)

    def form(
        self,
        name: str,
        fixed: Mapping[str, Any] | None = None,
        *,
        suggested: Mapping[str, Any] | None = None,
        button: str = "",
        omit: Collection[str] = (),
        fold: Collection[str] = (),
    ) -> ActionForm | None:
        """None if this user is not offered the action. `build_form` explains the arguments."""
        if not self.offers(name):
            return None
        fixed = fixed or {}
        form = build_form(
            ACTIONS[name],
            self.yard,
            fixed=fixed,
            suggested={**(suggested or {}), **self.just_refused(name, fixed)},
            button=button,
            omit=omit,
            fold=[*fold, "steps"],
        )
        side = self.yard.sides.get(fixed.get("with", ""))
        if side and needs_confirming(name, side):
            return with_something_to_type(form, fixed.get("train", ""), side)
        return form

    def just_refused(self, name: str, fixed: Mapping[str, Any]) -> dict[str, Any]:
        """What was typed into the form with these fixed values, if it has just been refused."""
        entry = self.entry_just_made
        if not (entry and entry.action == name and entry.outcome == Outcome.REFUSED):
            return {}
        sent: dict[str, Any] = entry.details["request"]
        same_form = all(str(sent.get(field)).lower() == str(value).lower() for field, value in fixed.items())
        return sent if same_form else {}

    def last_named(self, action: str, *, field: str, subject: str = "") -> str:
        """The name last given in that field of the action in this shift, so that it need not be typed again."""
        if (key := (action, subject)) not in self._names_given:
            since = max(self.duty.since, clock.now() - _A_SHIFT) if self.duty else clock.now()
            latest = _latest_details(self.yard, since, action, subject)
            self._names_given[key] = latest[0]["request"][field] if latest else ""
        return self._names_given[key]

    @property
    def catching_up(self) -> bool:
        return self.station.code in self.state.catching_up

    @cached_property
    def standing(self) -> list[StandingTrain]:
        own = (place for place in self.state.standing if place.line.station == self.station.code)
        return sorted(own, key=lambda place: place.at)

    @cached_property
    def live_authorities(self) -> dict[Authority, list[Reason]]:
        """Each with the prerequisites that it has lost since it was issued."""
        live = life.live_in(self.yard) if self.state.papers else []
        return {authority: self.prerequisites_lost_by(authority) for authority in live}

    @cached_property
    def defects(self) -> list[Defect]:
        return _defects(self.yard)

    @cached_property
    def neighbours_requests(self) -> list[tuple[str, str]]:
        return list(waiting_for(self.state, self.station.code))

    @cached_property
    def entry_just_made(self) -> Entry | None:
        """By this user's last action. The address names it, as `?said=`."""
        seq = entry_number(self.request.GET.get("said"))
        return self.station.entries.filter(seq=seq, username=self.staff.username).first() if seq else None

    @cached_property
    def expected_trains(self) -> list[Expected]:
        return expected(self.yard, self.state)

    @property
    def context(self) -> dict[str, Any]:
        """What `desk/station.html` needs."""
        return {"page": self, "station": self.station, "now": clock.now()}

    def show(self, template: str, context: Mapping[str, Any], *, status: int = 200) -> HttpResponse:
        return render(self.request, f"desk/{template}.html", {**self.context, **context}, status=status)
