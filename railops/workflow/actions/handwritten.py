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
from railops.messages import join, msg
from railops.reasons import Reason
from railops.workflow.action import Action
from railops.workflow.actions.held_tracks import tell_of_tracks_held
from railops.workflow.actions.issuing import note_issued
from railops.workflow.fields import AForm, ARoute, LongText, Moment, Person, Text, Train, Why, YesNo
from railops.workflow.turn import Turn


class Handwritten(Action):
    fact = True
    endangers = True

    reason: Why = Field(title=msg("Why it was done on paper"))


class HandwrittenAuthority(Handwritten):
    """It takes the form's next serial number.

    If the Loco Pilot still holds it, it holds its route, and is flagged for each prerequisite that is not on record.
    """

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

    def entry_columns(self) -> dict[str, Any]:
        return super().entry_columns() | {"neighbour": self.route.side}

    def check(self, turn: Turn) -> list[Reason]:
        # The paper's own blanks were filled in by hand.
        given: dict[str, str] = {
            name: msg("as handwritten") for name, field in self.form.fields.items() if field.type != "tick"
        }
        given["foil"] = self.number or msg("as handwritten at {moment}", moment=clock.day_and_time(self.issued_at))
        state = replace(turn.state, now=self.issued_at)  # a record that has lapsed since then still counts
        occasion: Occasion = Movement(state=state, yard=turn.yard, train=self.train, route=self.route, given=given)
        if self.form.about == "section":
            occasion = Journey(
                state=state, yard=turn.yard, train=self.train, towards=turn.yard.side_of(self.route), given=given
            )
        found = turn.worked_out["checklist"] = checklist(occasion, self.form)
        return found.reasons if self.live else []

    def apply(self, turn: Turn) -> None:
        found: Checklist = turn.worked_out["checklist"]
        text = self._description()
        authority = life.issue(found, self.form, turn.staff, turn.stamp, handwritten=text, effective=self.live)
        note_issued(turn, authority)
        turn.draft.details["form"] = authority.form
        turn.write(text, red=True, authority=authority.pk)
        turn.write(msg("Entered as {authority}.", authority=authority))
        if not authority.live:
            return
        if self.live:
            life.deliver(authority, msg("Loco Pilot"), turn.at)
            tell_of_tracks_held(turn, found.occasion, authority)
        else:
            life.close(authority, Status.COMPLETED, msg("It was over when it was entered"), turn.now)

    def _description(self) -> str:
        if self.number:
            signed = self.msg("Handwritten {form}, numbered {number}, signed by {issued_by} for train {train}.")
        else:
            signed = self.msg("Handwritten {form} signed by {issued_by} for train {train}.")
        why = self.msg("{movement}. Written by hand because: {reason}.", movement=self.route.description)
        return join(" ", filter(None, (signed, why, self.particulars)))
