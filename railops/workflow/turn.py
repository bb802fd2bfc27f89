"""One action's hold on a station, and the entries that it is about to make."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from django.utils.functional import cached_property

from railops.authorities import life
from railops.authorities.models import Authority, Status
from railops.interlocking.passage import Passage
from railops.interlocking.state import Paper, State
from railops.layout.models import Station
from railops.layout.yard import Side, Yard
from railops.messages import join, msg
from railops.reasons import Reason
from railops.register.duty import duty_at
from railops.register.models import Duty, Register
from railops.staff.models import Staff
from railops.vocabulary import TrainType
from railops.workflow.reading import Reading
from railops.workflow.whole_rows import WholeRows
from railops.working import cautions, passages
from railops.working.records import Stamp


def stations_reached(yard: Yard, *, far: bool) -> list[Station]:
    """The station and its neighbours; and with `far`, every station whose caution orders cover one of its sections."""
    further = {station for side in yard.sides for station in cautions.told_of(side)} if far else ()
    return list(dict.fromkeys([yard.station, *(side.neighbour for side in yard.sides), *sorted(further, key=str)]))


@dataclass
class Draft:
    """An entry before the engine has signed and chained it."""

    text: str = ""
    action: str = ""  # for a correction, the action that it puts right
    red: bool = False
    alarm: bool = False
    columns: dict[str, Any] = field(default_factory=dict)
    details: dict[str, Any] = field(default_factory=dict)

    def add(self, text: str, red: bool, alarm: bool, columns: dict[str, Any]) -> None:
        self.text = join(" ", filter(None, (self.text, text)))
        self.red |= red or alarm
        self.alarm |= alarm
        self.columns |= columns


@dataclass
class Turn(Reading):
    """An action makes one entry at its own station, and one at each other that it concerns."""

    yard: Yard
    staff: Staff
    now: datetime  # when it is written
    at: datetime  # when it happened
    registers: dict[str, Register]
    far_reaching: bool = False
    looks_back: bool = False  # it judges what has happened, and gives no permission
    pn: int = 0  # the private number drawn for this action, once it is accepted
    issued: Authority | None = None  # the one that this action has made, which need not be read back
    draft: Draft = field(default_factory=Draft)
    notices: dict[str, Draft] = field(default_factory=dict)
    extra: list[tuple[str, Draft]] = field(default_factory=list)  # station and draft, entered after the others
    flags: list[Reason] = field(default_factory=list)  # for a permission that is granted but irregular
    gives: dict[str, Any] = field(default_factory=dict)
    memo: dict[str, Any] = field(default_factory=dict)  # what `check` worked out, for `apply`

    def in_view(self) -> list[Station]:
        return stations_reached(self.yard, far=self.far_reaching)

    @cached_property
    def state(self) -> State:
        """That a section is unknown stops a permission. It is no fault of a train that has already run."""
        state = super().state
        return replace(state, catching_up=frozenset()) if self.looks_back and state.catching_up else state

    def whole_rows(self) -> WholeRows:
        return WholeRows.read(self.yards_in_view())

    @cached_property
    def stamp(self) -> Stamp:
        return Stamp(self.at, self.registers[self.station.code].length + 1, late=self.at < self.now)

    def open_outbound(self, side: Side, train: str) -> Passage:
        return self.outbound(side, train) or passages.begin(side, train, outward=True)

    def open_inbound(self, side: Side, train: str) -> Passage:
        return self.inbound(side, train) or passages.begin(side, train, outward=False)

    @cached_property
    def duty(self) -> Duty | None:
        return duty_at(self.station)

    def write(self, text: str, *, red: bool = False, alarm: bool = False, **columns: Any) -> None:
        """Add a sentence to this station's entry."""
        self.draft.add(text, red, alarm, columns)

    def tell(self, side: Side, text: str, *, red: bool = False, alarm: bool = False, **columns: Any) -> None:
        """Add a sentence to the entry in the neighbour's register, unless it keeps that on paper."""
        if not side.on_paper:
            notice = self.notices.setdefault(side.neighbour.code, Draft())
            notice.columns.setdefault("neighbour", side.far_name)
            notice.add(text, red, alarm, columns)

    def notice_for(self, side: Side) -> Draft | None:
        return self.notices.get(side.neighbour.code)

    def notify(self, station: Station, text: str, *, red: bool = False) -> None:
        """As `tell`, at any station that a far-reaching action has locked."""
        if sides := self.yard.sides_to(station.code):
            own = (side for side in sides if str(side) == self.draft.columns.get("neighbour"))
            self.tell(next(own, sides[0]), text, red=red)
        else:
            self.notices.setdefault(station.code, Draft()).add(text, red, False, {"neighbour": ""})

    def complete(self, papers: Iterable[Paper], note: str) -> None:
        """An entry can be about only one authority, so each after the first gets an entry of its own."""
        for index, authority in enumerate(
            Authority.objects.filter(pk__in=[paper.id for paper in papers]).order_by("pk")
        ):
            life.close(authority, Status.COMPLETED, note, self.now)
            code, text = authority.station.code, msg("{authority} is completed.", authority=authority)
            draft = self.draft if code == self.station.code else self.notices.setdefault(code, Draft())
            if index:
                draft = Draft(action="end_authority", columns={"train": authority.train, "neighbour": authority.side})
                self.extra.append((code, draft))
            draft.add(text, False, False, {"authority": authority.pk})

    def both(self, side: Side, text: str, *, red: bool = False, alarm: bool = False, **columns: Any) -> None:
        self.write(text, red=red, alarm=alarm, neighbour=str(side), **columns)
        self.tell(side, text, red=red, alarm=alarm, **columns)

    def file_under(self, side: Side, passage: Passage) -> None:
        """Put the entries at both ends in the train's row of the Train Signal Register."""
        outward = passage.sender == self.station.code
        row = {"direction": side.outward_direction if outward else side.inward_direction}
        row |= {"token": f"{passage.token} {passage.token_class}".strip()} if passage.token else {}
        row |= {"paper": passage.paper} if passage.paper else {}
        red = bool(passage.paper) or passage.train_type in (TrainType.MATERIAL, TrainType.TROLLEY)  # BWM A 2.6(i)
        self.both(side, "", red=red, passage=passage.id)
        for draft in filter(None, (self.draft, self.notice_for(side))):
            draft.details |= row
