"""A written authority's life: issued, printed, delivered, then completed or cancelled."""

from collections.abc import Iterator
from functools import cache
from typing import Any, Self

from pydantic import Field, ValidationError, create_model, field_validator, model_validator

from railops import clock
from railops.authorities import life
from railops.authorities.catalogue import Catalogue, catalogue
from railops.authorities.checklist import Checklist, checklist, lost_prerequisites
from railops.authorities.effects import EFFECTS
from railops.authorities.models import Authority, Kind, Status
from railops.authorities.movement import Movement, awaits_warned_train, occasion_of
from railops.authorities.occasion import GearWork, Journey, Occasion, OnSection
from railops.layout.models import Limit, Route, RouteKind
from railops.layout.yard import Side, Yard
from railops.reasons import OURS, Reason
from railops.register import chain
from railops.workflow.action import Action, unconfirmed
from railops.workflow.actions.failures import write_defect
from railops.workflow.fields import (
    AForm,
    AnAuthority,
    ARoute,
    Choices,
    LongText,
    Neighbour,
    Person,
    SomeGear,
    Text,
    Tick,
    Train,
    Why,
)
from railops.workflow.turn import Turn
from railops.working import lines, sections
from railops.working.models import Defect

_FIELD_TYPES = {"text": (Text, ""), "long_text": (LongText, ""), "tick": (Tick, False)}


class Issue(Action):
    """Without `form`, the form that is needed is issued. Name a `route`; or `with`, for a paper about the
    section such as a caution order; or `gear`, for a disconnection.
    """

    name = "issue"
    title = "Issue authority"

    form: AForm | None = None
    train: Train = ""
    route: ARoute | None = None
    side: Neighbour | None = Field(None, alias="with")
    gear: SomeGear | None = None
    also_routes: list[ARoute] = Field([], max_length=20, title="Further routes")

    @classmethod
    def request_model(cls) -> type["Issue"]:
        return _with_form_fields(catalogue())

    @classmethod
    def choices_for(cls, yard: Yard, side: Side | None) -> dict[str, Choices]:
        usable = (route for route in yard.routes if route.limit != Limit.BEYOND_FIRST_STOP_SIGNAL)
        return {"also_routes": [(route.code, _as_further_route(route)) for route in usable]}

    @field_validator("also_routes")
    @classmethod
    def _short_of_a_train_movement(cls, routes: list[Route]) -> list[Route]:
        if any(route.limit == Limit.BEYOND_FIRST_STOP_SIGNAL for route in routes):
            raise ValueError("a shunting order cannot reach beyond the First Stop signal (BWM A 3.4.2)")
        return routes

    @model_validator(mode="after")
    def _about_something(self) -> Self:
        wanted = self.form.about if self.form else "gear" if self.gear else "section" if self.side else "route"
        needs: dict[str, object] = {"gear": self.gear} if wanted == "gear" else {"train": self.train}
        if wanted != "gear":
            needs |= {"route": self.route} if wanted == "route" else {"with": self.side or self.route}
        if lacking := [name for name, value in needs.items() if not value]:
            faults: Any = [{"type": "missing", "loc": (name,), "input": None} for name in lacking]
            raise ValidationError.from_exception_data("Issue", faults)
        if self.gear and (self.train or self.route or self.side):
            raise ValueError("a paper is about either gear or a train, not both")
        if self.route and self.side and self.route.side != self.side.neighbour:
            raise ValueError(f"route {self.route} is on the {self.route.side} side, not the {self.side} side")
        return self

    def checklist(self, yard: Yard) -> Checklist:
        given = {name: value for name in catalogue().fields if (value := getattr(self, f"given_{name}"))}
        if self.gear:
            return checklist(GearWork(yard, self.gear, clock.now(), given), self.form)
        if self.route and not (self.form and self.form.about == "section"):
            further = [route for route in dict.fromkeys(self.also_routes) if route != self.route]
            return checklist(Movement(yard, self.train, self.route, clock.now(), further, given), self.form)
        side = yard.side_of(self.route) if self.route else self.side
        assert side
        return checklist(Journey(yard, self.train, side, clock.now(), given), self.form)

    def about(self) -> dict[str, Any]:
        return super().about() | ({"neighbour": self.route.side.code} if self.route else {})

    def may_endanger(self, turn: Turn) -> bool:
        return any(EFFECTS[name].endangers for name in turn.memo["checklist"].form.effects)

    def check(self, turn: Turn) -> list[Reason]:
        found = turn.memo["checklist"] = self.checklist(turn.yard)
        turn.draft.details["form"] = str(found.form or "")
        return found.reasons

    def preview(self, turn: Turn) -> dict[str, Any]:
        found: Checklist = turn.memo["checklist"]
        items = [{"label": c.label, "rule": c.rule, "met": c.met} for c in found.checks if not c.offer]
        return {
            "form": str(found.form if found.form in found.needed else found.needed[0]) if found.needed else None,
            "checklist": items,
        }

    def apply(self, turn: Turn) -> None:
        found: Checklist = turn.memo["checklist"]
        assert found.form
        authority = turn.issued = life.issue(found, found.form, turn.staff, turn.stamp)
        turn.gives |= {"authority": authority.pk, "serial": authority.serial, "form": authority.form}
        turn.draft.details |= {"serial": authority.serial, "document": chain.digest(authority.frozen)}
        document, occasion = authority.document, found.movement
        text = f"{authority} issued{f' for train {self.train}' if self.train else ''}. {occasion.description}."
        text += f" Written on foil {document.foil}." if document.foil else ""
        if defect := Defect.objects.filter(notice=authority).first() if document.terms.gear else None:
            write_defect(turn, defect, text, alarm=True)
            turn.write("", authority=authority.pk)
            return
        turn.write(text, red=found.form.ink == "red", authority=authority.pk)
        tell_held(turn, occasion, f"{authority} of {turn.station} holds")
        if (found.form.ticket or found.form.message) and isinstance(occasion, OnSection) and occasion.passage:
            turn.tell(occasion.side, f"{turn.station} reports: {text}")
            turn.file_under(occasion.side, occasion.passage)
            if found.form.ticket:  # its serial goes into the train's row at both ends
                for draft in (turn.draft, *turn.notices.values()):
                    draft.details["ticket"] = f"{authority.form} {document.foil or authority.serial}"


