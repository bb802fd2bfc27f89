"""One action's hold on a station, and the entries that it is about to make."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any

from railops.layout.models import Station
from railops.layout.yard import Side, Yard
from railops.reasons import Reason
from railops.register.models import Duty, Register
from railops.staff.models import Staff
from railops.working.records import Stamp


@dataclass
class Draft:
    """An entry before the engine has signed and chained it."""

    text: str = ""
    red: bool = False
    alarm: bool = False
    columns: dict[str, Any] = field(default_factory=dict)
    details: dict[str, Any] = field(default_factory=dict)


@dataclass
class Turn:
    """An action makes one entry at its own station, and at most one at each neighbour."""

    yard: Yard
    staff: Staff
    now: datetime
    registers: dict[str, Register]
    pn: int = 0  # the private number drawn for this action, once it is accepted
    draft: Draft = field(default_factory=Draft)
    notices: dict[str, Draft] = field(default_factory=dict)
    flags: list[Reason] = field(default_factory=list)  # for a permission that is granted but irregular
    gives: dict[str, Any] = field(default_factory=dict)
    memo: dict[str, Any] = field(default_factory=dict)  # what `check` worked out, for `apply`

    @property
    def station(self) -> Station:
        return self.yard.station

    @cached_property
    def stamp(self) -> Stamp:
        return Stamp(self.now, self.registers[self.station.code].length + 1)

    @cached_property
    def duty(self) -> Duty | None:
        return Duty.objects.filter(station=self.station).select_related("staff", "reliever").first()

    def write(self, text: str, *, red: bool = False, **columns: Any) -> None:
        """Add a sentence to this station's entry."""
        self.draft.text = f"{self.draft.text} {text}".strip()
        self.draft.red |= red
        self.draft.columns |= columns

    def tell(self, side: Side, text: str, *, red: bool = False, alarm: bool = False, **columns: Any) -> None:
        """Add a sentence to the entry in the neighbour's register, unless it keeps that on paper."""
        if side.on_paper:
            return
        notice = self.notices.setdefault(str(side), Draft())
        notice.text = f"{notice.text} {text}".strip()
        notice.red |= red or alarm
        notice.alarm |= alarm
        notice.columns |= columns
