from datetime import date, datetime

import pypdfium2
import pytest
import zxingcpp
from django.utils.html import strip_tags

from railops import clock
from railops.audit import chart, journeys
from railops.audit.authority_history import refusals_before
from railops.audit.checks import check_day
from railops.audit.overview import overview
from railops.audit.past import state_at
from railops.findings.models import Finding
from railops.staff.roster import save_staff
from tests.shift import TRAIN, Shift, pdf_pages
from tests.snapshots import build_once

DAY = date(2026, 3, 2)


def at(hour, minute):
    return datetime(2026, 3, 2, hour, minute, tzinfo=clock.INDIA)


def a_morning():
    """A T/510 at 06:00; the train is in at 06:10, leaves irregularly at 06:30, and reaches BN at 06:40."""
    shift = Shift()
    shift.attempt("GT", "issue", train=TRAIN, route="CHZ-5")
    shift.paper = shift.t510()
    shift.wait(10)
    shift.do("GT", "train_arrived", train=TRAIN, side="CHZ", line="5", complete=True)
    shift.do("GT", "train_out", train=TRAIN, side="CHZ", signals_on=True)
    shift.wait(20)
    shift.attempt("GT", "train_entered", train=TRAIN, side="BN")
    shift.do("GT", "block_line", line="2", reason="Wagons", happened_at="06:02")
    shift.wait(10)
    shift.attempt("BN", "train_arrived", train=TRAIN, side="GT", line="1", complete=True)
    check_day(shift.station(), DAY)
    return shift


@pytest.fixture
def shift(db):
    with clock.stopped_at(at(6, 0)):
        shift = build_once(a_morning)
    with clock.stopped_at(at(12, 0)):
        yield shift


def test_a_journey_sets_both_ends_side_by_side(shift):
    legs = [
        part for part in journeys.journey(shift.user("inspector"), TRAIN, DAY).parts if isinstance(part, journeys.Leg)
    ]
    assert [[end.code for end in leg.ends] for leg in legs] == [["CHZ", "GT"], ["GT", "BN"]]
    assert [(left.action, left.outcome, right.outcome) for left, right in legs[1].rows] == [
        ("train_entered", "flagged", "received"),
        ("train_arrived", "received", "flagged"),
    ]
    [*_, own_end] = journeys.journey(shift.user("gt.sm1"), TRAIN, DAY).parts
    assert [right for _, right in own_end.rows] == [None, None]


def test_an_authority_shows_the_refusals_before_it(shift):
    assert [entry.action for entry in refusals_before(shift.paper)] == ["issue"]


def test_a_past_moment_is_what_the_register_then_held(shift):
    def seen(minute):
        picture = state_at(shift.station(), at(6, minute))
        return picture, {known.name: " ".join(known.state) for group in picture.groups.values() for known in group}

    picture, state = seen(5)
    assert f"train {TRAIN} has been in the section" in state["CHZ-GT"]
    assert (state["GT-BN"], state["Lines"]) == ("line closed", "nothing on record")
    assert "Point 14 reverse, clamped" in state["Point 14"]
    assert (picture.authorities, [entry.action for entry in picture.written_later]) == ([shift.paper], ["block_line"])
    picture, state = seen(20)
    assert (state["CHZ-GT"], state["Lines"], picture.authorities) == (
        "line closed",
        f"train {TRAIN} stands on line 5",
        [],
    )
    _, state = seen(45)
    assert "has arrived complete at BN" in state["GT-BN"]
    assert state["Lines"] == "line 2 is blocked"
    assert state_at(shift.station(), at(5, 0)).groups["Duty"][0].state == ["Nobody"]


def test_the_chart_draws_each_run_and_marks_each_finding(shift):
    inspector = shift.user("inspector")
    (name, line), *at_the_junction = chart.lines_of(inspector).items()
    drawn = chart.chart(inspector, line, DAY, (6, 12))
    y = {station.code: f"{height:.1f}" for station, height in drawn.stations}
    assert name == "CHZ-GT-BN-NRDP-VLG-RMNP"
    assert [name for name, _ in at_the_junction] == ["RMNP-TRGJN", "TRGB-TRGJN", "TRGJN-TRGE"]
    assert [stroke.points for stroke in drawn.strokes] == [
        f"70.0,{y['CHZ']} 103.3,{y['GT']}",
        f"103.3,{y['GT']} 170.0,{y['GT']} 203.3,{y['BN']}",
    ]
    assert [x for finding, x, _ in drawn.marks if finding.check_name == "flagged"] == [170.0]
    assert list(chart.lines_of(shift.user("gt.sm1"))) == ["CHZ-GT-BN"]


def test_the_overview_puts_the_worst_station_first(shift):
    check_day(shift.station("BN"), DAY)
    Finding.objects.filter(station__code="GT").update(stage="closed")
    rows = overview(shift.user("inspector"))
    assert [(row.station.code, row.serious, row.refusals) for row in rows[:2]] == [("BN", 1, 0), ("GT", 0, 1)]


def test_every_page_keeps_to_the_stations_of_its_reader(shift, client):
    finding = Finding.objects.get(check_name="flagged")
    own = [f"/journey/?train={TRAIN}", "/chart/", "/overview/", "/proof/", "/proof/seals.jsonl", "/files/"]
    named = [f"/findings/{finding.pk}/", "/past/?station=GT&at=2026-03-02T06:05"]
    assert {client.get(page).status_code for page in own + named} == {302}
    client.force_login(shift.user("inspector"))
    assert {client.get(page).status_code for page in own + named} == {200}
    client.force_login(save_staff("other", name="Inspector", role="inspector", stations=["VLG"]))
    assert {client.get(page).status_code for page in named} == {403}
    assert client.post("/proof/", {"station": "GT", "first": DAY, "last": DAY}).status_code == 403
    assert not any("Ghatkesar" in client.get(page).text for page in own[:4])
    for bad in ("/chart/?hours=9-3", "/chart/?date=x", "/past/?station=VLG&at=x", "/journey/?train=%00"):
        assert client.get(bad).status_code == 400, bad


def test_the_code_on_a_paper_shows_its_state_with_no_login(shift, api, client, settings):
    settings.PUBLIC_URL = "https://railops.example"
    order = shift.t806()
    pdf = api("gt.sm1").get(f"/api/v1/authorities/{order.pk}/pdf/").content
    scanned = {
        code.text for page in pypdfium2.PdfDocument(pdf) for code in zxingcpp.read_barcodes(page.render(2).to_pil())
    }
    assert scanned == {f"https://railops.example/check/{order.short_code}/"}
    assert all(order.short_code in page for page in pdf_pages(pdf))

    def shown(address=f"/check/{order.short_code}/"):
        return strip_tags(client.get(address).text)

    assert "LIVE" in shown(f"/check/?code={order.short_code.lower().replace('0', 'o')}")
    assert "Pointsman" not in shown()  # who secured the points is on the station record only
    shift.attempt("GT", "gate_found_open", gate="LC-12")
    assert "NOT SAFE" in shown()
    shift.do("GT", "cancel_authority", authority=order.pk, reason="A private reason")
    assert "CANCELLED" in shown()
    assert "private reason" not in shown()
    assert "COMPLETED" in shown(f"/check/{shift.paper.code}/")
    assert client.get(f"/check/{order.pk}/").status_code == 404
