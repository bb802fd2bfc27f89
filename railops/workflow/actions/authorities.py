"""A written authority's life: issued, printed, delivered, then completed or cancelled."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, Self

from pydantic import Field, ValidationError, ValidationInfo, create_model, field_validator, model_validator

from railops import clock
from railops.authorities import life
from railops.authorities.catalogue import Catalogue, catalogue
from railops.authorities.checklist import Checklist, checklist
from railops.authorities.effects import EFFECTS
from railops.authorities.models import Authority, Status
from railops.authorities.movement import Movement
from railops.authorities.occasion import GearWork, Journey, Occasion, OnSection
from railops.interlocking import layout as plain
from railops.interlocking import permissions
from railops.interlocking.passage import AT_RECEIVER
from railops.interlocking.state import Paper
from railops.layout.models import Line, Route
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.register import chain
from railops.vocabulary import End, Grant, Limit, RouteKind, Stoppage
from railops.workflow import ground
from railops.workflow.action import Action, unconfirmed
from railops.workflow.actions.failures import write_defect
from railops.workflow.fields import (
    AForm,
    ALine,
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
from railops.workflow.reading import Reading
from railops.workflow.turn import Turn
from railops.working.models import Defect, Obstruction

_FIELD_TYPES = {"text": (Text, ""), "long_text": (LongText, ""), "tick": (Tick, False)}


class Issue(Action):
    """Without `form`, the form that is needed is issued. Name a `route`; or `with`, for a paper about the
    section such as a caution order; or `gear`, for a disconnection.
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
        return _with_form_fields(catalogue())

    @classmethod
    def choices_for(cls, yard: Yard, side: Side | None) -> dict[str, Choices]:
        usable = (route for route in yard.routes if route.limit != Limit.BEYOND_FIRST_STOP_SIGNAL)
        return {"also_routes": [(route.code, _as_further_route(route)) for route in usable]}

    @field_validator("also_routes")
    @classmethod
    def _short_of_a_train_movement(cls, routes: list[Route]) -> list[Route]:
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
    def _about_something(self) -> Self:
        wanted = self.form.about if self.form else "gear" if self.gear else "section" if self.side else "route"
        needs: dict[str, object] = {"gear": self.gear} if wanted == "gear" else {"train": self.train}
        if wanted != "gear":
            needs |= {"route": self.route} if wanted == "route" else {"with": self.side or self.route}
        if lacking := [name for name, value in needs.items() if not value]:
            faults: Any = [{"type": "missing", "loc": (name,), "input": None} for name in lacking]
            raise ValidationError.from_exception_data(msg("Issue"), faults)
        if self.gear and (self.train or self.route or self.side):
            raise ValueError(msg("a paper is about either gear or a train, not both"))
        if self.route and self.side and self.route.side != str(self.side):
            raise ValueError(
                self.msg(
                    "route {route} is on the {side} side, not the {side_2} side", side=self.route.side, side_2=self.side
                )
            )
        return self

    def checklist(self, reading: Reading) -> Checklist:
        state, yard = reading.state, reading.yard
        given = {name: value for name in catalogue().fields if (value := getattr(self, f"given_{name}"))}
        if self.gear:
            return checklist(GearWork(state, yard, self.gear, given), self.form)
        if self.route and not (self.form and self.form.about == "section"):
            back = yard.way_back(self.route, self.to_line) if self.to_line else None
            further = [route for route in dict.fromkeys([back, *self.also_routes]) if route and route != self.route]
            movement = Movement(state, yard, self.train, self.route, further, given, str(self.to_line or ""))
            return checklist(movement, self.form)
        side = yard.side_of(self.route) if self.route else self.side
        assert side
        return checklist(Journey(state, yard, self.train, side, given), self.form)

    def about(self) -> dict[str, Any]:
        return super().about() | ({"neighbour": self.route.side} if self.route else {})

    def may_endanger(self, turn: Turn) -> bool:
        return any(EFFECTS[name].endangers for name in turn.memo["checklist"].form.effects)

    def check(self, turn: Turn) -> list[Reason]:
        found = turn.memo["checklist"] = self.checklist(turn)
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
        text = msg(
            "{authority} issued{value}. {description}.",
            authority=authority,
            value=self.msg(" for train {train}") if self.train else "",
            description=occasion.description,
        )
        text += msg(" Written on foil {foil}.", foil=document.foil) if document.foil else ""
        if defect := Defect.objects.filter(notice=authority).first() if document.terms.gear else None:
            write_defect(turn, defect, text, alarm=True)
            turn.write("", authority=authority.pk)
            return
        turn.write(text, red=found.form.ink == "red", authority=authority.pk)
        tell_held(turn, occasion, msg("{authority} of {station} holds", authority=authority, station=turn.station))
        if (found.form.ticket or found.form.is_message) and isinstance(occasion, OnSection) and occasion.passage:
            turn.tell(occasion.side, msg("{station} reports: {text}", station=turn.station, text=text))
            turn.file_under(occasion.side, occasion.passage)
            if found.form.ticket:  # its serial goes into the train's row at both ends
                for draft in (turn.draft, *turn.notices.values()):
                    draft.details["ticket"] = f"{authority.form} {document.foil or authority.serial}"


