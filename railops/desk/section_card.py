"""One section's card on the desk: the state of its tracks, and each matter in it with its next step."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from railops import clock
from railops.desk import abnormal, steps
from railops.desk.foresight import foreseen
from railops.desk.forms import ActionForm, with_key
from railops.desk.page import LATE_FIELDS, StationPage
from railops.desk.rows import Link, Row, links_to
from railops.desk.train_rows import onward_rows, passage_row
from railops.interlocking import layout as plain
from railops.interlocking import next_step, permissions
from railops.interlocking.passage import Passage, Stage
from railops.interlocking.state import Block, first
from railops.layout.yard import Side
from railops.messages import capitalised, join, msg
from railops.pages.diagram_marks import StateLabel
from railops.vocabulary import Stoppage, direction_in_words
from railops.working.models import TokenBalance


class FunctionKeys(NamedTuple):
    """The keys that take the next step of a train that is coming in, and of one that is going out."""

    inward: str
    outward: str


NO_KEYS = FunctionKeys(inward="", outward="")


@dataclass(kw_only=True)
class TrackState:
    name: str
    way: str  # "in", "out", or "" on a single line
    trains: list[tuple[str, bool]]  # each that holds it, and whether that is moving towards this station
    state: str
    tone: str


@dataclass(kw_only=True)
class SectionCard:
    side: Side
    tracks: list[TrackState]
    tokens: TokenBalance | None
    rows: list[Row]
    give: ActionForm | None  # line clear, for a train that a neighbour on paper offers
    ask: ActionForm | None  # line clear, for a train that has no row yet
    links: list[Link]


def section_card(page: StationPage, side: Side, keys: FunctionKeys) -> SectionCard:
    plain_side = page.plain_side(side)
    passages = sorted(page.passages_in(side), key=lambda passage: not passage.holds_track())
    trains = _foreseen(page, [*(passage_row(page, side, passage) for passage in passages), *onward_rows(page, side)])
    trains, spare_keys = _with_keys(trains, keys)
    inward_track_is_held = any(passage.holds_track() and passage.track == plain_side.inward for passage in passages)
    give = steps.section_form(page, "give_line_clear", side) if side.on_paper and not inward_track_is_held else None
    others = [*_blocks(page, side), *_keys_and_sidings(page, side), *abnormal.in_section(page, side)]
    return SectionCard(
        side=side,
        tracks=[_track(page, plain_side, track) for track in plain_side.tracks()],
        tokens=page.token_balances.get(side.section.pk) if side.section.has_tokens else None,
        rows=[*_foreseen(page, _stoppages(page, side)), *trains, *_foreseen(page, others)],
        give=with_key(give, spare_keys.inward),
        ask=with_key(steps.section_form(page, "ask_line_clear", side), spare_keys.outward),
        links=links_to(page, _section_actions(side), {"with": str(side)}),
    )


def _foreseen(page: StationPage, rows: Iterable[Row]) -> list[Row]:
    return [replace(row, forms=[foreseen(page, form) for form in row.forms]) for row in rows]


def _with_keys(trains: list[Row], spare: FunctionKeys) -> tuple[list[Row], FunctionKeys]:
    """The first train each way that has a next step takes that way's key. Also gives the keys that are left."""
    keyed = []
    for row in trains:
        key = spare.inward if row.inward else spare.outward
        if key and row.forms and row.forms[0]:
            spare = spare._replace(inward="") if row.inward else spare._replace(outward="")
            if not row.held_back:
                row = replace(row, forms=[with_key(row.forms[0], key), *row.forms[1:]])
        keyed.append(row)
    return keyed, spare


def _section_actions(side: Side) -> list[str]:
    """The card shows the first in red."""
    return [
        *("obstruction_danger", "vehicles_running_away", "ask_block"),
        *(["allow_block"] if side.on_paper else []),
        "impose_restriction",
        *(["count_tokens"] if side.section.has_tokens else []),
    ]


def _track(page: StationPage, side: plain.Side, track: plain.Track) -> TrackState:
    if side.single:
        name, way = msg("Single line"), ""
    elif track == side.inward:
        name, way = msg("{direction} from {side}", direction=direction_in_words(track.name), side=side.name), "in"
    else:
        name, way = msg("{direction} to {side}", direction=direction_in_words(track.name), side=side.name), "out"
    passages = [passage for passage in page.passages if passage.track == track]
    trains = [(passage.train, _moves_towards(side.station, passage)) for passage in passages if passage.holds_track()]
    state, tone = _state_of(page, side, track, passages)
    return TrackState(name=name, way=way, trains=trains, state=state, tone=tone)