def _as_further_route(route: Route) -> str:
    return route.description if route.limit else f"Line {route.line}, {route.side} side, over the points of {route}"


@cache
def _with_form_fields(forms: Catalogue) -> type[Issue]:
    """Every form's own fields become optional fields of `issue`."""
    fields: dict[str, Any] = {
        f"given_{name}": (kind, Field(default, alias=name, title=field.label))
        for name, field in forms.fields.items()
        for kind, default in [_FIELD_TYPES[field.type]]
    }
    return create_model("Issue", __base__=Issue, __doc__=Issue.__doc__, **fields)


class _OnAuthority(Action):
    authority: AnAuthority


def _closed(authority: Authority) -> Iterator[Reason]:
    if authority.closed_at:
        message = f"{authority} was {authority.status} at {clock.day_and_time(authority.closed_at)}"
        yield Reason("authority_closed", message, OURS)


def _vehicles_out(all_vehicles_back: bool) -> Iterator[Reason]:
    yield from unconfirmed(all_vehicles_back, "all_vehicles_back", "every vehicle is back", OURS)


def _still_out(turn: Turn, authority: Authority) -> Iterator[Reason]:
    """Some papers are all that stands for vehicles in the section, and cannot be closed until those are in."""
    if not authority.live:
        return
    if authority.kind == Kind.GEAR:
        yield Reason("not_tested", f"{authority} ends only by a joint test and reconnection", "SR 3.51.6")
    if not authority.route:
        return
    movement = Movement.under(authority, turn.yard)
    if life.is_memo(authority, turn.yard) and (passage := movement.departure) and passage.running:
        yield Reason("train_in_section", f"Train {passage.train} {sections.describe(passage)}", "BWM A 3.3(B)")
    place = lines.standing(turn.station, authority.train)
    if movement.route.wrong_line and place and place.entry_seq > authority.entry_seq:
        yield Reason("train_in_section", f"Train {authority.train} has come in, and is not reported complete", OURS)


