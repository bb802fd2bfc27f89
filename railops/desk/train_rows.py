"""The rows of a section's card that are about one train each."""

from collections.abc import Iterator

from django.utils.text import slugify

from railops.authorities.checklist import forms_demanded, forms_needed
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey
from railops.authorities.owed import missing, owed_on_leaving
from railops.desk import steps
from railops.desk.forms import ActionForm
from railops.desk.page import StationPage
from railops.desk.rows import Link, Row, authority_link, checklist_link, links_to
from railops.interlocking.effects import unwarned
from railops.interlocking.hazards import Danger
from railops.interlocking.passage import AT_RECEIVER, BACK_AT_SENDER, COMPLETE, Passage, Stage
from railops.interlocking.state import first
from railops.layout.yard import Side
from railops.messages import msg
from railops.vocabulary import Grant, RouteKind

_NOT_COMING = {Stage.WITHDRAWN, Stage.CANCELLED, Stage.PUSHING_BACK, *BACK_AT_SENDER}


def passage_row(page: StationPage, side: Side, passage: Passage) -> Row:
    we_send = passage.sender == side.station.code
    forms = _forms(page, side, passage)
    links = _links(page, side, passage)
    if forms[0] and forms[0].action == "train_arrived":
        [full_form] = links_to(page, ["train_arrived"], {"train": passage.train, "with": str(side)})
        links.insert(0, Link(msg("Not complete, or on another line"), full_form.address))
    owed, papers = _papers(page, side, passage) if page.on_duty and passage.stage != Stage.CANCELLED else ([], [])
    state = passage.describe()
    if passage.token_out():
        state = msg("{is_doing}. It has token {token}", is_doing=state, token=passage.token)
    return Row(
        id=f"passage-{passage.id}",
        name=passage.train,
        state=state,
        forms=forms,
        links=links,
        warnings=list(_warnings(page, passage)),
        lost=page.conditions_lost_by_line_clear(passage),
        papers=papers,
        owed=owed,
        inward=not we_send,
        pn_to_say=passage.cancel_pn if we_send else _pn_not_read_back(passage),
    )


def onward_rows(page: StationPage, side: Side) -> Iterator[Row]:
    """Trains that are here or coming, could go on into this section, and have yet to be offered to anyone."""
    if not page.on_duty:
        return
    here = page.station.code
    going_no_further = {train.train for train in page.expected_trains if train.ends_here}
    offered = {passage.train for passage in page.passages if passage.sender == here}
    coming = [each for each in page.passages if each.receiver == here and each.holds_track() and not each.ran_on]
    came_from = {place.train: place.came_from for place in page.standing}
    came_from |= {each.train: each.sender for each in coming if each.stage not in _NOT_COMING and not each.shunting}
    train_types = {passage.train: passage.train_type or None for passage in coming}
    for train, station in reversed(came_from.items()):
        came_by = first(page.yard.sides_to(station))
        from_the_other_end = came_by and came_by.outward_direction != side.outward_direction
        if from_the_other_end and train not in offered and train not in going_no_further:
            suggested = {"train_type": train_types.get(train)}
            yield Row(
                id=f"onward-{side}-{slugify(train)}",
                name=train,
                state=msg("from {station} needs line clear to go on", station=station),
                forms=[steps.gate_or_section_form(page, "ask_line_clear", side, train, suggested=suggested)],
                owed=_cautions_owed(page, side, train),
            )


def _pn_not_read_back(passage: Passage) -> int | None:
    return None if passage.received_at or passage.stage in (Stage.WITHDRAWN, Stage.CANCELLED) else passage.pn


def _forms(page: StationPage, side: Side, passage: Passage) -> list[ActionForm | None]:
    if not passage.siding:
        return [steps.next_form(page, side, passage)]
    fixed = {"train": passage.train, "siding": passage.siding.code}
    forms = [page.form("leave_siding", fixed, omit=["token"])]
    if page.yard.sidings.find(passage.siding.code).auxiliary_instrument:
        forms.append(page.form("lock_siding", fixed))
    return forms


def _links(page: StationPage, side: Side, passage: Passage) -> list[Link]:
    """To whatever else can happen to the train, beside its next step."""
    we_send = passage.sender == side.station.code
    at_the_station = []
    if side.sidings and not passage.siding:
        if passage.stage == Stage.RUNNING:
            at_the_station.append("enter_siding")
        elif we_send and not side.section.has_tokens and passage.stage == Stage.IN_HAND:
            at_the_station.append("give_siding_key")
    if passage.stage == Stage.PUSHING_BACK:
        to_be_signalled = we_send and side.section.single
    else:
        to_be_signalled = passage.on_its_way() and not (we_send and passage.started())
    if to_be_signalled:
        at_the_station.append("signal_route")
    return [
        *links_to(page, _rarer_section_actions(side, passage), {"train": passage.train, "with": str(side)}),
        *links_to(page, at_the_station, {"train": passage.train}),
    ]


