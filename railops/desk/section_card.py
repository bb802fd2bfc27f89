"""One section's card on the desk: its state, and each matter in it with its next step."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.urls import reverse
from django.utils.text import slugify

from railops import clock
from railops.authorities.checklist import forms_demanded
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey
from railops.authorities.owed import missing, owed_on_leaving
from railops.desk import abnormal, steps
from railops.desk.expected import came_from
from railops.desk.forms import with_key
from railops.desk.page import LATE_FIELDS, StationPage
from railops.desk.rows import Link, Row, checklist_link, links_to
from railops.layout.models import RouteKind, Track
from railops.layout.yard import Side
from railops.working import cautions, defects, next_step, sections, tokens
from railops.working.models import Block, Hold, Obstruction, Passage, ShuntKey, SidingTrain


def section_card(page: StationPage, side: Side, keys: tuple[str, str] | None) -> dict[str, Any]:
    """`keys` work the next step of a train that is coming in, and of one that is going out."""
    passages = [p for p in page.passages if p.track_id in (side.inward.pk, side.outward.pk)]
    passages.sort(key=lambda passage: not passage.holds_track)
    signals = ["obstruction_danger", "vehicles_running_away", "ask_block", *(["allow_block"] if side.on_paper else [])]
    signals += ["impose_restriction"]
    signals += ["count_tokens"] if side.section.has_tokens else []
    trains = [*(_train(page, side, passage) for passage in passages), *_onward(page, side)]
    give = steps.section_form(page, "give_line_clear", side, "") if side.on_paper else None
    ask = steps.section_form(page, "ask_line_clear", side, "")
    free = dict(zip((True, False), keys or (), strict=False))
    for index, row in enumerate(trains):
        if row.forms and row.forms[0] and row.inward in free:
            key = free.pop(row.inward)
            trains[index] = replace(row, forms=[with_key(row.forms[0], "" if row.held_back else key), *row.forms[1:]])
    busy = any(passage.holds_track and passage.track_id == side.inward.pk for passage in passages)
    return {
        "side": side,
        "tracks": [_track(side, track, passages) for track in dict.fromkeys([side.inward, side.outward])],
        "tokens": tokens.balance(side) if side.section.has_tokens else None,
        "rows": [*_stoppages(page, side), *trains, *_shunting(page, side), *abnormal.in_section(page, side)],
        "give": None if busy else with_key(give, free.get(True, "")),
        "ask": with_key(ask, free.get(False, "")),
        "links": links_to(page, signals, {"with": str(side)}),
    }


def _onward(page: StationPage, side: Side) -> Iterator[Row]:
    """Trains on hand that have yet to be offered to anyone, and could go this way."""
    settled = {passage.train for passage in page.passages if passage.sender == page.station}
    settled |= {each.train for each in page.trains if each.ends_here}
    coming = [p for p in page.passages if p.receiver == page.station and p.holds_track and not p.ran_on]
    origin = {place.train: came_from(place) for place in page.standing}
    origin |= {
        p.train: p.sender.code
        for p in coming
        if not (p.cancelled_at or p.returned_at or p.shunting or (p.withdrawn and not p.started))
    }
    types = {passage.train: passage.train_type or None for passage in coming}
    for train, source in reversed(origin.items()):
        behind = page.yard.sides.get(source)
        if behind and behind.outward_direction != side.outward_direction and train not in settled and page.on_duty:
            form = steps.step_form(page, "ask_line_clear", side, train, {"train_type": types.get(train)})
            yield Row(
                f"onward-{side}-{slugify(train)}",
                train,
                f"from {source}, to go on",
                [form],
                owed=_cautions_owed(page, side, train),
            )


def _cautions_owed(page: StationPage, side: Side, train: str) -> list[Link]:
    journey = Journey(page.yard, train, side, clock.now())
    return [checklist_link(page, form, journey) for form in missing(journey)]


def _papers(page: StationPage, side: Side, passage: Passage) -> tuple[list[Link], list[Link]]:
    """Those that the train must have first; and those that it has, or would need for each line."""
    ours, train, now = passage.sender == side.station, passage.train, clock.now()
    live = [paper for paper in page.live if (paper.train, paper.side) == (train, str(side))]
    held = [(str(paper), reverse("authority", args=[page.station.code, paper.pk])) for paper in live]
    if ours:
        owed = [] if passage.started else owed_on_leaving(page.yard, side, train)
        owed = [(form, about) for form, about in owed if not passage.shunting or form.ticket or form.about == "section"]
        unsafe = [link for paper, link in zip(live, held, strict=True) if page.lost[paper]]
        return [*unsafe, *(checklist_link(page, *each) for each in owed)], [link for link in held if link not in unsafe]
    awaited = [paper.route for paper in live if paper.route]
    for route in page.yard.routes:
        if (route.kind, route.side, route.wrong_line) == (
            RouteKind.RECEPTION,
            side.neighbour,
            False,
        ) and not passage.complete:
            movement = Movement(page.yard, train, route, now)
            forms = missing(movement) if route.code in awaited else [] if awaited else forms_demanded(movement)
            held += [checklist_link(page, form, movement) for form in forms[:1]]
    return _cautions_owed(page, side, train) if passage.paper and not passage.complete else [], held


def _track(side: Side, track: Track, passages: list[Passage]) -> dict[str, Any]:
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
    return {
        "name": "Single line" if side.section.single else f"{track.name} {way}",
        "way": "" if side.section.single else "in" if track == side.inward else "out",
        "trains": [(passage.train, passage.receiver == side.station) for passage in here if passage.holds_track],
        "state": state,
        "tone": tone,
    }


def _stoppages(page: StationPage, side: Side) -> Iterator[Row]:
    fixed = {"with": str(side)}
    standing = Obstruction.objects.filter(track__section=side.section).select_related("station")
    if reports := dict.fromkeys(f"{each.station} at {clock.hhmm(each.at)}, {each.what}" for each in standing):
        ours = any(each.either_end or each.station == page.station for each in standing)
        forms = [page.form("obstruction_removed", fixed)] if ours else []
        yield Row(f"obstruction-{side}", "No train may enter:", "; ".join(reports), forms)
    for lost in tokens.lost_on(side.section):
        links = links_to(page, ["restore_token_working"], fixed)
        yield Row(f"lost-{lost.pk}", f"Token {lost.token}", "is lost, and token working is suspended", links=links)


def _train(page: StationPage, side: Side, passage: Passage) -> Row:
    ours, train = passage.sender == side.station, {"train": passage.train}
    forms = [steps.next_form(page, side, passage)]
    links = links_to(page, steps.other_actions(side, passage), train | {"with": str(side)})
    if siding := passage.siding:
        inside = train | {"siding": siding.code}
        forms = [page.form("leave_siding", inside, omit=["token"])]
        forms += [page.form("lock_siding", inside)] if siding.auxiliary_instrument else []
    elif passage.running and side.sidings and not passage.arrived_at:
        links += links_to(page, ["enter_siding"], train)
    if forms[0] and forms[0].action == "train_arrived":
        [(_, address)] = links_to(page, ["train_arrived"], train | {"with": str(side)})
        links = [("Incomplete, or on another line", address), *links]
    owed, papers = _papers(page, side, passage) if page.on_duty and not passage.cancelled_at else ([], [])
    if passage.holds_track and not passage.complete and not (ours and passage.started):
        links += links_to(page, ["signal_route"], train)
    due = sections.due_by(passage)
    warnings = ["Overdue"] if due and clock.now() > due else []
    if passage.running and not passage.sender.on_paper:
        going = side if ours else defects.far_side(side)
        warnings += [f"Not warned of {each}" for each in cautions.unwarned(going, passage.train)]
    warnings += [f"Stop and examine: {passage.to_examine}"] if passage.to_examine else []
    warnings += [f"To shunt and return: {passage.shunting}"] if passage.shunting else []
    state = sections.describe(passage) + (f". It has token {passage.token}" if passage.token_out else "")
    unread = passage.pn if not ours and not (passage.received_at or passage.cancelled_at or passage.withdrawn) else None
    say = passage.cancel_pn if ours else unread
    lost = sections.lost_conditions(passage)
    return Row(f"passage-{passage.pk}", passage.train, state, forms, links, warnings, lost, papers, not ours, say, owed)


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
            links_to(page, others, this),
        )
    for key in ShuntKey.objects.filter(track__section=side.section).select_related("station"):
        forms = [page.form("return_shunt_key", fixed, omit=LATE_FIELDS)] if key.station == page.station else []
        yield Row(f"key-{key.pk}", f"The shunt key of {key.station}", f"is with train {key.train}", forms)
    for locked in SidingTrain.objects.filter(siding__section=side.section).select_related("siding"):
        form = page.form("leave_siding", {"train": locked.train, "siding": locked.siding.code})
        yield Row(f"siding-{locked.pk}", locked.train, f"is locked in siding {locked.siding}", [form])
