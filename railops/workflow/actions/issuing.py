"""Issuing a written authority, on whichever form the catalogue has for the occasion."""

from functools import cache
from typing import Any, Self

from pydantic import Field, ValidationError, ValidationInfo, create_model, field_validator, model_validator

from railops.authorities import life
from railops.authorities.catalogue import Catalogue, catalogue
from railops.authorities.checklist import Checklist, checklist
from railops.authorities.effects import EFFECTS
from railops.authorities.models import Authority
from railops.authorities.movement import Movement
from railops.authorities.occasion import GearWork, Journey, Occasion, OnSection
from railops.interlocking.state import first
from railops.layout.models import Line, Route
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.reasons import Reason
from railops.register import chain
from railops.vocabulary import Grant, Limit, RouteKind
from railops.workflow.action import Action
from railops.workflow.actions.common import add_details
from railops.workflow.actions.failures import write_defect
from railops.workflow.actions.held_tracks import tell_of_tracks_held
from railops.workflow.fields import (
    AForm,
    ALine,
    ARoute,
    Choices,
    LongText,
    Neighbour,
    SomeGear,
    Text,
    Tick,
    Train,
)
from railops.workflow.reading import Reading
from railops.workflow.turn import Turn
from railops.working.models import Defect

_TYPES_AND_DEFAULTS = {"text": (Text, ""), "long_text": (LongText, ""), "tick": (Tick, False)}


