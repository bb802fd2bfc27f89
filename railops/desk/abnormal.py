"""The desk's rows for failures, disconnections, paper line clear and restrictions."""

from collections.abc import Iterator

from django.urls import reverse

from railops import clock
from railops.desk.forms import as_buttons
from railops.desk.page import StationPage
from railops.desk.rows import Row, links_to
from railops.interlocking import hazards, next_step
from railops.layout.yard import Side
from railops.messages import msg
from railops.vocabulary import GearKind, Means
from railops.working import cautions, paper


def in_section(page: StationPage, side: Side) -> Iterator[Row]:
    fixed, seen = {"with": str(side)}, page.plain_side(side)
    if suspension := page.state.suspension(seen):
        step = next_step.for_suspension(seen, suspension)
        agreed = suspension.agreed_at and not suspension.resumed_by
        state = msg("is suspended: line clear goes by {means}", means=Means(suspension.means).label)
        state = state if agreed else msg("is being resumed") if suspension.resumed_by else msg("is being suspended")
        ours = not agreed and (suspension.resumed_by or suspension.station) == page.station.code
        links = links_to(page, ["resume_block_working", "suspend_block_working"], fixed)
        forms = [page.form(step, fixed)] if step else []
        yield Row(f"suspension-{side}", msg("Block working"), state, forms, links, say=suspension.pn if ours else None)
        ends = [end.code for end in (side.station, side.neighbour) if not end.on_paper]
        if agreed and not all(end in suspension.checked for end in ends):
            told = "; ".join(f"{last}, PN {last.pn or '-'}" for last in paper.last_trains(side))
            yield Row(f"last-{side}", msg("Read out your last trains:"), told or msg("none on record"))
    elif any(list(hazards.no_way_to_signal(page.state, seen, track)) for track in seen.tracks()):
        causes = (defect.cause for defect in page.state.defects if defect.section == seen.section)
        form = page.form("suspend_block_working", fixed, {"reason": next(causes, None)})
        form = form and as_buttons(
            form, "means", msg("Suspend block working, and speak by the first of these that works:")
        )
        yield Row(f"instrument-{side}", msg("Block working"), msg("is not possible by the instruments"), [form])
    for defect in page.state.resets_asked(seen):
        ours, name = defect.station == page.station.code, msg("The axle counter of {piece}", piece=defect.piece)
        agree = [page.form("agree_reset", fixed)] if side.on_paper or not ours else []
        yield Row(f"reset-{defect.id}", name, msg("is to be reset"), agree, say=defect.reset_pn if ours else None)
    for defect in page.state.defects_ahead(seen):
        answer = [] if side.far_name in defect.acknowledged_by else [page.form("acknowledge_failure", fixed)]
        yield Row(f"ahead-{defect.id}", f"{side} {defect.gear}", msg("is out of order"), answer)
    restricted = any(each.section == seen.section for each in page.state.restrictions)
    for restriction in cautions.in_section(side.section) if restricted else ():
        this, ours = {"restriction": str(restriction.pk)}, restriction.station == page.station
        waiting = not restriction.acknowledged and (side.on_paper or not ours)
        forms = [page.form("acknowledge_restriction", this, omit=[] if ours else ["pn"])] if waiting else []
        links = [] if restriction.gate_id else links_to(page, ["remove_restriction"], this)
        yield Row(f"restriction-{restriction.pk}", msg("Caution:"), restriction.in_full, forms, links)


def out_of_order(page: StationPage) -> Iterator[Row]:
    for defect in page.defects:
        name, since = defect.gear[0].upper() + defect.gear[1:], clock.day_and_time(defect.at)
        if defect.notice_id:
            notice = [(defect.cause, reverse("authority", args=[page.station.code, defect.notice_id]))]
            yield Row(f"defect-{defect.pk}", name, msg("is disconnected since {since}", since=since), papers=notice)
        else:
            this = {"failure": str(defect.entry_seq)}
            forms = [] if defect.reported else [page.form("report_failure", this)]
            links = links_to(
                page, ["reset_axle_counter" if defect.kind == GearKind.AXLE_COUNTER else "restore_failure"], this
            )
            yield Row(
                f"defect-{defect.pk}",
                name,
                msg("failed on {since}: {cause}", since=since, cause=defect.cause),
                forms,
                links,
            )