def _rarer_section_actions(side: Side, passage: Passage) -> list[str]:
    we_send = passage.sender == side.station.code
    if passage.stage == Stage.CANCELLED:
        return []
    if passage.stage in {*AT_RECEIVER, *BACK_AT_SENDER, Stage.IN_SIDING}:
        return ["train_examined"] if passage.to_examine else []
    if passage.started():
        applies = {
            "permit_push_back": we_send and passage.stage == Stage.RUNNING and not passage.shunting,
            "train_returned": we_send or side.on_paper,
            "stop_and_examine": we_send,
            "no_tail_lamp": we_send,
            "train_divided": not we_send,
        }
    else:
        applies = {
            "refuse_line_clear": not passage.given_at and (side.on_paper or not we_send),
            "last_stop_reverted": we_send and passage.line_clear_in_hand() and not side.section.has_tokens,
            "cancel_line_clear": we_send,
            "agree_cancellation": side.on_paper and not we_send,
        }
    return [action for action, offered in applies.items() if offered]


def _warnings(page: StationPage, passage: Passage) -> Iterator[str]:
    way = page.state.side_left_by(passage)
    if (due := passage.due_by(way)) and page.now > due:
        yield msg("Overdue")
    if passage.running() and not page.state.stations[passage.sender].on_paper:
        for hazard in unwarned(page.state, way, passage.train):
            if hazard.danger == Danger.RESTRICTION:
                yield msg("Not warned of {restriction}", restriction=hazard.words)
    if passage.to_examine:
        yield msg("Stop and examine: {reason}", reason=passage.to_examine)
    if passage.shunting:
        yield msg("To shunt and return: {work}", work=passage.shunting)


def _papers(page: StationPage, side: Side, passage: Passage) -> tuple[list[Link], list[Link]]:
    """Two lists: the papers that must be seen to first, and those that the train has or might need."""
    we_send, train = passage.sender == side.station.code, passage.train
    issued = [paper for paper in page.live_authorities if (paper.train, paper.side) == (train, str(side))]
    links = {paper: authority_link(page, str(paper), paper.pk) for paper in issued}
    if we_send and passage.stage != Stage.PUSHING_BACK:
        unsafe = [link for paper, link in links.items() if page.live_authorities[paper]]
        safe = [link for link in links.values() if link not in unsafe]
        return [*unsafe, *_owed_before_leaving(page, side, passage)], safe
    routes_on_paper = [paper.route for paper in issued if paper.route]
    coming_on_a_ticket = passage.paper and not we_send and passage.stage not in COMPLETE
    owed = _cautions_owed(page, side, train) if coming_on_a_ticket else []
    return owed, [*links.values(), *_papers_to_come_in(page, side, passage, routes_on_paper)]


def _owed_before_leaving(page: StationPage, side: Side, passage: Passage) -> Iterator[Link]:
    if not passage.started():
        for form, occasion in owed_on_leaving(page.state, page.yard, side, passage.train):
            if not passage.shunting or form.ticket or form.about == "section":
                yield checklist_link(page, form, occasion)


def _papers_to_come_in(page: StationPage, side: Side, passage: Passage, routes_on_paper: list[str]) -> Iterator[Link]:
    """The paper that each line would need. Once a route has a paper, only what that route still lacks."""
    train = passage.train
    let_in = any(paper.grants == Grant.RECEPTION and not paper.added for paper in page.papers_for(side, train))
    if let_in or passage.stage in COMPLETE:
        return
    # On a double line, a train that is pushing back comes in on the wrong line.
    wrong_line = passage.sender == side.station.code and not side.section.single
    way_in = (RouteKind.RECEPTION, str(side), wrong_line)
    for route in page.yard.routes:
        if (route.kind, route.side, route.wrong_line) != way_in:
            continue
        if routes_on_paper and route.code not in routes_on_paper:
            continue
        movement = Movement(page.state, page.yard, train, route)
        if forms := missing(movement) if routes_on_paper else forms_demanded(movement):
            alternatives = [form for form in forms_needed(movement) if form.not_handed_over]
            yield from (checklist_link(page, form, movement) for form in (forms[0], *alternatives))


def _cautions_owed(page: StationPage, side: Side, train: str) -> list[Link]:
    journey = Journey(page.state, page.yard, train, side)
    return [checklist_link(page, form, journey) for form in missing(journey)]