class Issue(Action):
    """Issue a written authority. Leave `form` out to issue whichever form is needed.

    Give `route` for a movement, `with` for a paper about the section such as a caution order, or `gear` for a
    disconnection.
    """

    name = "issue"
    title = msg("Issue authority")

    form: AForm | None = None
    train: Train = ""
    route: ARoute | None = None
    side: Neighbour | None = Field(None, alias="with")
    gear: SomeGear | None = None
    also_routes: list[ARoute] = Field([], max_length=20, title=msg("Further routes"))
    to_line: ALine | None = Field(None, title=msg("Line to set back on to, if it is to end on another"))

    @classmethod
    def request_model(cls) -> type["Issue"]:
        return _issue_with_form_fields(catalogue())

    @classmethod
    def choices_for(cls, yard: Yard, side: Side | None) -> dict[str, Choices]:
        usable = (route for route in yard.routes if route.limit != Limit.BEYOND_FIRST_STOP_SIGNAL)
        return {"also_routes": [(route.code, _as_further_route(route)) for route in usable]}

    @field_validator("also_routes")
    @classmethod
    def _not_beyond_first_stop_signal(cls, routes: list[Route]) -> list[Route]:
        if any(route.limit == Limit.BEYOND_FIRST_STOP_SIGNAL for route in routes):
            raise ValueError(msg("a shunting order cannot reach beyond the First Stop signal (BWM A 3.4.2)"))
        return routes

    @field_validator("to_line")
    @classmethod
    def _can_be_reached(cls, line: Line, info: ValidationInfo) -> Line:
        route: Route | None = info.data.get("route")
        assert isinstance(info.context, Yard)
        if not route or route.kind != RouteKind.SHUNT or route.limit == Limit.BEYOND_FIRST_STOP_SIGNAL:
            raise ValueError(msg("is only for a shunting order"))
        if route.line == line:
            raise ValueError(
                msg("route {route} starts from line {line}: leave it out, or name another", route=route, line=line)
            )
        if not info.context.way_back(route, line):
            raise ValueError(
                msg(
                    "no route of line {line} on the {side} side joins route {route}",
                    line=line,
                    side=route.side,
                    route=route,
                )
            )
        return line

    @model_validator(mode="after")
    def _has_one_subject(self) -> Self:
        if missing := [name for name, value in self._fields_needed().items() if not value]:
            faults: Any = [{"type": "missing", "loc": (name,), "input": None} for name in missing]
            raise ValidationError.from_exception_data(Issue.__name__, faults)
        if self.gear and (self.train or self.route or self.side):
            raise ValueError(msg("a paper is about either gear or a train, not both"))
        if self.route and self.side and self.route.side != str(self.side):
            raise ValueError(
                self.msg("route {route} is on the {route_side} side, not the {side} side", route_side=self.route.side)
            )
        return self

    def _fields_needed(self) -> dict[str, object]:
        """The fields that this kind of paper must have, each with the value that was given."""
        subject = self.form.about if self.form else "gear" if self.gear else "section" if self.side else "route"
        if subject == "gear":
            return {"gear": self.gear}
        if subject == "route":
            return {"train": self.train, "route": self.route}
        return {"train": self.train, "with": self.side or self.route}

    def checklist(self, reading: Reading) -> Checklist:
        return checklist(self._occasion(reading), self.form)

    def _occasion(self, reading: Reading) -> Occasion:
        state, yard = reading.state, reading.yard
        given = {name: value for name in catalogue().fields if (value := getattr(self, f"given_{name}"))}
        if self.gear:
            return GearWork(state=state, yard=yard, gear=self.gear, given=given)
        if self.route and not (self.form and self.form.about == "section"):
            back = yard.way_back(self.route, self.to_line) if self.to_line else None
            further = [route for route in dict.fromkeys([back, *self.also_routes]) if route and route != self.route]
            return Movement(
                state=state,
                yard=yard,
                train=self.train,
                route=self.route,
                further_routes=further,
                given=given,
                to_line=str(self.to_line or ""),
            )
        side = yard.side_of(self.route) if self.route else self.side
        assert side
        return Journey(state=state, yard=yard, train=self.train, towards=side, given=given)

    def entry_columns(self) -> dict[str, Any]:
        return super().entry_columns() | ({"neighbour": self.route.side} if self.route else {})

    def may_endanger(self, turn: Turn) -> bool:
        form = turn.worked_out["checklist"].form
        # A paper to leave rests on the train having no shunting left.
        if form.grants == Grant.SHUNTING and any(turn.state.papers_of(turn.station.code, self.train)):
            return True
        return any(EFFECTS[name].endangers for name in form.effects)

    def check(self, turn: Turn) -> list[Reason]:
        found = turn.worked_out["checklist"] = self.checklist(turn)
        turn.draft.details["form"] = found.form.form if found.form else ""
        return found.reasons

    def preview(self, turn: Turn) -> dict[str, Any]:
        found: Checklist = turn.worked_out["checklist"]
        items = [
            {"label": check.label, "rule": check.rule, "met": check.met} for check in found.checks if not check.offer
        ]
        right_form = found.form if found.form in found.needed else first(found.needed)
        return {"form": right_form.form if right_form else None, "checklist": items}

    def apply(self, turn: Turn) -> None:
        found: Checklist = turn.worked_out["checklist"]
        form, occasion = found.form, found.occasion
        assert form
        authority = turn.issued = life.issue(found, form, turn.staff, turn.stamp)
        note_issued(turn, authority)
        document = authority.document
        text = self._statement(authority, occasion)
        if document.terms.gear and (defect := Defect.objects.filter(notice=authority).first()):
            write_defect(turn, defect, text, alarm=True)
            turn.write(authority=authority.pk)
            return
        turn.write(text, red=form.ink == "red", authority=authority.pk)
        tell_of_tracks_held(turn, occasion, authority)
        if (form.ticket or form.is_message) and isinstance(occasion, OnSection) and occasion.passage:
            turn.write_at_far_end(occasion.side, msg("{station} reports: {text}", station=turn.station, text=text))
            turn.put_in_train_row(occasion.side, occasion.passage)
            if form.ticket:  # its serial goes into the train's row at both ends
                add_details(turn, ticket=f"{authority.form} {document.foil or authority.serial}")

    def _statement(self, authority: Authority, occasion: Occasion) -> str:
        if self.train:
            text = self.msg(
                "{authority} issued for train {train}. {movement}.", authority=authority, movement=occasion.description
            )
        else:
            text = msg("{authority} issued. {work}.", authority=authority, work=occasion.description)
        if foil := authority.document.foil:
            text += " " + msg("Written on foil {foil}.", foil=foil)
        return text


def note_issued(turn: Turn, authority: Authority) -> None:
    """Name the new authority in the answer, and put the digest of its wording in the entry."""
    turn.gives |= {"authority": authority.pk, "serial": authority.serial, "form": authority.form}
    turn.draft.details |= {"serial": authority.serial, "document": chain.digest(authority.frozen)}


def _as_further_route(route: Route) -> str:
    if route.limit:
        return route.description
    return msg("Line {line}, {side} side, over the points of {route}", line=route.line, side=route.side, route=route)


@cache
def _issue_with_form_fields(forms: Catalogue) -> type[Issue]:
    """Every form's own fields become optional fields of `issue`."""
    fields: dict[str, Any] = {}
    for name, field in forms.fields.items():
        kind, default = _TYPES_AND_DEFAULTS[field.type]
        fields[f"given_{name}"] = (kind, Field(default, alias=name, title=field.label))
    return create_model(Issue.__name__, __base__=Issue, __doc__=Issue.__doc__, **fields)
