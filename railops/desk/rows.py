"""One matter on a card of the desk, with its next step. `desk/parts/row.html` draws it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import urlencode

from railops.authorities.form import Form
from railops.authorities.movement import Movement
from railops.authorities.occasion import OnSection
from railops.desk.forms import ActionForm
from railops.desk.page import StationPage
from railops.messages import msg
from railops.pages.addresses import address_of
from railops.reasons import Reason
from railops.workflow.actions import ACTIONS


class Link(NamedTuple):
    title: str
    address: str


@dataclass(frozen=True, kw_only=True)
class Row:
    id: str
    name: str  # the subject of a sentence, in bold: "Token 14"
    state: str  # the rest of that sentence: "is lost"
    forms: Sequence[ActionForm | None] = ()  # the first is the next step
    links: Sequence[Link] = ()  # to the pages of rarer actions
    warnings: Sequence[str] = ()
    lost: Sequence[Reason] = ()  # the prerequisites that its line clear no longer has
    papers: Sequence[Link] = ()  # the written authorities that the train has, or may need
    owed: Sequence[Link] = ()  # those that it must have first
    inward: bool = False  # it is a train that is coming to this station
    pn_to_say: int | None = None  # ours, until the far end has read it back

    @property
    def held_back(self) -> bool:
        """Whether its next step would send the train off without a paper that it is owed."""
        return bool(self.owed) and any(form and form.action == "train_entered" for form in self.forms)


def links_to(page: StationPage, actions: list[str], given: dict[str, str]) -> list[Link]:
    """To the pages of those of the actions that this user is offered, with `given` already filled in."""
    query = urlencode(given)
    return [
        Link(ACTIONS[name].title, f"{address_of('action', page.station.code, name)}?{query}")
        for name in actions
        if page.offers(name)
    ]


def authority_link(page: StationPage, title: str, pk: int) -> Link:
    return Link(title, address_of("authority", page.station.code, pk))


def checklist_link(page: StationPage, form: Form, occasion: OnSection) -> Link:
    title, query = str(form), {"form": form.form, "train": occasion.train}
    if isinstance(occasion, Movement):
        title, query["route"] = msg("{form}, line {line}", form=form, line=occasion.route.line), occasion.route.code
    else:
        query["with"] = str(occasion.side)
    return Link(title, f"{address_of('checklist', page.station.code)}?{urlencode(query)}")
