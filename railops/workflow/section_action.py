"""Actions that concern the section towards one neighbour."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from railops import words
from railops.files.checking import Keyword
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.workflow.action import Action
from railops.workflow.fields import Ask, Choices, Neighbour, Train
from railops.workflow.turn import Turn
from railops.working import instruments


class SideAction(Action):
    alters_section = True

    side: Neighbour = Field(alias="with")


class SectionAction(Action):
    """An action about one train in that section."""

    alters_section = True

    train: Train
    side: Neighbour = Field(alias="with")


class InstrumentAction(SectionAction):
    """One that goes with steps at the block instrument. They are prompted and recorded, and not demanded."""

    steps: Annotated[list[Annotated[str, Keyword]], Ask("steps", choices=lambda _: ())] = Field(
        [], max_length=10, title=msg("At the instrument")
    )

    @classmethod
    def choices_for(cls, yard: Yard, side: Side | None) -> dict[str, Choices]:
        sides = [side] if side else yard.sides
        return {"steps": {k: v for s in sides for k, v in instruments.steps(s.section, cls.name).items()}.items()}

    @model_validator(mode="after")
    def _known_steps(self) -> Self:
        known = instruments.steps(self.side.section, self.name)
        if unknown := [step[:40] for step in self.steps if step not in known]:
            instrument = self.side.section.get_instrument_display()
            raise ValueError(
                msg(
                    "{unknown} is no step here ({instrument}): {known}",
                    unknown=words.listed(unknown),
                    instrument=instrument,
                    known=words.listed(known) or msg("none is"),
                )
            )
        return self

    def write_steps(self, turn: Turn) -> None:
        for step, text in instruments.steps(self.side.section, self.name).items():
            if step in self.steps:
                turn.write(f"{text}.")
