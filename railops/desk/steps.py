"""The small forms that carry a train or a checklist on to its next step."""

from collections.abc import Mapping
from typing import Any

from railops.authorities import life
from railops.authorities.prerequisites.check import Remedy
from railops.desk.forms import ActionForm
from railops.desk.page import LATE_FIELDS, StationPage
from railops.layout.yard import Side
from railops.working import next_step, signalled
from railops.working.models import Passage, PointRecord


def section_form(
    page: StationPage, name: str, side: Side, train: str, suggested: Mapping[str, Any] | None = None
) -> ActionForm | None:
    told_token = side.section.has_tokens and (side.on_paper or name != "acknowledge_entry")
    suggested = dict(suggested or {})
    if authority := life.live_at(page.station).filter(train=train, side=str(side)).first():
        suggested["line"] = authority.line
    for move in signalled.moves_at(page.yard):
        if (move.train, move.route.side) == (train, side.neighbour):
            suggested["line"] = move.route.line.code
    omit = [] if told_token else ["token", "token_class"]
    return page.form(name, {"train": train, "with": str(side)}, suggested, omit=[*omit, *_unused(side, name)])


def _unused(side: Side, name: str) -> list[str]:
    """Fields that only the other end of the exchange, or another kind of line, has a use for."""
    if name == "give_line_clear" and not side.on_paper:
        return ["shunting", "train_type"]
    return [] if side.section.single else ["shunting"]


def next_form(page: StationPage, side: Side, passage: Passage) -> ActionForm | None:
    name = next_step.for_train(side, passage)
    return section_form(page, name, side, passage.train) if name else None


def other_actions(side: Side, passage: Passage) -> list[str]:
    """What else can happen to the train from here."""
    ours = passage.sender_id == side.station.pk
    if passage.cancelled_at and not passage.started:
        return []
    if passage.arrived_at or passage.returned_at or passage.siding_id:
        return ["train_examined"] if passage.to_examine else []
    if passage.started:
        back = ["train_returned"] if ours or side.on_paper else []
        return [*back, *(["stop_and_examine", "no_tail_lamp"] if ours else ["train_divided"])]
    names = ["refuse_line_clear"] if not passage.given_at and (side.on_paper or not ours) else []
    names += ["last_stop_reverted"] if ours and passage.has_line_clear and not side.section.has_tokens else []
    return names + (["cancel_line_clear"] if ours else ["agree_cancellation"] if side.on_paper else [])


def remedy_form(page: StationPage, remedy: Remedy | None) -> ActionForm | None:
    if remedy is None:
        return None
    if "with" in remedy.fixed and "train" in remedy.fixed:
        return section_form(
            page, remedy.action, page.yard.sides.find(remedy.fixed["with"]), remedy.fixed["train"], remedy.suggested
        )
    suggested: dict[str, Any] = dict(remedy.suggested)
    if remedy.action == "record_point":
        earlier = PointRecord.objects.filter(point__station=page.station, train=remedy.fixed["train"], ended_at=None)
        suggested["by"] = earlier.order_by("entry_seq").values_list("by", flat=True).last()
    return page.form(remedy.action, remedy.fixed, suggested, omit=["holds", *LATE_FIELDS])