def _moves_towards(station: str, passage: Passage) -> bool:
    return station == (passage.sender if passage.stage == Stage.PUSHING_BACK else passage.receiver)


def _state_of(page: StationPage, side: plain.Side, track: plain.Track, passages: list[Passage]) -> StateLabel:
    """The gravest thing that is true of the track."""
    state = page.state
    line_clear_given = any(passage.given_at for passage in passages)
    if any(obstruction.track == track for obstruction in state.obstructions):
        return msg("Obstructed"), "stop"
    if any(passage.started() for passage in passages):
        return msg("Train on line"), "stop"
    if paper := first(holder.paper for holder in permissions.holders(state, track) if holder.paper):
        return msg("Held by {paper}", paper=paper), "stop"
    if any(block.track == track and block.allowed_at for block in state.blocks):
        return msg("Blocked"), "stop"
    if any(key.track == track for key in state.siding_keys) and not line_clear_given:
        return msg("Siding key out"), "stop"
    if any(passage.may_foul and passage.in_doubt() for passage in state.passages_between(side)):
        return msg("Closed for examination"), "stop"
    if any(passage.stage in (Stage.WITHDRAWN, Stage.CANCELLED) for passage in passages):
        return msg("Line clear withdrawn"), "stop"
    return (msg("Line clear"), "go") if line_clear_given else (msg("Line closed"), "idle")


def _stoppages(page: StationPage, side: Side) -> Iterator[Row]:
    """What keeps every train out of the section: obstructions, and a lost token."""
    fixed, section = {"with": str(side)}, str(side.section)
    if obstructions := [each for each in page.state.obstructions if each.track.section == section]:
        reports = dict.fromkeys(  # one report may close both tracks
            msg("{station} at {time}, {what}", station=each.station, time=clock.hhmm(each.at), what=each.what)
            for each in obstructions
        )
        ours_to_remove = any(each.kind != Stoppage.DANGER or each.station == page.station.code for each in obstructions)
        yield Row(
            id=f"obstruction-{side}",
            name=msg("No train may enter:"),
            state=join("; ", reports),
            forms=[page.form("obstruction_removed", fixed)] if ours_to_remove else [],
        )
    for lost in page.state.lost_tokens:
        if lost.section == section and lost.suspends:
            yield Row(
                id=f"lost-{lost.id}",
                name=msg("Token {token}", token=lost.token),
                state=msg("is lost, and token working is suspended"),
                links=links_to(page, ["restore_token_working"], fixed),
            )


def _blocks(page: StationPage, side: Side) -> Iterator[Row]:
    plain_side = page.plain_side(side)
    for block in page.state.blocks:
        if block.track.section == plain_side.section:
            fixed = {"with": str(side), "kind": block.kind}
            step = next_step.for_block(plain_side, block)
            way_out = "lift_block" if block.station == plain_side.station else "refuse_block"
            yield Row(
                id=f"block-{block.id}",
                name=capitalised(str(block)),
                state=join(": ", (_stage_of(block), block.reason)),
                forms=[page.form(step, fixed, omit=["reason"])] if step else [],
                links=[] if block.allowed_at else links_to(page, [way_out], fixed),
            )


def _stage_of(block: Block) -> str:
    if block.lift_pn:
        return msg("is being lifted")
    if block.received_at:
        return msg("is in force")
    return msg("is allowed, and its PN is not yet read back") if block.allowed_at else msg("is asked for")


def _keys_and_sidings(page: StationPage, side: Side) -> Iterator[Row]:
    section = str(side.section)
    for key in page.state.keys:
        if key.track.section == section:
            ours = key.station == page.station.code
            yield Row(
                id=f"key-{key.id}",
                name=msg("The shunt key of {station}", station=key.station),
                state=msg("is with train {train}", train=key.train),
                forms=[page.form("return_shunt_key", {"with": str(side)}, omit=LATE_FIELDS)] if ours else [],
            )
    for siding_key in page.state.siding_keys:
        if siding_key.track.section == section:
            yield Row(
                id=f"siding-key-{siding_key.id}",
                name=msg("The key of siding {siding}", siding=siding_key.siding),
                state=msg("is with train {train}", train=siding_key.train),
                forms=[page.form("return_siding_key", {"siding": siding_key.siding.code})],
            )
    for locked_in in page.state.siding_trains:
        if locked_in.siding.section == section:
            fixed = {"train": locked_in.train, "siding": locked_in.siding.code}
            yield Row(
                id=f"siding-{locked_in.id}",
                name=locked_in.train,
                state=msg("is locked in siding {siding}", siding=locked_in.siding),
                forms=[page.form("leave_siding", fixed, omit=[] if side.section.has_tokens else ["token"])],
            )
