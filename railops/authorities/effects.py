"""What issuing a paper changes beside holding its route, by the name that a form's file gives it."""

from typing import Any, ClassVar

from django.db.models import QuerySet

from railops.authorities.models import Authority
from railops.authorities.occasion import GearWork, Journey, Occasion
from railops.working import failing, passages
from railops.working.models import Cautioned, Passage
from railops.working.records import Stamp


class Effect:
    about: ClassVar[type[Occasion]] = Journey
    endangers = False  # it may take a prerequisite from another authority

    def make(self, occasion: Any, authority: Authority, stamp: Stamp) -> None:
        raise NotImplementedError

    def undo(self, authority: Authority) -> None:
        """When the paper is cancelled."""


class Cautions(Effect):
    def make(self, occasion: Journey, authority: Authority, stamp: Stamp) -> None:
        Cautioned.objects.bulk_create(
            Cautioned(restriction=restriction, train=authority.train, authority=authority, at=stamp.at)
            for _, restriction in occasion.restrictions
        )

    def undo(self, authority: Authority) -> None:
        Cautioned.objects.filter(authority=authority).delete()


class WarnsOfSignal(Effect):
    def make(self, occasion: Journey, authority: Authority, stamp: Stamp) -> None:
        self._passage(authority).update(warned=True)

    def undo(self, authority: Authority) -> None:
        self._passage(authority).update(warned=False)

    def _passage(self, authority: Authority) -> QuerySet[Passage]:
        return passages.sent_by(authority.station, authority.side, authority.train)


class Disconnects(Effect):
    about = GearWork
    endangers = True

    def make(self, occasion: GearWork, authority: Authority, stamp: Stamp) -> None:
        joint_work = occasion.has("joint_work")
        failing.put_out_of_order(
            occasion.state, occasion.yard, occasion.gear, str(authority), stamp, notice=authority, joint_work=joint_work
        )


EFFECTS: dict[str, Effect] = {"cautions": Cautions(), "warns_of_signal": WarnsOfSignal(), "disconnects": Disconnects()}
