import html
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from railops.administration.first import setup_code
from railops.layout.models import LayoutRevision
from railops.register.models import Sheet
from railops.staff.models import Staff
from railops.staff.roster import save_staff
from railops.workflow.layouts import adopt_layout
from tests.shift import layout_with

FIRST = {"username": "admin", "name": "Administrator", "password": "a long password", "again": "a long password"}


@pytest.fixture
def admin(shift, client):
    client.force_login(save_staff("admin", name="Administrator", role="administrator"))
    return client


def preview(admin, *edits):
    file = SimpleUploadedFile("new.yaml", layout_with(*edits).text.encode())
    page = html.unescape(admin.post("/administration/layout/", {"file": file}).text)
    return page, {"mark": re.search(r'name="mark" value="(\w+)"', page)[1]}


@pytest.mark.parametrize("where", [{"REMOTE_ADDR": "192.0.2.1"}, {"HTTP_X_FORWARDED_FOR": "192.0.2.1"}])
def test_from_another_machine_the_first_administrator_needs_the_printed_code(db, client, where):
    assert client.post("/setup/", FIRST | {"code": "guess"}, HTTP_HOST="localhost", **where).status_code == 400
    assert not Staff.objects.exists()
    assert client.post("/setup/", FIRST | {"code": setup_code()}, HTTP_HOST="localhost", **where).status_code == 302
    assert client.post("/setup/", FIRST | {"username": "second"}, HTTP_HOST="localhost").status_code == 404


def test_on_a_railway_with_staff_the_code_is_needed_and_takes_over_no_account(shift, client):
    assert "set-up code" in client.post("/setup/", FIRST, HTTP_HOST="localhost").text
    assert "already a user" in client.post("/setup/", FIRST | {"code": setup_code(), "username": "gt.sm1"}).text


def test_a_preview_says_what_would_change_and_changes_nothing(shift, admin):
    paper = shift.t510()
    page, decision = preview(admin, ("Goods line", "Coal line"), ("running_minutes: 16", "running_minutes: 18"))
    assert "Changes station GT, line 5, name from Goods line to Coal line" in page
    assert "Changes section BN-NRDP, running_minutes from 16 to 18" in page
    assert "where T/510 No. 1 is live" in page
    assert admin.post("/administration/layout/", decision).status_code == 400
    assert LayoutRevision.objects.count() == 1
    shift.do("GT", "cancel_authority", authority=paper.pk, reason="Not needed")
    assert admin.post("/administration/layout/", decision).status_code == 302
    assert shift.station().lines.get(code="5").name == "Coal line"


def test_a_preview_goes_stale_when_another_layout_is_adopted(admin):
    _, decision = preview(admin, ("Goods line", "Coal line"))
    adopt_layout(layout_with(("Goods loop", "Coal loop")))
    assert "has changed since" in admin.post("/administration/layout/", decision).text


def test_an_administrator_supplies_no_sheet_after_the_first_two(shift, admin):
    Sheet.objects.update(state="used_up")
    admin.post("/administration/sheets/")
    assert shift.station().sheets.count() == 2
    assert shift.attempt("GT", "supply_pn_sheet", user="admin").outcome == "forbidden"


def test_the_last_administrator_cannot_lock_everyone_out(shift, admin):
    address = f"/administration/staff/{shift.user('admin').pk}/"
    for change in ({"role": "inspector"}, {"role": "administrator", "disabled": "on"}):
        assert "only administrator" in admin.post(address, {"name": "Administrator", **change}).text
    assert (shift.user("admin").role, shift.user("admin").is_active) == ("administrator", True)


def test_only_an_administrator_can_send_a_large_file(shift, client):
    client.force_login(shift.user("gt.sm1"))
    assert (
        client.post("/stations/GT/actions/diary_note/", {"file": SimpleUploadedFile("x", bytes(70_000))}).status_code
        == 400
    )


def test_the_layout_is_edited_beside_its_faults_and_its_routes(shift, admin):
    text = layout_with().text
    assert text in html.unescape(admin.get("/administration/layout/").text)
    broken = admin.post("/administration/layout/", {"text": text.replace("      - [11A, 11B]\n", "")})
    assert (broken.status_code, "point end 11A must also be named" in broken.text) == (400, True)
    assert "[21A, 21B]" in broken.text
    page = admin.post(
        "/administration/layout/", {"text": text.replace("Goods line", "Coal line").replace("\n", "\r\n")}
    ).text
    assert "<td>CHZ-5</td><td>reception</td><td>CHZ</td><td>5</td><td>11</td><td>12 13 14</td>" in page
    assert "unchecked" not in page
    admin.post("/administration/layout/", {"mark": re.search(r'name="mark" value="(\w+)"', page)[1]})
    assert shift.station().lines.get(code="5").name == "Coal line"


def test_the_routes_of_a_station_with_no_plan_are_called_unchecked(admin):
    text = re.sub(r" +plan:\n( +- \[.*\n)+", "", layout_with().text, count=1)
    assert admin.post("/administration/layout/", {"text": text}).text.count("its routes are unchecked") == 1
