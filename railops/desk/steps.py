"""The small forms that carry a train or a checklist on to its next step."""

from typing import Any

from railops.authorities import life
from railops.authorities.prerequisites.check import Remedy
from railops.desk.forms import ActionForm
from railops.desk.page import StationPage
from railops.layout.yard import Side
from railops.working import next_step
from railops.working.models import Passage, PointRecord


def section_form(page: StationPage, name: str, side: Side, train: str) -> ActionForm | None:
    told_token = side.section.has_tokens and (side.on_paper or name != "acknowledge_entry")
    authority = life.live_at(page.station).filter(train=train, side=str(side)).first()
    suggested = {"line": authority.line} if authority else {}
    return page.form(name, {"train": train, "with": str(side)}, suggested, omit=() if told_token else ["token"])


def next_form(page: StationPage, side: Side, passage: Passage) -> ActionForm | None:
    name = next_step.for_train(side, passage)
    return section_form(page, name, side, passage.train) if name else None


def other_actions(side: Side, passage: Passage) -> list[str]:
    """What else can happen to the train from here."""
    ours = passage.sender_id == side.station.pk
    if (passage.cancelled_at and not passage.in_section) or passage.arrived_at or passage.returned_at:
        return []
    if passage.started:
        return ["train_returned"] if ours or side.on_paper else []
    refusable = ["refuse_line_clear"] if not passage.given_at and (side.on_paper or not ours) else []
    return refusable + (["cancel_line_clear"] if ours else ["agree_cancellation"] if side.on_paper else [])


def remedy_form(page: StationPage, remedy: Remedy | None) -> ActionForm | None:
    if remedy is None:
        return None
    if "with" in remedy.fixed and "train" in remedy.fixed:
        return section_form(page, remedy.action, page.yard.sides.find(remedy.fixed["with"]), remedy.fixed["train"])
    suggested: dict[str, Any] = dict(remedy.suggested)
    if remedy.action == "record_point":
        earlier = PointRecord.objects.filter(point__station=page.station, train=remedy.fixed["train"], ended_at=None)
        suggested["by"] = earlier.order_by("entry_seq").values_list("by", flat=True).last()
    return page.form(remedy.action, remedy.fixed, suggested, omit=["holds"])