class PrintAuthority(_OnAuthority):
    """Logs a print. Every print after the first is marked as a reprint."""

    name = "print_authority"
    title = "Print"

    def apply(self, turn: Turn) -> None:
        authority = self.authority
        authority.prints += 1
        authority.save(update_fields=["prints"])
        turn.gives |= {"authority": authority.pk, "print": authority.prints}
        reprint = authority.prints - 1
        turn.write(f"{authority} reprinted (reprint {reprint})." if reprint else f"{authority} printed.")


class Deliver(_OnAuthority):
    name = "deliver"
    title = "Record delivery"

    to: Person = Field(title="Signed for by")
    guard: Text = Field("", title="Guard who signed too")

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from _closed(self.authority)
        if self.authority.live:
            yield from lost_prerequisites(self.authority, turn.yard)

    def apply(self, turn: Turn) -> None:
        life.deliver(self.authority, self.to, turn.now)
        turn.write(f"{self.authority} delivered to {self.to}.")
        if self.guard:
            turn.write(f"{self.guard} signed too.")


class Complete(_OnAuthority):
    name = "complete"
    title = "Shunting is over"

    all_vehicles_back: Tick = Field(False, title="Every vehicle is back, and the order is returned")

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from _closed(self.authority)
        if self.authority.kind == RouteKind.SHUNT:
            yield from _vehicles_out(self.all_vehicles_back)
            yield from _still_out(turn, self.authority)
        elif self.authority.kind == Kind.GEAR:
            yield from _still_out(turn, self.authority)
        else:
            ends = "arrives complete" if self.authority.kind == RouteKind.RECEPTION else "enters the section"
            yield Reason("wrong_form", f"{self.authority} ends by itself when the train {ends}", OURS)

    def apply(self, turn: Turn) -> None:
        life.close(self.authority, turn.yard, Status.COMPLETED, "The shunting is over", turn.now)
        turn.write(f"{self.authority} is completed: every vehicle is back.")
        _tell_released(turn, self.authority)


class CancelAuthority(_OnAuthority):
    name = "cancel_authority"
    title = "Cancel authority"
    needs_certificate = False

    reason: Why
    recovered: Tick = Field(False, title="The paper is back from the Loco Pilot")
    all_vehicles_back: Tick = Field(False, title="Every shunted vehicle is back")

    def may_endanger(self, turn: Turn) -> bool:
        """Another paper, or a line clear, can rest on one that was issued for a failure or a restriction."""
        terms = self.authority.document.terms
        return bool(terms.effects) or "signal_held_on" in terms.conditions

    def check(self, turn: Turn) -> Iterator[Reason]:
        authority = self.authority
        yield from _closed(authority)
        yield from _still_out(turn, authority)
        if authority.status == Status.DELIVERED:
            if not self.recovered:
                yield Reason("not_recovered", f"{authority} is still with {authority.delivered_to}", OURS)
            if authority.kind == RouteKind.SHUNT:
                yield from _vehicles_out(self.all_vehicles_back)

    def apply(self, turn: Turn) -> None:
        life.close(self.authority, turn.yard, Status.CANCELLED, self.reason, turn.now)
        turn.write(f"{self.authority} is cancelled: {self.reason}.", red=True)
        if awaits_warned_train(self.authority):
            coming = Movement.under(self.authority, turn.yard).arrival
            if coming and coming.warned and coming.running:
                message = f"Train {coming.train} is coming on a T/369(1). Stop it at the signal, for a T/369(3b)"
                turn.flags.append(Reason("authority_endangered", message, "SR 3.69.2", "T/369(1)"))
        _tell_released(turn, self.authority)


def tell_held(turn: Turn, movement: Occasion, words_before: str) -> None:
    """The far end must know of anything that takes up its section."""
    for track in sorted(movement.tracks, key=str):
        if side := turn.yard.side_with(track.section_id):
            turn.tell(side, f"{words_before} {track} for train {movement.train}.", red=True)
            turn.draft.red = True


def _tell_released(turn: Turn, authority: Authority) -> None:
    tell_held(turn, occasion_of(authority, turn.yard), f"{authority} of {turn.station} no longer holds")
