"""What was done on paper while RailOps was out of use (GR 5.07(2)). It is entered as fact, and marked."""

from dataclasses import replace
from datetime import datetime
from typing import Any, Self

from pydantic import Field, model_validator

from railops import clock
from railops.authorities import life
from railops.authorities.checklist import Checklist, checklist
from railops.authorities.models import Status
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey, Occasion
from railops.messages import msg
from railops.reasons import Reason
from railops.register import chain
from railops.workflow.action import Action
from railops.workflow.actions.authorities import tell_held
from railops.workflow.fields import AForm, ARoute, LongText, Moment, Person, Text, Train, Why, YesNo
from railops.workflow.turn import Turn


class Handwritten(Action):
    fact = True
    endangers = True

    reason: Why = Field(title=msg("Why it was done on paper"))


class HandwrittenAuthority(Handwritten):
    """It takes the form's next serial. If live, it holds its route, and is flagged for what is not on record."""

    name = "handwritten_authority"
    title = msg("Enter a handwritten authority")

    form: AForm
    train: Train
    route: ARoute
    issued_at: Moment = Field(title=msg("When it was issued"))
    issued_by: Person = Field(title=msg("Who signed it"))
    number: Text = Field("", title=msg("The number written on it"))
    particulars: LongText = Field("", title=msg("What else it said"))
    live: YesNo = Field(title=msg("The Loco Pilot still holds it"))

    @model_validator(mode="after")
    def _for_a_train(self) -> Self:
        if self.form.about == "gear":
            raise ValueError(
                self.msg("{form} is not for a train: issue it now if it still stands, or note it in the diary")
            )
        return self

    def event_time(self, turn: Turn) -> datetime:
        return self.issued_at

    def about(self) -> dict[str, Any]:
        return super().about() | {"neighbour": self.route.side}

    def check(self, turn: Turn) -> list[Reason]:
        # The paper's own blanks were filled in by hand.
        given = {name: msg("as handwritten") for name, field in self.form.fields.items() if field.type != "tick"}
        given["foil"] = self.number or msg("as handwritten at {moment}", moment=clock.day_and_time(self.issued_at))
        state = replace(turn.state, now=self.issued_at)  # a record that has lapsed since then still counts
        occasion: Occasion = Movement(state, turn.yard, self.train, self.route, [], given)
        if self.form.about == "section":
            occasion = Journey(state, turn.yard, self.train, turn.yard.side_of(self.route), given)
        found = turn.memo["checklist"] = checklist(occasion, self.form)
        return found.reasons if self.live else []

    def apply(self, turn: Turn) -> None:
        found: Checklist = turn.memo["checklist"]
        number = self.msg(", numbered {number},") if self.number else ""
        text = (
            self.msg(
                "Handwritten {form}{number} signed by {issued_by} for train {train}. {description}. Written "
                "by hand because: {reason}. {particulars}",
                number=number,
                description=self.route.description,
            )
        ).strip()
        authority = life.issue(found, self.form, turn.staff, turn.stamp, handwritten=text, effective=self.live)
        turn.gives |= {"authority": authority.pk, "serial": authority.serial, "form": authority.form}
        turn.draft.details |= {
            "form": authority.form,
            "serial": authority.serial,
            "document": chain.digest(authority.frozen),
        }
        turn.write(
            msg("{text} Entered as {authority}.", text=text, authority=authority), red=True, authority=authority.pk
        )
        if not authority.live:
            return
        if self.live:
            life.deliver(authority, msg("Loco Pilot"), turn.at)
            tell_held(
                turn,
                found.movement,
                msg("Handwritten {authority} of {station} holds", authority=authority, station=turn.station),
            )
        else:
            life.close(authority, Status.COMPLETED, msg("It was over when it was entered"), turn.now)
