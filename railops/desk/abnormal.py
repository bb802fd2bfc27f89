"""The desk's rows for abnormal working: failures, disconnections, paper line clear and restrictions."""

from collections.abc import Iterator

from railops import clock
from railops.desk.forms import as_buttons
from railops.desk.page import StationPage
from railops.desk.rows import Row, authority_link, links_to
from railops.interlocking import hazards, next_step
from railops.interlocking.state import Suspension
from railops.layout.yard import Side
from railops.messages import capitalised, join, msg
from railops.piece_names import gear_in_words
from railops.vocabulary import GearKind, Means
from railops.working import cautions, paper


def in_section(page: StationPage, side: Side) -> Iterator[Row]:
    plain_side = page.plain_side(side)
    if suspension := page.state.suspension(plain_side):
        yield from _suspension(page, side, suspension)
    elif any(list(hazards.no_way_to_signal(page.state, plain_side, track)) for track in plain_side.tracks()):
        yield _offer_to_suspend(page, side)
    yield from _resets_asked(page, side)
    yield from _failures_ahead(page, side)
    if any(restriction.section == plain_side.section for restriction in page.state.restrictions):  # spares a query
        yield from _restrictions(page, side)


def _suspension(page: StationPage, side: Side, suspension: Suspension) -> Iterator[Row]:
    fixed = {"with": str(side)}
    in_force = suspension.agreed_at and not suspension.resumed_by
    if in_force:
        state = msg("is suspended: line clear goes by {means}", means=Means(suspension.means).label)
    else:
        state = msg("is being resumed") if suspension.resumed_by else msg("is being suspended")
    we_proposed = not in_force and (suspension.resumed_by or suspension.station) == page.station.code
    step = next_step.for_suspension(page.plain_side(side), suspension)
    yield Row(
        id=f"suspension-{side}",
        name=msg("Block working"),
        state=state,
        forms=[page.form(step, fixed)] if step else [],
        links=links_to(page, ["resume_block_working", "suspend_block_working"], fixed),
        pn_to_say=suspension.pn if we_proposed else None,
    )
    ends = [end.code for end in (side.station, side.neighbour) if not end.on_paper]
    if in_force and not all(end in suspension.checked for end in ends):
        trains = join("; ", (join(", PN ", (last, last.pn or "-")) for last in paper.last_trains(side)))
        yield Row(id=f"last-{side}", name=msg("Read out your last trains:"), state=trains or msg("none on record"))


def _offer_to_suspend(page: StationPage, side: Side) -> Row:
    causes = (defect.cause for defect in page.state.defects if defect.section == str(side.section))
    form = page.form("suspend_block_working", {"with": str(side)}, suggested={"reason": next(causes, None)})
    lead = msg("Suspend block working, and speak by the first of these that works:")
    return Row(
        id=f"instrument-{side}",
        name=msg("Block working"),
        state=msg("is not possible by the instruments"),
        forms=[form and as_buttons(form, "means", lead)],
    )


def _resets_asked(page: StationPage, side: Side) -> Iterator[Row]:
    for defect in page.state.resets_asked(page.plain_side(side)):
        we_asked = defect.station == page.station.code
        yield Row(
            id=f"reset-{defect.id}",
            name=msg("The axle counter of {piece}", piece=defect.piece),
            state=msg("is to be reset"),
            forms=[page.form("agree_reset", {"with": str(side)})] if side.on_paper or not we_asked else [],
            pn_to_say=defect.reset_pn if we_asked else None,
        )


def _failures_ahead(page: StationPage, side: Side) -> Iterator[Row]:
    """The neighbour's failures that our trains will meet."""
    for defect in page.state.defects_ahead(page.plain_side(side)):
        acknowledged = side.far_name in defect.acknowledged_by
        yield Row(
            id=f"ahead-{defect.id}",
            name=join(" ", (side, gear_in_words(defect.gear))),
            state=msg("is out of order"),
            forms=[] if acknowledged else [page.form("acknowledge_failure", {"with": str(side)})],
        )


def _restrictions(page: StationPage, side: Side) -> Iterator[Row]:
    for restriction in cautions.in_section(side.section):
        fixed, we_imposed = {"restriction": str(restriction.pk)}, restriction.station == page.station
        forms = []
        if not restriction.acknowledged and (side.on_paper or not we_imposed):
            forms = [page.form("acknowledge_restriction", fixed, omit=[] if we_imposed else ["pn"])]
        yield Row(
            id=f"restriction-{restriction.pk}",
            name=msg("Caution:"),
            state=restriction.in_full,
            forms=forms,
            links=[] if restriction.gate_id else links_to(page, ["remove_restriction"], fixed),
        )


def out_of_order(page: StationPage) -> Iterator[Row]:
    """The station's own gear that has failed or is disconnected."""
    for defect in page.defects:
        row_id, name = f"defect-{defect.pk}", capitalised(gear_in_words(defect.gear))
        since = clock.day_and_time(defect.at)
        if defect.notice_id:
            notice = authority_link(page, defect.cause, defect.notice_id)
            yield Row(id=row_id, name=name, state=msg("is disconnected since {since}", since=since), papers=[notice])
            continue
        fixed = {"failure": str(defect.entry_seq)}
        cure = "reset_axle_counter" if defect.kind == GearKind.AXLE_COUNTER else "restore_failure"
        yield Row(
            id=row_id,
            name=name,
            state=msg("failed on {since}: {cause}", since=since, cause=defect.cause),
            forms=[] if defect.reported else [page.form("report_failure", fixed)],
            links=links_to(page, [cure], fixed),
        )
