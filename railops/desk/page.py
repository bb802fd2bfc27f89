"""What every page of a station knows: who is looking, and which forms they may use."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from railops import clock
from railops.desk.forms import ActionForm, build_form
from railops.layout.yard import yard_of
from railops.pages.access import readable_station, signed_in
from railops.register.models import Duty, Entry, Register
from railops.timetable.calls import calls_at
from railops.workflow.actions import ACTIONS
from railops.working import sections

LATE_FIELDS = ("happened_at", "late_reason")


class StationPage:
    def __init__(self, request: HttpRequest, code: str) -> None:
        self.request = request
        self.staff = signed_in(request)
        self.station = readable_station(self.staff, code)
        self.yard = yard_of(self.station)
        self.duty = Duty.objects.filter(station=self.station).select_related("staff", "reliever").first()
        self.on_duty = bool(self.duty and self.duty.staff == self.staff)
        # Any answer from the engine lengthens the register. So the same form, sent twice from one
        # view of the register, is a double click or a retry, and this is its idempotency key.
        self.key = Register.objects.filter(station=self.station).values_list("length", flat=True).first()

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
    ) -> ActionForm | None:
        if not self.may(name):
            return None
        return build_form(ACTIONS[name], self.yard, fixed or {}, suggested or {}, button=button, omit=omit)

    @cached_property
    def said(self) -> Entry | None:
        """The entry that the last action made, which the address names."""
        seq = self.request.GET.get("said", "")
        if not (seq.isdecimal() and len(seq) < 18):
            return None
        return self.station.entries.filter(seq=int(seq), username=self.staff.username).first()

    @cached_property
    def alarms(self) -> list[tuple[Entry, ActionForm | None]]:
        entries = (alarm.entry for alarm in self.station.alarms.select_related("entry").order_by("pk"))
        return [(e, self.form("acknowledge_alarm", {"entry": e.seq}, button="Acknowledge")) for e in entries]

    @cached_property
    def trains(self) -> dict[str, str]:
        """Trains to offer, with a word on each: those on hand, then the timetable from an hour ago."""
        offered = {passage.train: sections.describe(passage) for passage in sections.passages_at(self.yard)}
        for place in self.station.standing_trains.select_related("line"):
            offered.setdefault(place.train, f"stands on line {place.line}")
        now = clock.book_time(clock.now())
        for call in calls_at(self.station, now.time().replace(hour=(now.hour - 1) % 24)):
            due = call.arrival or call.departure
            offered.setdefault(call.train.number, f"{call.train.name} {f'{due:%H:%M}' if due else ''}")
        return offered

    def show(self, template: str, context: Mapping[str, Any], status: int = 200) -> HttpResponse:
        everything = {"page": self, "station": self.station, "now": clock.now(), **context}
        return render(self.request, f"desk/{template}.html", everything, status=status)
