"""A turn is one action's time under the locks. The action reads the state from it, and writes its entries into it."""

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

_ENTERED_IN_RED = (TrainType.MATERIAL, TrainType.TROLLEY)  # as is any train on paper line clear (BWM A 2.6(i))


def stations_reached(yard: Yard, *, far_reaching: bool) -> list[Station]:
    """The station, then its neighbours. If `far_reaching`, also those whose caution orders cover its sections."""
    further = {station for side in yard.sides for station in cautions.stations_to_tell(side)} if far_reaching else ()
    return list(dict.fromkeys([yard.station, *(side.neighbour for side in yard.sides), *sorted(further, key=str)]))


@dataclass(kw_only=True)
class Draft:
    """An entry that is still being written. The engine signs it and adds it to the register afterwards."""

    text: str = ""
    action: str = ""  # only if it goes under another action's name, as a correction does
    red: bool = False
    alarm: bool = False  # it stays on the desk until someone acknowledges it
    columns: dict[str, Any] = field(default_factory=dict)  # of `Entry`, such as `train`, `pn` and `passage`
    details: dict[str, Any] = field(default_factory=dict)

    def add(self, text: str = "", *, red: bool = False, alarm: bool = False, **columns: Any) -> None:
        """Add a sentence, set columns, or both. An alarm is always red."""
        if text:
            self.text = join(" ", (self.text, text)) if self.text else text
        self.red |= red or alarm
        self.alarm |= alarm
        self.columns |= columns


@dataclass(kw_only=True)
class Turn(Reading):
    """An action makes one entry at its own station, and one at each other station that it writes to."""

    # The engine sets these.
    yard: Yard
    staff: Staff
    now: datetime  # when it is being entered
    at: datetime  # when it happened, which is earlier if it is entered late
    registers: dict[str, Register]  # those that are locked, by station code
    far_reaching: bool = False  # see `Action`
    is_about_the_past: bool = False  # see `Action`
    pn: int = 0  # the private number that `Action.wants_pn` asked for

    # The action fills these.
    draft: Draft = field(default_factory=Draft)  # the entry at this station
    far_drafts: dict[str, Draft] = field(default_factory=dict)  # the entry at each other station, by its code
    further_drafts: list[tuple[str, Draft]] = field(default_factory=list)  # any more, each with its station's code
    flags: list[Reason] = field(default_factory=list)  # rules that it broke, without being refused
    gives: dict[str, Any] = field(default_factory=dict)  # values for the caller, which go into the answer
    worked_out: dict[str, Any] = field(default_factory=dict)  # kept by `check`, to save `apply` from doing it again
    issued: Authority | None = None  # the authority that it has just made, to save the engine a query

    def stations_in_view(self) -> list[Station]:
        return stations_reached(self.yard, far_reaching=self.far_reaching)

    @cached_property
    def state(self) -> State:
        """While a station has paper rows to write up, its sections are unknown, which refuses permissions.

        A train that has already run broke no rule by that, so an action about the past is not shown it.
        """
        state = super().state
        return replace(state, catching_up=frozenset()) if self.is_about_the_past and state.catching_up else state

    @cached_property
    def stamp(self) -> Stamp:
        """The time and the entry number to put on whatever this action records."""
        return Stamp(self.at, entry_seq=self.registers[self.station.code].length + 1, late=self.at < self.now)

    @cached_property
    def duty(self) -> Duty | None:
        """As it was when the action began."""
        return duty_at(self.station)

    def whole_rows(self) -> WholeRows:
        return WholeRows.read(self.yards_in_view())

    def outbound_or_begin(self, side: Side, train: str) -> Passage:
        """The train's passage from here to the neighbour. It is created if there is none."""
        return self.outbound(side, train) or passages.begin(side, train, outward=True)

    def inbound_or_begin(self, side: Side, train: str) -> Passage:
        """The train's passage from the neighbour to here. It is created if there is none."""
        return self.inbound(side, train) or passages.begin(side, train, outward=False)

    # Writing the entries. `Draft.add` explains the arguments.

    def write(self, text: str = "", *, red: bool = False, alarm: bool = False, **columns: Any) -> None:
        """Add to this station's entry."""
        self.draft.add(text, red=red, alarm=alarm, **columns)

    def write_at_far_end(
        self, side: Side, text: str = "", *, red: bool = False, alarm: bool = False, **columns: Any
    ) -> None:
        """Add to the neighbour's entry. A neighbour that keeps its register on paper gets none."""
        if not side.on_paper:
            draft = self._draft_at(side.neighbour.code)
            draft.columns.setdefault("neighbour", side.far_name)
            draft.add(text, red=red, alarm=alarm, **columns)

    def write_at_both_ends(
        self, side: Side, text: str = "", *, red: bool = False, alarm: bool = False, **columns: Any
    ) -> None:
        """Add the same to this station's entry and the neighbour's, in the Train Signal Register of their section."""
        self.write(text, red=red, alarm=alarm, neighbour=str(side), **columns)
        self.write_at_far_end(side, text, red=red, alarm=alarm, **columns)

    def write_at(self, station: Station, text: str, *, red: bool = False) -> None:
        """Add to the entry of any other station that is locked, whether or not it is a neighbour."""
        if sides := self.yard.sides_to(station.code):
            # Two block lines may lead there. Prefer the one that this station's own entry is about.
            same_section = (side for side in sides if str(side) == self.draft.columns.get("neighbour"))
            self.write_at_far_end(next(same_section, sides[0]), text, red=red)
        else:
            self._draft_at(station.code).add(text, red=red, neighbour="")

    def put_in_train_row(self, side: Side, passage: Passage) -> None:
        """Put the entries at both ends in the train's row of the Train Signal Register."""
        outward = passage.sender == self.station.code
        row = {"direction": side.outward_direction if outward else side.inward_direction}
        if passage.token:
            row["token"] = f"{passage.token} {passage.token_class}".strip()
        if passage.paper:
            row["paper"] = passage.paper
        self.write_at_both_ends(
            side, red=bool(passage.paper) or passage.train_type in _ENTERED_IN_RED, passage=passage.id
        )
        for draft in self.drafts_at_both_ends(side):
            draft.details |= row

    def complete_papers(self, papers: Iterable[Paper], note: str) -> None:
        """Close the papers as completed. An entry names only one authority, so each after the first gets its own."""
        authorities = Authority.objects.filter(pk__in=[paper.id for paper in papers]).order_by("pk")
        for index, authority in enumerate(authorities):
            life.close(authority, Status.COMPLETED, note, self.now)
            draft = self._draft_at(authority.station.code)
            if index > 0:
                draft = Draft(action="end_authority", columns={"train": authority.train, "neighbour": authority.side})
                self.further_drafts.append((authority.station.code, draft))
            draft.add(msg("{authority} is completed.", authority=authority), authority=authority.pk)

    @property
    def drafts(self) -> list[Draft]:
        """This station's, and that of each other station that has been written to so far."""
        return [self.draft, *self.far_drafts.values()]

    def far_draft(self, side: Side) -> Draft | None:
        """The neighbour's entry, if anything has been written to it."""
        return self.far_drafts.get(side.neighbour.code)

    def drafts_at_both_ends(self, side: Side) -> list[Draft]:
        """This station's, and the neighbour's if anything has been written to it."""
        theirs = self.far_draft(side)
        return [self.draft, theirs] if theirs else [self.draft]

    def _draft_at(self, code: str) -> Draft:
        return self.draft if code == self.station.code else self.far_drafts.setdefault(code, Draft())
