"""One section's card on the desk: its state, and each matter in it with its next step."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from railops import clock
from railops.desk import steps
from railops.desk.forms import ActionForm
from railops.desk.page import LATE_FIELDS, StationPage
from railops.layout.models import Track
from railops.layout.yard import Side
from railops.reasons import Reason
from railops.workflow.actions import ACTIONS
from railops.working import next_step, sections, tokens
from railops.working.models import Block, Hold, LostToken, Obstruction, Passage, ShuntKey, SidingTrain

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


def section_card(page: StationPage, side: Side) -> dict[str, Any]:
    passages = sections.passages(side.inward, side.outward)
    fixed = {"with": str(side)}
    unused = [] if side.section.single else ["shunting"]
    signals = ["obstruction_danger", "vehicles_running_away", "ask_block", *(["allow_block"] if side.on_paper else [])]
    signals += ["count_tokens"] if side.section.has_tokens else []
    return {
        "side": side,
        "tracks": [_track(side, track, passages) for track in dict.fromkeys([side.inward, side.outward])],
        "tokens": tokens.balance(side) if side.section.has_tokens else None,
        "rows": [*_stoppages(page, side), *(_train(page, side, p) for p in passages), *_shunting(page, side)],
        "ask": page.form("ask_line_clear", fixed, omit=unused),
        "give": page.form("give_line_clear", fixed, omit=unused) if side.on_paper else None,
        "links": _links(page, signals, fixed),
    }


def _links(page: StationPage, names: list[str], given: dict[str, str]) -> list[Link]:
    return [
        (ACTIONS[name].title, f"{reverse('action', args=[page.station.code, name])}?{urlencode(given)}")
        for name in names
        if page.may(name)
    ]


def _track(side: Side, track: Track, passages: list[Passage]) -> dict[str, str]:
    here = [passage for passage in passages if passage.track_id == track.pk]
    state, tone = "Line closed", "idle"
    if sections.obstructions_on(track):
        state, tone = "Obstructed", "stop"
    elif any(passage.started for passage in here):
        state, tone = "Train on line", "stop"
    elif hold := Hold.objects.filter(track=track).first():
        state, tone = f"Held by {hold.authority}", "stop"
    elif sections.blocks_on(track):
        state, tone = "Blocked", "stop"
    elif any(passage.withdrawn or passage.cancelled_at for passage in here):
        state, tone = "Line clear withdrawn", "stop"
    elif any(passage.given_at for passage in here):
        state, tone = "Line clear", "go"
    way = f"from {side}" if track == side.inward else f"to {side}"
    return {"name": "Single line" if side.section.single else f"{track.name} {way}", "state": state, "tone": tone}


def _stoppages(page: StationPage, side: Side) -> Iterator[Row]:
    fixed = {"with": str(side)}
    standing = Obstruction.objects.filter(track__section=side.section).select_related("station")
    if reports := dict.fromkeys(f"{each.station} at {clock.hhmm(each.at)}, {each.what}" for each in standing):
        ours = any(each.either_end or each.station == page.station for each in standing)
        forms = [page.form("obstruction_removed", fixed)] if ours else []
        yield Row(f"obstruction-{side}", "No train may enter:", "; ".join(reports), forms)
    for lost in LostToken.objects.filter(section=side.section, suspends=True):
        links = _links(page, ["restore_token_working"], fixed)
        yield Row(f"lost-{lost.pk}", f"Token {lost.token}", "is lost, and token working is suspended", links=links)


def _train(page: StationPage, side: Side, passage: Passage) -> Row:
    ours, train = passage.sender == side.station, {"train": passage.train}
    forms = [steps.next_form(page, side, passage)]
    links = _links(page, steps.other_actions(side, passage), train | {"with": str(side)})
    if siding := passage.siding:
        inside = train | {"siding": siding.code}
        forms = [page.form("leave_siding", inside, omit=["token"])]
        forms += [page.form("lock_siding", inside)] if siding.auxiliary_instrument else []
    elif passage.running and side.sidings and not passage.arrived_at:
        links += _links(page, ["enter_siding"], train)
    if page.on_duty and passage.holds_track and not passage.complete and not (ours and passage.started):
        links = [
            ("Written authority", f"{reverse('checklist', args=[page.station.code])}?{urlencode(train)}"),
            *_links(page, ["signal_route"], train),
            *links,
        ]
    due = sections.due_by(passage)
    warnings = ["Overdue"] if due and clock.now() > due else []
    warnings += [f"Stop and examine: {passage.to_examine}"] if passage.to_examine else []
    warnings += [f"To shunt and return: {passage.shunting}"] if passage.shunting else []
    direction = side.outward_direction if ours else side.inward_direction
    state = f"{direction} {sections.describe(passage)}" + (f", with token {passage.token}" if passage.token_out else "")
    return Row(f"passage-{passage.pk}", passage.train, state, forms, links, warnings, sections.lost_conditions(passage))


def _shunting(page: StationPage, side: Side) -> Iterator[Row]:
    fixed = {"with": str(side)}
    for block in Block.objects.filter(track__section=side.section).select_related("station"):
        this = fixed | {"kind": block.kind}
        action = next_step.for_block(side, block)
        state = "is asked for" if not block.allowed_at else "is allowed, and its PN is not yet read back"
        state = "is being lifted" if block.lift_pn else "is in force" if block.received_at else state
        others = [] if block.allowed_at else ["lift_block" if block.station == page.station else "refuse_block"]
        forms = [page.form(action, this, omit=["reason"])] if action else []
        name = str(block)
        yield Row(
            f"block-{block.pk}",
            name[0].upper() + name[1:],
            f"{state}: {block.reason}",
            forms,
            _links(page, others, this),
        )
    for key in ShuntKey.objects.filter(track__section=side.section).select_related("station"):
        forms = [page.form("return_shunt_key", fixed, omit=LATE_FIELDS)] if key.station == page.station else []
        yield Row(f"key-{key.pk}", f"The shunt key of {key.station}", f"is with train {key.train}", forms)
    for locked in SidingTrain.objects.filter(siding__section=side.section).select_related("siding"):
        form = page.form("leave_siding", {"train": locked.train, "siding": locked.siding.code})
        yield Row(f"siding-{locked.pk}", locked.train, f"is locked in siding {locked.siding}", [form])
