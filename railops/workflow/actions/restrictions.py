"""The register of restrictions that caution orders are made from (GR 4.09, App I)."""

from collections.abc import Iterator
from typing import Any, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from railops import clock
from railops.files.checking import as_text
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.register.private_numbers import Purpose
from railops.vocabulary import RouteKind
from railops.workflow.action import Action
from railops.workflow.actions.common import add_details
from railops.workflow.fact import Fact
from railops.workflow.fields import (
    ALine,
    ARestriction,
    Direction,
    Kilometre,
    OtherEnd,
    Person,
    Pn,
    Speed,
    Text,
    Why,
)
from railops.workflow.section_action import SideAction
from railops.workflow.turn import Turn
from railops.working import as_written, cautions, paper
from railops.working.models import Restriction


def _enter_along_the_line(turn: Turn, side: Side, restriction: Restriction, text: str) -> None:
    """Enter `text` in red, here and at every station whose caution orders cover the restriction."""
    turn.write(text, red=True, neighbour=str(side))
    sides = turn.yard.sides if restriction.station_line else [side]
    for station in {station for each in sides for station in cautions.stations_to_tell(each)} - {turn.station}:
        turn.write_at(station, text, red=True)
    caution = {
        "restriction": restriction.pk,
        "section": str(side.section),
        "way": restriction.direction,
        "serial": restriction.serial,
        "gate": str(restriction.gate or ""),
    }
    add_details(turn, caution=caution)


def impose(turn: Turn, side: Side, **particulars: Any) -> None:
    serial = paper.next_number(turn.station, "restrictions", period=str(clock.today().year))
    restriction = Restriction.objects.create(
        section=side.section, station=turn.station, serial=serial, at=turn.at, **particulars
    )
    turn.gives["restriction"] = restriction.pk
    _enter_along_the_line(turn, side, restriction, msg("Imposed: {restriction}.", restriction=restriction.in_full))


def lift(turn: Turn, side: Side, restriction: Restriction) -> None:
    _enter_along_the_line(turn, side, restriction, msg("Cancelled: {restriction}.", restriction=restriction))
    restriction.delete()


class ImposeRestriction(SideAction, Fact):
    """It is in force at once, at every station whose caution orders cover the section.

    Give `line` for a restriction on a line of the station. `with` may then be left out.
    """

    name = "impose_restriction"
    title = msg("Impose a restriction")
    far_reaching = True

    line: ALine | None = Field(None, title=msg("Station line, if it is on one"))
    from_km: Kilometre = Field(title=msg("From kilometre"))
    to_km: OtherEnd | None = Field(None, title=msg("To kilometre"))
    speed: Speed | None = Field(None, title=msg("Speed in km/h, if one is set"))
    direction: Direction = Field(None, title=msg("Line, if only one of a double line"))
    reason: Why
    advised_by: Person = Field(title=msg("Official who advised it"))
    duration: Text = Field("", title=msg("How long it is expected to last"))

    @classmethod
    def hints(cls, yard: Yard) -> dict[str, str]:
        return {"from_km": msg("Such as 45.6, 264/4 or 264/4-6"), "speed": msg("Such as 30, 75/50 or stop dead")}

    @model_validator(mode="before")
    @classmethod
    def _side_of_its_line(cls, body: Any, info: ValidationInfo) -> Any:
        """Where only `line` is given, the first neighbour that sends trains to that line is to acknowledge it."""
        if isinstance(body, dict) and body.get("line") and not body.get("with") and isinstance(info.context, Yard):
            line = info.context.lines.find(as_text(body["line"]))
            routes = sorted(
                info.context.routes, key=lambda route: (route.line != line, route.kind != RouteKind.RECEPTION)
            )
            return body | {"with": routes[0].side} if routes else body
        return body

    @field_validator("to_km")
    @classmethod
    def _goes_with_the_other_end(cls, to_km: str, info: ValidationInfo) -> str:
        if "from_km" in info.data:
            as_written.places(info.data["from_km"], to_km)
        return to_km

    @model_validator(mode="after")
    def _one_line_of_two(self) -> Self:
        if self.direction and self.side.section.single and not self.line:
            raise ValueError(msg("a restriction on a single line is for both directions: leave direction out"))
        return self

    def statement(self) -> str:
        if self.duration:
            return self.msg("Advice from {advised_by}, for {duration}.")
        return self.msg("Advice from {advised_by}.")

    def record(self, turn: Turn) -> None:
        km = [str(end) for end in as_written.places(*filter(None, (self.from_km, self.to_km)))]
        speed = str(self.speed) if self.speed else None
        place = self._on_its_line(turn) if self.line else {"direction": (self.direction or "").title()}
        impose(turn, self.side, km=km, speed=speed, reason=self.reason, **place)

    def _on_its_line(self, turn: Turn) -> dict[str, Any]:
        """Warn every train that may use the line, since a train's line is not known when it gets its caution order."""
        ways = set()
        for route in (route for route in turn.yard.routes if route.line == self.line and not route.limit):
            side = turn.yard.side_of(route)
            coming_in = route.kind == RouteKind.RECEPTION and not route.wrong_line
            direction = side.inward_direction if coming_in else side.outward_direction
            ways.add((str(side.section), "" if side.section.single else direction))
        return {"station_line": str(self.line), "met_by": sorted(ways)}


