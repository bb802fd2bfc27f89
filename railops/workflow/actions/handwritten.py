"""What was done on paper while RailOps was out of use (GR 5.07(2)). It is entered as fact, and marked."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from railops import clock
from railops.authorities import life
from railops.authorities.checklist import Checklist, checklist
from railops.authorities.models import Status
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey, Occasion
from railops.interlocking import permissions
from railops.reasons import Code, Reason
from railops.register import chain
from railops.workflow import ground
from railops.workflow.action import Action
from railops.workflow.actions.authorities import tell_held
from railops.workflow.actions.tokens import token_moves
from railops.workflow.fields import AForm, ARoute, Ask, LongText, Moment, Person, Pn, Text, Token, Train, Why, YesNo
from railops.workflow.section_action import SectionAction
from railops.workflow.turn import Turn
from railops.working import passages


class _Handwritten(Action):
    fact = True
    endangers = True

    reason: Why = Field(title="Why it was done on paper")


class HandwrittenAuthority(_Handwritten):
    """It takes the form's next serial. If live, it holds its route, and is flagged for what is not on record."""

    name = "handwritten_authority"
    title = "Enter a handwritten authority"

    form: AForm
    train: Train
    route: ARoute
    issued_at: Moment = Field(title="When it was issued")
    issued_by: Person = Field(title="Who signed it")
    number: Text = Field("", title="The number written on it")
    particulars: LongText = Field("", title="What else it said")
    live: YesNo = Field(title="The Loco Pilot still holds it")

    @model_validator(mode="after")
    def _for_a_train(self) -> Self:
        if self.form.about == "gear":
            raise ValueError(
                f"{self.form} is not for a train: issue it now if it still stands, or note it in the diary"
            )
        return self

    def event_time(self, turn: Turn) -> datetime:
        return self.issued_at

    def about(self) -> dict[str, Any]:
        return super().about() | {"neighbour": self.route.side}

    def check(self, turn: Turn) -> list[Reason]:
        # The paper's own blanks were filled in by hand.
        given = {name: "as handwritten" for name, field in self.form.fields.items() if field.type != "tick"}
        given["foil"] = self.number or f"as handwritten at {clock.day_and_time(self.issued_at)}"
        state = replace(turn.state, now=self.issued_at)  # a record that has lapsed since then still counts
        occasion: Occasion = Movement(state, turn.yard, self.train, self.route, [], given)
        if self.form.about == "section":
            occasion = Journey(state, turn.yard, self.train, turn.yard.side_of(self.route), given)
        found = turn.memo["checklist"] = checklist(occasion, self.form)
        return found.reasons if self.live else []

    def apply(self, turn: Turn) -> None:
        found: Checklist = turn.memo["checklist"]
        number = f", numbered {self.number}," if self.number else ""
        text = (
            f"Handwritten {self.form}{number} signed by {self.issued_by} for train {self.train}. "
            f"{self.route.description}. Written by hand because: {self.reason}. {self.particulars}"
        ).strip()
        authority = life.issue(found, self.form, turn.staff, turn.stamp, handwritten=text, effective=self.live)
        turn.gives |= {"authority": authority.pk, "serial": authority.serial, "form": authority.form}
        turn.draft.details |= {
            "form": authority.form,
            "serial": authority.serial,
            "document": chain.digest(authority.frozen),
        }
        turn.write(f"{text} Entered as {authority}.", red=True, authority=authority.pk)
        if not authority.live:
            return
        if self.live:
            life.deliver(authority, "Loco Pilot", turn.at)
            tell_held(turn, found.movement, f"Handwritten {authority} of {turn.station} holds")
        else:
            life.close(authority, Status.COMPLETED, "It was over when it was entered", turn.now)


class HandwrittenMovement(_Handwritten, SectionAction):
    """One train's row. Without `out_at` the train is still in the section, and occupies it. It frees nothing."""

    name = "handwritten_movement"
    title = "Enter a handwritten train movement"
    alters_lines = True

    sent: Annotated[YesNo, Ask("choice", choices=lambda _: [("true", "We sent it"), ("false", "We received it")])] = (
        Field(title="Which way")
    )
    line_clear_at: Moment | None = Field(None, title="Line clear given at")
    pn: Pn | None = Field(None, title="Its PN")
    entered_at: Moment = Field(title="Entered the section at")
    out_at: Moment | None = Field(None, title="Out of the section at, if it is")
    token: Token = Field("", title="Token or ticket number")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.out_at and self.out_at < self.entered_at:
            raise ValueError("the train cannot be out of the section before it entered")
        return self

    def event_time(self, turn: Turn) -> datetime:
        return self.entered_at

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not (self.line_clear_at and self.pn and self.line_clear_at <= self.entered_at):
            message = f"No line clear with its PN is shown before train {self.train} entered"
            yield Reason(Code.NO_LINE_CLEAR, message, "GR 8.01(1)")
        if not self.out_at:
            way = turn.plain_side(self.side) if self.sent else turn.state.far_side(turn.plain_side(self.side))
            yield from turn.unmet(permissions.lone_run(turn.state, way, self.train))

    def apply(self, turn: Turn) -> None:
        side = self.side
        ends = (side.station, side.neighbour) if self.sent else (side.neighbour, side.station)
        out = f"out at {clock.hhmm(self.out_at)}" if self.out_at else "still in the section"
        text = (
            f"Handwritten at {turn.station}: train {self.train} from {ends[0]} to {ends[1]}, entered at "
            f"{clock.hhmm(self.entered_at)}, {out}. Done on paper because: {self.reason}."
        )
        turn.write(text, red=True, pn=self.pn)
        turn.draft.details |= {"direction": side.outward_direction if self.sent else side.inward_direction}
        turn.draft.details |= {"token": self.token} if self.token else {}
        if self.out_at:
            return
        passage = turn.open_outbound(side, self.train) if self.sent else turn.open_inbound(side, self.train)
        first_report = not (passage.running() and passage.entered_at)
        if not passage.running():
            passage = passages.set_running(turn.state, side, passage)
        if self.sent and self.token and not passage.token:
            token_moves(turn, side, -1)
        passage = passages.change(
            passage,
            entered_at=passage.entered_at or self.entered_at,
            acknowledged_at=passage.acknowledged_at or self.entered_at,
            token=passage.token or self.token,
        )
        turn.tell(side, text, alarm=True)
        turn.file_under(side, passage)
        if self.sent and first_report:
            ground.depart(turn, side, self.train)