def _as_further_route(route: Route) -> str:
    return (
        route.description
        if route.limit
        else msg("Line {line}, {side} side, over the points of {route}", line=route.line, side=route.side, route=route)
    )


@cache
def _with_form_fields(forms: Catalogue) -> type[Issue]:
    """Every form's own fields become optional fields of `issue`."""
    fields: dict[str, Any] = {
        f"given_{name}": (kind, Field(default, alias=name, title=field.label))
        for name, field in forms.fields.items()
        for kind, default in [_FIELD_TYPES[field.type]]
    }
    return create_model(msg("Issue"), __base__=Issue, __doc__=Issue.__doc__, **fields)


class _OnAuthority(Action):
    authority: AnAuthority


def _closed(authority: Authority) -> Iterator[Reason]:
    if authority.closed_at:
        message = msg(
            "{authority} was {status} at {moment}",
            authority=authority,
            status=authority.status,
            moment=clock.day_and_time(authority.closed_at),
        )
        yield Reason(Code.AUTHORITY_CLOSED, message, OURS)


def _gone_on(turn: Turn, paper: Paper) -> bool:
    """A train that went out on a Memo to return has reached the next station, and the paper with it."""
    if not (paper.goes_by(RouteKind.SHUNT) and paper.routes[0].leaves()):
        return False
    passage = turn.state.outbound(paper.routes[0].side, paper.train)
    return passage is None or passage.stage in AT_RECEIVER


def _vehicles_out(turn: Turn, paper: Paper, all_vehicles_back: bool) -> Iterator[Reason]:
    if paper.goes_by(RouteKind.SHUNT) and not _gone_on(turn, paper):
        yield from unconfirmed(all_vehicles_back, "all_vehicles_back", msg("every vehicle is back"), OURS)


def _still_out(turn: Turn, paper: Paper) -> Iterator[Reason]:
    """Some papers are all that stands for vehicles in the section, and cannot be closed until those are in."""
    if paper.ends == End.RECONNECTION:
        yield Reason(
            Code.NOT_TESTED, msg("{paper} ends only by a joint test and reconnection", paper=paper), "SR 3.51.6"
        )
    for route in paper.routes[:1]:
        passage = turn.state.outbound(route.side, paper.train)
        if route.kind == RouteKind.SHUNT and route.leaves() and passage and passage.running():
            yield Reason(
                Code.TRAIN_IN_SECTION,
                msg("Train {train} {describe}", train=passage.train, describe=passage.describe()),
                "BWM A 3.3(B)",
            )
        if route.wrong_line and any(place.entry_seq > paper.entry_seq for place in turn.places(paper.train)):
            yield Reason(
                Code.TRAIN_IN_SECTION,
                msg("Train {train} has come in, and is not reported complete", train=paper.train),
                OURS,
            )


class PrintAuthority(_OnAuthority):
    """Logs a print. Every print after the first is marked as a reprint."""

    name = "print_authority"
    title = msg("Print")

    def apply(self, turn: Turn) -> None:
        authority = self.authority
        authority.prints += 1
        authority.save(update_fields=["prints"])
        turn.gives |= {"authority": authority.pk, "print": authority.prints}
        reprint = authority.prints - 1
        turn.write(
            msg("{authority} reprinted (reprint {reprint}).", authority=authority, reprint=reprint)
            if reprint
            else msg("{authority} printed.", authority=authority)
        )


