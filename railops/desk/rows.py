"""One matter on a card of the desk, with its next step."""

from collections.abc import Sequence
from dataclasses import dataclass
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

Link = tuple[str, str]


@dataclass(frozen=True)
class Row:
    id: str
    name: str
    state: str
    forms: Sequence[ActionForm | None] = ()
    links: Sequence[Link] = ()
    warnings: Sequence[str] = ()
    lost: Sequence[Reason] = ()
    papers: Sequence[Link] = ()  # the written authorities that the train may need
    inward: bool = False
    say: int | None = None  # our PN, until the far end has read it back
    owed: Sequence[Link] = ()  # the papers that it must have first

    @property
    def held_back(self) -> bool:
        """Whether its next step would send the train off without them."""
        return bool(self.owed) and any(form and form.action == "train_entered" for form in self.forms)


def links_to(page: StationPage, names: list[str], given: dict[str, str]) -> list[Link]:
    return [
        (ACTIONS[name].title, f"{address_of('action', page.station.code, name)}?{urlencode(given)}")
        for name in names
        if page.may(name)
    ]


def checklist_link(page: StationPage, form: Form, occasion: OnSection) -> Link:
    route = occasion.route if isinstance(occasion, Movement) else None
    query = {"form": form.form, "train": occasion.train} | (
        {"route": route.code} if route else {"with": str(occasion.side)}
    )
    title = msg("{form}, line {line}", form=form, line=route.line) if route else form.form
    return title, f"{address_of('checklist', page.station.code)}?{urlencode(query)}"
