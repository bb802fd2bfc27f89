"""Base classes for actions that concern the section towards one neighbour, which a request names as `with`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from railops import words
from railops.files.checking import Keyword
from railops.layout.models import Instrument
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.workflow.action import Action
from railops.workflow.fields import Ask, Choices, Neighbour, Train
from railops.workflow.turn import Turn
from railops.working import instruments


class SideAction(Action):
    """An action about the section as a whole."""

    alters_section = True

    side: Neighbour = Field(alias="with")


class SectionAction(Action):
    """An action about one train in the section."""

    alters_section = True

    train: Train
    side: Neighbour = Field(alias="with")


class InstrumentAction(SectionAction):
    """An action that goes with steps at the block instrument. Those that are ticked are recorded; none is demanded."""

    steps: Annotated[list[Annotated[str, Keyword]], Ask("steps", choices=lambda _: ())] = Field(
        [], max_length=10, title=msg("At the instrument")
    )

    @classmethod
    def choices_for(cls, yard: Yard, side: Side | None) -> dict[str, Choices]:
        steps: dict[str, str] = {}
        for each in [side] if side else yard.sides:
            steps |= instruments.steps(each.section, cls.name)
        return {"steps": steps.items()}

    @model_validator(mode="after")
    def _known_steps(self) -> Self:
        known = instruments.steps(self.side.section, self.name)
        if unknown := [step[:40] for step in self.steps if step not in known]:
            if known:
                fault = msg("{unknown} is no step here ({instrument}): {known}")
            else:
                fault = msg("{unknown} is no step here ({instrument}): none is")
            instrument = Instrument(self.side.section.instrument).label
            raise ValueError(
                fault.filled(unknown=words.listed(unknown), instrument=instrument, known=words.listed(known))
            )
        return self

    def finish_entry(self, turn: Turn) -> None:
        for step, text in instruments.steps(self.side.section, self.name).items():
            if step in self.steps:
                turn.write(msg("{sentence}.", sentence=text))
