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
from railops.desk.deliberate import is_weighty, made_deliberate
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

LATE_FIELDS = ("happened_at", "late_reason")
_A_SHIFT = timedelta(hours=12)
_REDRAW_SECONDS = 30


@prepared
def _lengths_around(yard: Yard) -> QuerySet[Register, tuple[int, int]]:
    near = [yard.station.pk, *(side.neighbour.pk for side in yard.sides)]
    return Register.objects.filter(pk__in=near).values_list("pk", "length")


@prepared
def _latest_requests(yard: Yard, since: datetime, action: str, subject: str) -> QuerySet[Entry, Any]:
    made = yard.station.entries.filter(at__gte=since, action=action, outcome=Outcome.ACCEPTED)
    return (
        (made.filter(subject=subject) if subject else made).order_by("-at", "-pk").values_list("details", flat=True)[:1]
    )


@prepared
def _defects(yard: Yard) -> QuerySet[Defect]:
    return yard.station.defects.all()


def pulse_of(yard: Yard) -> tuple[int, str]:
    """The length of the station's register, and a word that changes whenever its pages may have."""
    lengths = dict(_lengths_around(yard))
    # Records lapse and trains fall due with no entry being made.
    return lengths.get(yard.station.pk, 0), f"{sum(lengths.values())}.{int(clock.now().timestamp()) // _REDRAW_SECONDS}"


class StationPage(Reading):
    def __init__(self, request: HttpRequest, code: str) -> None:
        self.request = request
        self.staff = signed_in(request)
        super().__init__(yard_of(readable_station(self.staff, code)))
        self.duty = duty_at(self.station)
        self.on_duty = bool(self.duty and self.duty.staff == self.staff)
        self.strip = request.strip = Strip(request, self.station, self.duty)  # type: ignore[attr-defined]
        # Any answer from the engine lengthens the register. So the same form, sent twice from one
        # view of the register, is a double click or a retry, and this is its idempotency key.
        self.key, self.pulse = pulse_of(self.yard)
        self._named: dict[tuple[str, str], str] = {}

    def may(self, name: str) -> bool:
        """Whether to offer an action. The engine decides whether to allow it."""
        action = ACTIONS[name]
        return self.staff.role == action.role and (self.on_duty or not action.needs_duty)

    def form(
        self,
        name: str,
        fixed: Mapping[str, Any] | None = None,
        suggested: Mapping[str, Any] | None = None,
        *,
        button: str = "",
        omit: Collection[str] = (),
        fold: Collection[str] = (),
    ) -> ActionForm | None:
        if not self.may(name):
            return None
        fixed = fixed or {}
        typed = {**(suggested or {}), **self.refused(name, fixed)}
        form = build_form(ACTIONS[name], self.yard, fixed, typed, button=button, omit=omit, fold=[*fold, "steps"])
        side = self.yard.sides.get(fixed.get("with", ""))
        return made_deliberate(form, fixed.get("train", ""), side) if side and is_weighty(name, side) else form

    def refused(self, name: str, fixed: Mapping[str, Any]) -> dict[str, Any]:
        """What was typed into this form, if it has just been refused."""
        if not (self.said and (self.said.action, self.said.outcome) == (name, Outcome.REFUSED)):
            return {}
        sent: dict[str, Any] = self.said.details["request"]
        same = all(str(sent.get(field)).lower() == str(value).lower() for field, value in fixed.items())
        return sent if same else {}

    def last_named(self, action: str, field: str, subject: str = "") -> str:
        """Who last did such a thing in this shift, so that the name need not be typed again."""
        if (key := (action, subject)) not in self._named:
            since = max(self.duty.since, clock.now() - _A_SHIFT) if self.duty else clock.now()
            latest = _latest_requests(self.yard, since, action, subject)
            self._named[key] = latest[0]["request"][field] if latest else ""
        return self._named[key]

    @property
    def catching_up(self) -> bool:
        return self.station.code in self.state.catching_up

    @cached_property
    def standing(self) -> list[StandingTrain]:
        own = (place for place in self.state.standing if place.line.station == self.station.code)
        return sorted(own, key=lambda place: place.at)

    @cached_property
    def live(self) -> list[Authority]:
        return life.live_in(self.yard) if self.state.papers else []

    @cached_property
    def lost(self) -> dict[Authority, list[Reason]]:
        return {authority: self.lost_by(authority) for authority in self.live}

    @cached_property
    def defects(self) -> list[Defect]:
        return _defects(self.yard)

    @cached_property
    def requests(self) -> list[tuple[str, str]]:
        return list(waiting_for(self.state, self.station.code))

    @cached_property
    def said(self) -> Entry | None:
        """The entry that the last action made, which the address names."""
        seq = self.request.GET.get("said", "")
        if not (seq.isdecimal() and len(seq) < 18):
            return None
        return self.station.entries.filter(seq=int(seq), username=self.staff.username).first()

    @cached_property
    def trains(self) -> list[Expected]:
        return expected(self.yard, self.state)

    @property
    def context(self) -> dict[str, Any]:
        """What `desk/station.html` needs."""
        return {"page": self, "station": self.station, "now": clock.now()}

    def show(self, template: str, context: Mapping[str, Any], status: int = 200) -> HttpResponse:
        return render(self.request, f"desk/{template}.html", {**self.context, **context}, status=status)