class _OnRestriction(Action):
    restriction: ARestriction

    def _side(self, turn: Turn) -> Side:
        side = turn.yard.side_with(self.restriction.section_id)
        assert side
        return side


class AcknowledgeRestriction(_OnRestriction):
    """The other end of the section acknowledges it, and gives a PN.

    If that end is on paper, our station records the PN that it heard.
    """

    name = "acknowledge_restriction"
    title = msg("Acknowledge a restriction")
    reversible = True

    pn: Pn | None = Field(None, title=msg("PN heard, from a station on paper"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        side, ours = self._side(turn), self.restriction.station == turn.station
        if self.restriction.acknowledged or (ours and not side.on_paper):
            yield Reason(Code.NOT_ASKED, msg("This restriction is not waiting for you to acknowledge it"), msg("App I"))
        elif ours and not self.pn:
            yield Reason(
                Code.PN_MISMATCH, msg("Give the PN with which {side} acknowledged it", side=side), msg("App I")
            )

    def wants_pn(self, turn: Turn) -> Purpose | None:
        return None if self.restriction.station == turn.station else Purpose(msg("Restriction acknowledged"))

    def apply(self, turn: Turn) -> None:
        side, restriction = self._side(turn), self.restriction
        restriction.acknowledged = True
        restriction.save()
        who = side if restriction.station == turn.station else turn.station
        turn.write_at_both_ends(
            side,
            msg("{station} acknowledges {restriction}.", station=who, restriction=restriction),
            red=True,
            pn=turn.pn or self.pn,
        )
        add_details(turn, acknowledges=restriction.pk)


class RemoveRestriction(_OnRestriction):
    name = "remove_restriction"
    title = msg("Remove a restriction")
    reversible = True
    far_reaching = True

    advised_by: Person = Field(title=msg("Official who advised it"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if gate := self.restriction.gate:
            yield Reason(
                Code.FAILURE_STANDS,
                msg("It ends when the failure of gate {gate} is put right", gate=gate),
                msg("App II"),
            )

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(msg("Restriction removed"))

    def apply(self, turn: Turn) -> None:
        turn.write(self.msg("Advice from {advised_by}."))
        lift(turn, self._side(turn), self.restriction)


class BringForward(Action):
    """Due each Monday at 00:00 (App I). It lists the restrictions of the station's own sections, in order of place."""

    name = "bring_forward_restrictions"
    title = msg("Bring the restrictions forward")

    def apply(self, turn: Turn) -> None:
        sides = sorted(turn.yard.sides, key=lambda side: side.outward_direction == "Down")  # English only
        standing = [restriction for side in sides for restriction in cautions.in_section(side.section)]
        turn.write(msg("Restrictions brought forward."))
        for restriction in standing:
            turn.write(msg("In force: {restriction}.", restriction=restriction.in_full))
        if not standing:
            turn.write(msg("None is in force."))
