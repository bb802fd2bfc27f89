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
from railops.reasons import Reason
from railops.register import chain
from railops.workflow.action import Action
from railops.workflow.actions.authorities import tell_held
from railops.workflow.fields import AForm, ARoute, LongText, Moment, Person, Text, Train, Why, YesNo
from railops.workflow.turn import Turn


class Handwritten(Action):
    fact = True
    endangers = True

    reason: Why = Field(title="Why it was done on paper")


class HandwrittenAuthority(Handwritten):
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
