"""The desk itself: sections, authorities, lines and gates as they stand."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops.desk import abnormal, station_diagram, to_release, yard_cards
from railops.desk.checklist import movements_to_pick, shunting_orders
from railops.desk.expected import Expected
from railops.desk.page import StationPage, pulse_of
from railops.desk.relief import to_take_over
from railops.desk.section_card import NO_KEYS, FunctionKeys, SectionCard, section_card
from railops.findings.models import Finding, Stage
from railops.layout.yard import Yard, yard_of
from railops.pages.access import readable_station, signed_in
from railops.prepared import prepared
from railops.register.history import with_strikes
from railops.register.models import Entry
from railops.workflow.reminders import reminders

LATEST_ENTRIES, TRAINS_LISTED, LEAST_FROM_TIMETABLE = 8, 6, 2
# Browsers leave only these function keys free.
LEFT_KEYS, RIGHT_KEYS = FunctionKeys(inward="F2", outward="F4"), FunctionKeys(inward="F8", outward="F9")


@prepared
def _latest_entries(yard: Yard) -> QuerySet[Entry]:
    return with_strikes(yard.station.entries.defer("canonical").order_by("-seq"))[:LATEST_ENTRIES]


@prepared
def _findings_awaiting_a_reply(yard: Yard) -> QuerySet[Finding, int]:
    return yard.station.findings.filter(stage=Stage.NOTED).order_by().values_list("pk", flat=True)


@require_GET
def desk(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    yard, duty = page.yard, page.duty
    take_charge = page.form("take_charge") if duty is None or duty.reliever == page.staff else None
    # As in the diagram, Up trains leave by the left.
    left, right = _cards_at_one_end(page, "Up", LEFT_KEYS), _cards_at_one_end(page, "Down", RIGHT_KEYS)  # English only
    lines = [yard_cards.line_row(page, line) for line in yard.lines]
    gates = [yard_cards.gate_row(page, gate) for gate in yard.gates]
    context = {
        "take_charge": take_charge,
        "relief": to_take_over(page) if take_charge else None,
        "to_release_in_brief": list(to_release.in_brief(page)),
        "to_release": list(to_release.rows(page)),
        "shunting_orders": list(shunting_orders(page)) if page.on_duty else [],
        "movements": movements_to_pick(page),
        "diagram": station_diagram.as_on_record(page, cards=[*left, *right], lines=lines, gates=gates),
        "left": left,
        "right": right,
        "defects": list(abnormal.out_of_order(page)),
        "coming": _trains_to_list(page),
        "reminders": list(reminders(page, duty.staff if duty else None)),
        "findings_to_answer": len(_findings_awaiting_a_reply(yard)),
        "fog": page.station.code in page.state.fog,
        "signalled": [yard_cards.signalled_row(page, move) for move in page.signalled],
        "lines": lines,
        "gates": gates,
        "entries": _latest_entries(yard),
    }
    return page.show("desk", context)


@require_GET
def pulse(request: HttpRequest, code: str) -> HttpResponse:
    """Every open page asks this each second, and fetches itself again only when the answer changes."""
    _, version = pulse_of(yard_of(readable_station(signed_in(request), code)))
    return HttpResponse(version, content_type="text/plain")


def _cards_at_one_end(page: StationPage, outward_direction: str, keys: FunctionKeys) -> list[SectionCard]:
    """Only the first section at each end has function keys."""
    sides = [side for side in page.yard.sides if side.outward_direction == outward_direction]
    return [section_card(page, side, keys if index == 0 else NO_KEYS) for index, side in enumerate(sides)]


def _trains_to_list(page: StationPage) -> list[Expected]:
    """Every train that is on record, and the timetable's next few."""
    on_record = [train for train in page.expected_trains if train.news]
    booked = [train for train in page.expected_trains if not train.news]
    room = max(LEAST_FROM_TIMETABLE, TRAINS_LISTED - len(on_record))
    return sorted([*on_record, *booked[:room]], key=lambda train: train.due)
