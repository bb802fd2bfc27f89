"""One section's card on the desk: its state, and each matter in it with its next step."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from django.urls import reverse
from django.utils.text import slugify

from railops import clock
from railops.authorities.checklist import forms_demanded, forms_needed
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey
from railops.authorities.owed import missing, owed_on_leaving
from railops.desk import abnormal, steps
from railops.desk.foresight import foreseen
from railops.desk.forms import with_key
from railops.desk.page import LATE_FIELDS, StationPage
from railops.desk.rows import Link, Row, checklist_link, links_to
from railops.interlocking import layout as plain
from railops.interlocking import next_step, permissions
from railops.interlocking.effects import unwarned
from railops.interlocking.hazards import Danger
from railops.interlocking.passage import BACK_AT_SENDER, COMPLETE, Passage, Stage
from railops.interlocking.state import first
from railops.layout.yard import Side
from railops.messages import msg
from railops.vocabulary import Grant, RouteKind, Stoppage


def section_card(page: StationPage, side: Side, keys: tuple[str, str] | None) -> dict[str, Any]:
    """`keys` work the next step of a train that is coming in, and of one that is going out."""
    seen = page.plain_side(side)
    passages = sorted(page.passages_in(side), key=lambda passage: not passage.holds_track())
    signals = ["obstruction_danger", "vehicles_running_away", "ask_block", *(["allow_block"] if side.on_paper else [])]
    signals += ["impose_restriction"]
    signals += ["count_tokens"] if side.section.has_tokens else []
    trains = _foreseen(page, [*(_train(page, side, passage) for passage in passages), *_onward(page, side)])
    give = steps.section_form(page, "give_line_clear", side, "") if side.on_paper else None
    ask = steps.section_form(page, "ask_line_clear", side, "")
    free = dict(zip((True, False), keys or (), strict=False))
    for index, row in enumerate(trains):
        if row.forms and row.forms[0] and row.inward in free:
            key = free.pop(row.inward)
            trains[index] = replace(row, forms=[with_key(row.forms[0], "" if row.held_back else key), *row.forms[1:]])
    busy = any(passage.holds_track() and passage.track == seen.inward for passage in passages)
    return {
        "side": side,
        "tracks": [_track(page, seen, track) for track in seen.tracks()],
        "tokens": page.token_balances.get(side.section.pk) if side.section.has_tokens else None,
        "rows": [
            *_foreseen(page, _stoppages(page, side)),
            *trains,
            *_foreseen(page, [*_shunting(page, side), *abnormal.in_section(page, side)]),
        ],
        "give": None if busy else with_key(give, free.get(True, "")),
        "ask": with_key(ask, free.get(False, "")),
        "links": links_to(page, signals, {"with": str(side)}),
    }


def _foreseen(page: StationPage, rows: Iterable[Row]) -> list[Row]:
    return [replace(row, forms=[foreseen(page, form) for form in row.forms]) for row in rows]


def _onward(page: StationPage, side: Side) -> Iterator[Row]:
    """Trains on hand that have yet to be offered to anyone, and could go this way."""
    settled = {passage.train for passage in page.passages if passage.sender == page.station.code}
    settled |= {each.train for each in page.trains if each.ends_here}
    coming = [p for p in page.passages if p.receiver == page.station.code and p.holds_track() and not p.ran_on]
    origin = {place.train: place.came_from for place in page.standing}
    not_coming = {Stage.WITHDRAWN, Stage.CANCELLED, Stage.PUSHING_BACK, *BACK_AT_SENDER}
    origin |= {p.train: p.sender for p in coming if p.stage not in not_coming and not p.shunting}
    types = {passage.train: passage.train_type or None for passage in coming}
    for train, source in reversed(origin.items()):
        behind = first(page.yard.sides_to(source))
        if behind and behind.outward_direction != side.outward_direction and train not in settled and page.on_duty:
            form = steps.step_form(page, "ask_line_clear", side, train, {"train_type": types.get(train)})
            yield Row(
                f"onward-{side}-{slugify(train)}",
                train,
                msg("from {source} needs line clear to go on", source=source),
                [form],
                owed=_cautions_owed(page, side, train),
            )


def _cautions_owed(page: StationPage, side: Side, train: str) -> list[Link]:
    journey = Journey(page.state, page.yard, train, side)
    return [checklist_link(page, form, journey) for form in missing(journey)]


def _papers(page: StationPage, side: Side, passage: Passage) -> tuple[list[Link], list[Link]]:
    """Those that the train must have first; and those that it has, or would need for each line."""
    ours, train = passage.sender == side.station.code, passage.train
    live = [paper for paper in page.live if (paper.train, paper.side) == (train, str(side))]
    held = [(str(paper), reverse("authority", args=[page.station.code, paper.pk])) for paper in live]
    if ours and passage.stage != Stage.PUSHING_BACK:
        owed = [] if passage.started() else owed_on_leaving(page.state, page.yard, side, train)
        owed = [(form, about) for form, about in owed if not passage.shunting or form.ticket or form.about == "section"]
        unsafe = [link for paper, link in zip(live, held, strict=True) if page.lost[paper]]
        return [*unsafe, *(checklist_link(page, *each) for each in owed)], [link for link in held if link not in unsafe]
    awaited = [paper.route for paper in live if paper.route]
    way_in = (RouteKind.RECEPTION, str(side), ours and not side.section.single)
    let_in = any(paper.grants == Grant.RECEPTION and not paper.added for paper in page.papers_for(side, train))
    for route in () if let_in or passage.stage in COMPLETE else page.yard.routes:
        if (route.kind, route.side, route.wrong_line) == way_in:
            movement = Movement(page.state, page.yard, train, route)
            forms = missing(movement) if route.code in awaited else [] if awaited else forms_demanded(movement)
            instead = [form for form in forms_needed(movement) if form.not_handed_over] if forms else []
            held += [checklist_link(page, form, movement) for form in (*forms[:1], *instead)]
    return _cautions_owed(
        page, side, train
    ) if passage.paper and not ours and passage.stage not in COMPLETE else [], held


def _track(page: StationPage, side: plain.Side, track: plain.Track) -> dict[str, Any]:
    here = [passage for passage in page.passages if passage.track == track]
    state, tone = msg("Line closed"), "idle"
    if any(each.track == track for each in page.state.obstructions):
        state, tone = msg("Obstructed"), "stop"
    elif any(passage.started() for passage in here):
        state, tone = msg("Train on line"), "stop"
    elif paper := first(held.paper for held in permissions.holders(page.state, track) if held.paper):
        state, tone = msg("Held by {paper}", paper=paper), "stop"
    elif any(block.track == track and block.allowed_at for block in page.state.blocks):
        state, tone = msg("Blocked"), "stop"
    elif any(key.track == track for key in page.state.siding_keys) and not any(p.given_at for p in here):
        state, tone = msg("Siding key out"), "stop"
    elif any(passage.may_foul and passage.in_doubt() for passage in page.state.passages_between(side)):
        state, tone = msg("Closed for examination"), "stop"
    elif any(passage.stage in (Stage.WITHDRAWN, Stage.CANCELLED) for passage in here):
        state, tone = msg("Line clear withdrawn"), "stop"
    elif any(passage.given_at for passage in here):
        state, tone = msg("Line clear"), "go"
    way = f"{'from' if track == side.inward else 'to'} {side.name}"
    return {
        "name": msg("Single line") if side.single else f"{track.name} {way}",
        "way": "" if side.single else "in" if track == side.inward else "out",
        "trains": [
            (p.train, (p.receiver == side.station) != (p.stage == Stage.PUSHING_BACK)) for p in here if p.holds_track()
        ],
        "state": state,
        "tone": tone,
    }


def _stoppages(page: StationPage, side: Side) -> Iterator[Row]:
    fixed, section = {"with": str(side)}, str(side.section)
    standing = [each for each in page.state.obstructions if each.track.section == section]
    if reports := dict.fromkeys(
        msg("{station} at {time}, {what}", station=each.station, time=clock.hhmm(each.at), what=each.what)
        for each in standing
    ):
        ours = any(each.kind != Stoppage.DANGER or each.station == page.station.code for each in standing)
        forms = [page.form("obstruction_removed", fixed)] if ours else []
        yield Row(f"obstruction-{side}", msg("No train may enter:"), "; ".join(reports), forms)
    for lost in page.state.lost_tokens:
        if lost.section == section and lost.suspends:
            links = links_to(page, ["restore_token_working"], fixed)
            yield Row(
                f"lost-{lost.id}",
                msg("Token {token}", token=lost.token),
                msg("is lost, and token working is suspended"),
                links=links,
            )


def _train(page: StationPage, side: Side, passage: Passage) -> Row:
    ours, train = passage.sender == side.station.code, {"train": passage.train}
    forms = [steps.next_form(page, side, passage)]
    links = links_to(page, steps.other_actions(side, passage), train | {"with": str(side)})
    if passage.siding:
        inside = train | {"siding": passage.siding.code}
        forms = [page.form("leave_siding", inside, omit=["token"])]
        forms += (
            [page.form("lock_siding", inside)]
            if page.yard.sidings.find(passage.siding.code).auxiliary_instrument
            else []
        )
    elif passage.stage == Stage.RUNNING and side.sidings:
        links += links_to(page, ["enter_siding"], train)
    elif ours and side.sidings and not side.section.has_tokens and passage.stage == Stage.IN_HAND:
        links += links_to(page, ["give_siding_key"], train)
    if forms[0] and forms[0].action == "train_arrived":
        [(_, address)] = links_to(page, ["train_arrived"], train | {"with": str(side)})
        links = [(msg("Not complete, or on another line"), address), *links]
    owed, papers = _papers(page, side, passage) if page.on_duty and passage.stage != Stage.CANCELLED else ([], [])
    if passage.stage == Stage.PUSHING_BACK:
        to_be_signalled = ours and side.section.single
    else:
        to_be_signalled = passage.on_its_way() and not (ours and passage.started())
    if to_be_signalled:
        links += links_to(page, ["signal_route"], train)
    unread = None if passage.received_at or passage.stage in (Stage.WITHDRAWN, Stage.CANCELLED) else passage.pn
    return Row(
        id=f"passage-{passage.id}",
        name=passage.train,
        state=passage.describe() + (msg(". It has token {token}", token=passage.token) if passage.token_out() else ""),
        forms=forms,
        links=links,
        warnings=list(_warnings(page, passage)),
        lost=page.lost_by_line_clear(passage),
        papers=papers,
        inward=not ours,
        say=passage.cancel_pn if ours else unread,
        owed=owed,
    )


def _warnings(page: StationPage, passage: Passage) -> Iterator[str]:
    way = page.state.way_of(passage)
    if (due := passage.due_by(way)) and page.now > due:
        yield msg("Overdue")
    if passage.running() and not page.state.stations[passage.sender].on_paper:
        restrictions = (each for each in unwarned(page.state, way, passage.train) if each.danger == Danger.RESTRICTION)
        yield from (msg("Not warned of {words}", words=each.words) for each in restrictions)
    if passage.to_examine:
        yield msg("Stop and examine: {to_examine}", to_examine=passage.to_examine)
    if passage.shunting:
        yield msg("To shunt and return: {shunting}", shunting=passage.shunting)


def _shunting(page: StationPage, side: Side) -> Iterator[Row]:
    fixed, seen = {"with": str(side)}, page.plain_side(side)
    for block in (block for block in page.state.blocks if block.track.section == seen.section):
        this = fixed | {"kind": block.kind}
        action = next_step.for_block(seen, block)
        state = msg("is asked for") if not block.allowed_at else msg("is allowed, and its PN is not yet read back")
        state = msg("is being lifted") if block.lift_pn else msg("is in force") if block.received_at else state
        others = [] if block.allowed_at else ["lift_block" if block.station == seen.station else "refuse_block"]
        forms = [page.form(action, this, omit=["reason"])] if action else []
        name = str(block)
        yield Row(
            f"block-{block.id}",
            name[0].upper() + name[1:],
            f"{state}: {block.reason}",
            forms,
            links_to(page, others, this),
        )
    for key in (key for key in page.state.keys if key.track.section == seen.section):
        forms = [page.form("return_shunt_key", fixed, omit=LATE_FIELDS)] if key.station == seen.station else []
        yield Row(
            f"key-{key.id}",
            msg("The shunt key of {station}", station=key.station),
            msg("is with train {train}", train=key.train),
            forms,
        )
    for held in (each for each in page.state.siding_keys if each.track.section == seen.section):
        forms = [page.form("return_siding_key", {"siding": held.siding.code})]
        yield Row(
            f"siding-key-{held.id}",
            msg("The key of siding {siding}", siding=held.siding),
            msg("is with train {train}", train=held.train),
            forms,
        )
    for locked in (each for each in page.state.siding_trains if each.siding.section == seen.section):
        form = page.form(
            "leave_siding",
            {"train": locked.train, "siding": locked.siding.code},
            omit=[] if seen.has_tokens else ["token"],
        )
        yield Row(
            f"siding-{locked.id}", locked.train, msg("is locked in siding {siding}", siding=locked.siding), [form]
        )
