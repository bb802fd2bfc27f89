"""The page of an authority that has been issued, and its PDFs."""

from datetime import timedelta
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_GET

from railops import clock
from railops.audit.authority_history import entries_of, refusals_before
from railops.authorities.models import Authority, Kind, Status
from railops.authorities.occasion import Journey
from railops.authorities.owed import missing, owed_on_leaving
from railops.desk import steps
from railops.desk.confirming import with_something_to_type
from railops.desk.foresight import foreseen
from railops.desk.forms import NEXT_KEY, ActionForm, with_key
from railops.desk.page import StationPage
from railops.desk.rows import Link, checklist_link
from railops.interlocking.state import Paper
from railops.messages import msg, with_id
from railops.pages.access import readable_authority
from railops.pages.pdf import authority_response
from railops.vocabulary import End, Grant, RouteKind
from railops.working.models import Defect

# A browser may fetch one print twice. After this long, the station master must log another print.
PRINT_OPEN_FOR = timedelta(minutes=2)


@require_GET
def authority(request: HttpRequest, code: str, pk: int) -> HttpResponse:
    page = StationPage(request, code)
    issued = _issued_here(page, pk)
    context: dict[str, Any] = {
        "authority": issued,
        "document": issued.document,
        "entries": entries_of(issued),
        "refusals": refusals_before(issued),
        "print": page.form("print_authority", {"authority": issued.pk}, button=_print_button(issued)),
        "owed": _papers_still_owed(page, issued),
    }
    if issued.live:
        delivered = issued.status == Status.DELIVERED
        lost = [(check, steps.remedy_form(page, check.remedy)) for check in page.recheck(issued) if check.reasons]
        context |= {
            "lost": lost,
            "deliver": None if delivered else foreseen(page, _delivery_form(page, issued)),
            "ending": foreseen(page, _ending_form(page, issued)),
            "cancel": _cancelling_form(page, issued),
        }
        if not lost:
            next_step = "ending" if delivered else "deliver" if issued.prints else "print"
            context[next_step] = with_key(context[next_step], NEXT_KEY)
    return page.show("authority", context)


@require_GET
def reading_copy(request: HttpRequest, code: str, pk: int) -> HttpResponse:
    return authority_response(request, _issued_here(StationPage(request, code), pk), print_number=None)


@require_GET
def printed(request: HttpRequest, code: str, pk: int, number: int) -> HttpResponse:
    """The print that this user has just logged."""
    page = StationPage(request, code)
    issued = _issued_here(page, pk)
    logged = entries_of(issued).filter(action="print_authority", outcome="accepted").last()
    just_logged = logged and logged.username == page.staff.username and clock.now() - logged.at <= PRINT_OPEN_FOR
    if just_logged and number == issued.prints:
        return authority_response(request, issued, print_number=number)
    return redirect("authority", page.station.code, issued.pk)


def _issued_here(page: StationPage, pk: int) -> Authority:
    issued = readable_authority(page.staff, pk)
    if issued.station != page.station:
        raise Http404
    return issued


def _print_button(issued: Authority) -> str:
    if issued.prints:
        return msg("Reprint")
    return msg("Print the sheet to copy") if issued.document.foil else msg("Print both copies")


def _papers_still_owed(page: StationPage, issued: Authority) -> list[Link]:
    """Other papers that its train must have before it leaves; or one to replace a cancelled caution order."""
    side = page.yard.sides.get(issued.side)
    if not (side and page.on_duty):
        return []
    passage = page.outbound(side, issued.train)
    if passage and not passage.started():
        return [checklist_link(page, *owed) for owed in owed_on_leaving(page.state, page.yard, side, issued.train)]
    if issued.kind == Kind.SECTION and issued.status == Status.CANCELLED:
        journey = Journey(page.state, page.yard, issued.train, side)
        return [checklist_link(page, form, journey) for form in missing(journey)]
    return []


def _delivery_form(page: StationPage, issued: Authority) -> ActionForm | None:
    omit = [] if issued.document.guard_signs else ["guard"]
    return page.form("deliver", {"authority": issued.pk}, suggested={"to": with_id(issued.document.holder)}, omit=omit)


def _cancelling_form(page: StationPage, issued: Authority) -> ActionForm | None:
    if issued.kind == Kind.GEAR:
        return None
    if issued.status != Status.DELIVERED:
        omit = ["recovered", "all_vehicles_back"]
    else:
        omit = [] if issued.kind == Kind.SHUNT else ["all_vehicles_back"]
    return page.form("cancel_authority", {"authority": issued.pk}, omit=omit)


def _ending_form(page: StationPage, issued: Authority) -> ActionForm | None:
    """The step that completes the authority, if that can be taken from its page."""
    if defect := Defect.objects.filter(notice=issued).first():
        return _reconnection_form(page, issued, defect)
    paper = page.paper(issued)
    if paper and paper.ends == End.HANDING_BACK:
        return _handing_back_form(page, paper)
    if not paper or not paper.routes or paper.grants == Grant.READY_ROUTE:
        return None  # the train has other steps to take first, at the desk
    side = page.yard.sides.find(issued.side)
    if paper.ends == End.ARRIVAL:
        return steps.section_form(page, "train_arrived", side, issued.train)
    if owed_on_leaving(page.state, page.yard, side, issued.train):
        return None
    return steps.section_form(page, "train_entered", side, issued.train)


def _reconnection_form(page: StationPage, notice: Authority, defect: Defect) -> ActionForm | None:
    fixed = {"authority": notice.pk}
    if defect.joint_work and not defect.track_safe:
        return page.form("record_track_safe", fixed)
    official = notice.document.terms.given.get("official")
    return page.form("reconnect" if defect.tested else "record_joint_test", fixed, suggested={"by": official})


def _handing_back_form(page: StationPage, paper: Paper) -> ActionForm | None:
    """Handing back frees all that the paper holds, so one press is not enough."""
    if paper.has_route_of(RouteKind.SHUNT):
        button = msg("Every vehicle is back, and the order is returned")
    else:
        button = msg("Paper is back")
    fixed = {"authority": paper.id, "all_vehicles_back": "true"}
    form = page.form("complete", fixed, button=button, omit=[] if paper.to_line else ["line_left_clear"])
    return form and with_something_to_type(form, paper.train)