class Deliver(_OnAuthority):
    name = "deliver"
    title = msg("Record delivery")

    to: Person = Field(title=msg("Signed for by"))
    guard: Text = Field("", title=msg("Guard who signed too"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from _closed(self.authority)
        yield from turn.lost_by(self.authority)

    def apply(self, turn: Turn) -> None:
        life.deliver(self.authority, self.to, turn.now)
        turn.write(self.msg("{authority} delivered to {to}."))
        if self.guard:
            turn.write(self.msg("{guard} signed too."))


class Complete(_OnAuthority):
    name = "complete"
    title = msg("Shunting is over")
    alters_lines = True

    all_vehicles_back: Tick = Field(False, title=msg("Every vehicle is back, and the order is returned"))
    line_left_clear: Tick = Field(False, title=msg("It went to another line, and left nothing on the first"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from _closed(self.authority)
        if (paper := turn.paper(self.authority)) is None:
            return
        if paper.ends in (End.ARRIVAL, End.DEPARTURE):
            ends = msg("arrives complete") if paper.ends == End.ARRIVAL else msg("enters the section")
            yield Reason(
                Code.WRONG_FORM, msg("{paper} ends by itself when the train {ends}", paper=paper, ends=ends), OURS
            )
        else:
            yield from _vehicles_out(turn, paper, self.all_vehicles_back)
            yield from _still_out(turn, paper)

    def apply(self, turn: Turn) -> None:
        paper = turn.paper(self.authority)
        assert paper
        if paper.goes_by(RouteKind.SHUNT) and not _gone_on(turn, paper):
            life.close(self.authority, Status.COMPLETED, msg("The shunting is over"), turn.now)
            turn.write(msg("{paper} is completed: every vehicle is back.", paper=paper))
            ground.shunted_over(turn, paper)
            if paper.to_line:
                ground.shunted_across(turn, paper, left_clear=self.line_left_clear)
        else:
            life.close(self.authority, Status.COMPLETED, msg("It is no longer needed"), turn.now)
            turn.write(msg("{paper} is completed.", paper=paper))
        _tell_released(turn, paper)
        ground.use_up(turn, paper.train, paper.routes)


class CancelAuthority(_OnAuthority):
    name = "cancel_authority"
    title = msg("Cancel authority")
    endangers = alters_section = True  # another paper, or a line clear, can rest on it
    needs_certificate = False

    reason: Why
    recovered: Tick = Field(False, title=msg("The paper is back from the Loco Pilot"))
    all_vehicles_back: Tick = Field(False, title=msg("Every shunted vehicle is back"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        authority, paper = self.authority, turn.paper(self.authority)
        yield from _closed(authority)
        if paper is None:
            return
        # A station on paper cannot report that a train on a Memo has reached it. The train still holds the section.
        if not (paper.grants == Grant.RETURN and paper.side and paper.side.on_paper):
            yield from _still_out(turn, paper)
        if authority.status == Status.DELIVERED and not _gone_on(turn, paper):
            if not self.recovered:
                yield Reason(
                    Code.NOT_RECOVERED,
                    msg(
                        "{authority} is still with {delivered_to}",
                        authority=authority,
                        delivered_to=authority.delivered_to,
                    ),
                    OURS,
                )
            yield from _vehicles_out(turn, paper, self.all_vehicles_back)

    def apply(self, turn: Turn) -> None:
        paper, delivered = turn.paper(self.authority), self.authority.status == Status.DELIVERED
        assert paper
        life.close(self.authority, Status.CANCELLED, self.reason, turn.now)
        turn.write(self.msg("{paper} is cancelled: {reason}.", paper=paper), red=True)
        _tell_released(turn, paper)
        if delivered and paper.is_authority_for(RouteKind.RECEPTION) and paper.routes[0].wrong_line:
            self._leave_stranded(turn, paper)

    def _leave_stranded(self, turn: Turn, paper: Paper) -> None:
        """The paper was handed over out on the line, so a vehicle is there. A train's own run would show it."""
        side = turn.yard.sides.find(self.authority.side)
        if not ((passage := turn.outbound(side, paper.train)) and passage.running()):
            what = msg(
                "train {train} is outside the station, and its {paper} is cancelled", train=paper.train, paper=paper
            )
            report = {"kind": Stoppage.STRANDED, "train": paper.train, "what": what, "at": turn.now}
            Obstruction.objects.create(track=side.outward, station=turn.station, **report)
            turn.both(
                side, msg("Train {train} still obstructs {outward}.", train=paper.train, outward=side.outward), red=True
            )


def tell_held(turn: Turn, movement: Occasion, words_before: str) -> None:
    if isinstance(movement, Movement):
        _tell_of_tracks(turn, movement.tracks, movement.train, words_before)


def _tell_released(turn: Turn, paper: Paper) -> None:
    tracks = permissions.tracks_fouled(paper.routes)
    _tell_of_tracks(
        turn, tracks, paper.train, msg("{paper} of {station} no longer holds", paper=paper, station=turn.station)
    )


def _tell_of_tracks(turn: Turn, tracks: Iterable[plain.Track], train: str, words_before: str) -> None:
    """The far end must know of anything that takes up its section."""
    for track in sorted(tracks, key=str):
        side = turn.yard.sides.find(turn.state.side_with(turn.station.code, track).name)
        turn.tell(
            side,
            msg("{words_before} {track} for train {train}.", words_before=words_before, track=track, train=train),
            red=True,
        )
        turn.draft.red = True
