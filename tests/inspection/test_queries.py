import csv
import html
import io
import re
from datetime import datetime

import openpyxl
import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from railops import clock
from railops.audit import exports
from railops.audit.datasets import DATASETS, BadQuery
from railops.audit.search import index
from railops.jobs import schedule
from railops.pages.records import NewestFirst
from railops.printing import book
from railops.staff.roster import save_staff
from tests.shift import TRAIN, Shift, pdf_pages
from tests.snapshots import build_once


def a_morning():
    """At GT a refusal at 10:00 and a T/510 at 10:10; at BN a gate advised at 11:00."""
    shift = Shift(sheets={"GT": [[25, 32, 41]], "BN": [[58]]})
    shift.attempt("GT", "issue", train=TRAIN, route="CHZ-5", user="gt.sm2")
    shift.wait(9.5)
    shift.t510()
    shift.wait(50.5)
    shift.do("BN", "advise_gate", train="77674", gate="LC-22")
    return shift


@pytest.fixture
def shift(db):
    with clock.stopped_at(datetime(2026, 3, 2, 10, 0, tzinfo=clock.INDIA)):
        yield build_once(a_morning)


def found(shift, name, user="inspector", **query):
    return DATASETS[name].find(shift.user(user), query)


@pytest.mark.parametrize(
    ("name", "query", "count"),
    [
        ("entries", {"train": "77674"}, 1),
        ("entries", {"station": "gt", "since": "2026-03-02T10:10"}, 11),
        ("entries", {"station": "GT", "since": "02-03-2026 10:11"}, 0),
        ("entries", {"train": TRAIN, "until": "2026-03-02 10:09"}, 1),
        ("entries", {"form": "t510"}, 2),
        ("entries", {"staff": "GT.SM2"}, 1),
        ("entries", {"point": "14"}, 2),
        ("entries", {"gate": "lc-12"}, 3),
        ("entries", {"pn": "32"}, 2),
        ("refusals", {"point": "14", "form": "T/510"}, 1),
        ("refusals", {"point": "21"}, 0),
        ("authorities", {"point": "14", "gate": "LC-12", "pn": "44", "staff": "gt.sm1"}, 1),
        ("authorities", {"pn": "32"}, 1),
        ("authorities", {"point": "1"}, 0),
        ("authorities", {"pn": "25"}, 0),
        ("private-numbers", {}, 3),
        ("private-numbers", {"gate": "LC-12", "pn": "32", "staff": "gt.sm1"}, 1),
        ("private-numbers", {"pn": "41"}, 0),
        ("private-numbers", {"pn": "44"}, 1),
        ("entries", {"neighbour": "CHZ", "outcome": "refused"}, 1),
        ("entries", {"neighbour": "VLG", "outcome": "refused"}, 0),
        ("authorities", {"status": "issued", "form": "T/510"}, 1),
        ("authorities", {"status": "cancelled", "form": "T/510"}, 0),
        ("gate-exchanges", {"date": "2026-03-02"}, 3),
        ("gate-exchanges", {"pn": "44"}, 1),
        ("gate-exchanges", {"form": "T/510"}, 2),
        ("gate-exchanges", {"form": "T/806"}, 0),
        ("gate-exchanges", {"since": "02-03-2026", "until": "2026-03-02"}, 3),
    ],
    ids=str,
)
def test_each_filter(shift, name, query, count):
    assert found(shift, name, **query).count() == count
    index.catch_up()
    assert found(shift, name, **query).count() == count


@pytest.mark.parametrize(
    "query",
    [
        *({"pn": "7"}, {"staff": "nobody"}, {"since": "noon"}, {"point": "a\x00"}, {"colour": "red"}),
        *({"gate": "LC21"}, {"point": "99"}, {"check": "day-unsigned"}, {"form": "T/999"}, {"text": "*?"}),
        *(
            {"since": "2026-03-02 11:00", "until": "2026-03-02 10:00"},
            {"date_from": "2026-03-02", "date_to": "2026-03-01"},
        ),
    ],
)
def test_a_bad_filter_is_named(shift, query):
    with pytest.raises(BadQuery):
        found(shift, "findings" if "check" in query else "entries", **query)


def test_a_bad_cursor_or_a_future_moment_is_an_error(shift, api, client):
    client.force_login(shift.user("inspector"))
    for cursor in ("cD1hYmM%3D", "bz1hYmM%3D"):
        assert client.get(f"/records/entries/?cursor={cursor}").status_code == 400
        assert api("inspector").get(f"/api/v1/entries/?cursor={cursor}").status_code == 400
    assert "in the future" in client.get("/past/?station=GT&at=2026-03-03T10:00").text


def test_a_pdf_reads_its_rows_only_as_its_pages_need_them(shift, monkeypatch):
    monkeypatch.setattr(book, "_ROWS_A_TABLE", 5)
    read, read_by_page = [], []
    monkeypatch.setattr(book, "stamp_across", lambda *_: read_by_page.append(len(read)))
    rows = (read.append(row) or row for row in list(found(shift, "entries")) * 4)
    exports.write_export(file := io.BytesIO(), DATASETS["entries"], rows, "pdf", "All")
    assert read_by_page[1] < len(read) / 2
    assert f"{len(read)} rows." in pdf_pages(file.getvalue())[-1]


@pytest.mark.parametrize("name", DATASETS)
def test_an_inspector_sees_only_their_own_stations_by_any_road(shift, api, client, name):
    shift.attempt("GT", "train_entered", train=TRAIN, side="CHZ")
    shift.do("GT", "record_failure", gear="signal S2", cause=f"Seen by {TRAIN}")
    shift.restrict("GT", "BN", advised_by=f"Loco Pilot of {TRAIN}")
    call_command("inspect", stdout=io.StringIO())
    save_staff("other", name="Inspector", role="inspector", stations=["VLG"])
    for user, sees in (("inspector", True), ("other", False)):
        client.force_login(shift.user(user))
        printed = io.StringIO()
        call_command("query", name, "--user", user, stdout=printed)
        roads = [
            client.get(f"/records/{name}/").text,
            api(user).get(f"/api/v1/{name}/").text,
            b"".join(api(user).get(f"/api/v1/{name}.csv").streaming_content).decode(),
            printed.getvalue(),
        ]
        assert [TRAIN in text for text in roads] == [sees] * 4


def test_paging_visits_each_row_once_and_never_counts(shift, client, monkeypatch):
    monkeypatch.setattr(NewestFirst, "page_size", 4)
    client.force_login(shift.user("inspector"))
    address, seen = "/records/entries/?station=GT", []
    with CaptureQueriesContext(connection) as queries:
        while address:
            page = client.get(address).text
            seen += map(int, re.findall(r'#entry-(\d+)"', page))
            address = next((html.unescape(link) for link in re.findall(r'href="([^"]+)">Older', page)), None)
    assert seen == list(range(shift.station().register.length, 0, -1))
    assert not any("COUNT(" in query["sql"] for query in queries)


def test_no_cell_of_an_export_is_a_formula(shift, api):
    formulas = ['=HYPERLINK("x")', "+1+1", "-2+3", "@SUM(A1)"]
    for text in formulas:
        shift.do("GT", "diary_note", note=text)

    def export(kind):
        return b"".join(api("inspector").get(f"/api/v1/entries.{kind}?station=GT").streaming_content)

    cells = [cell for row in csv.reader(io.StringIO(export("csv").decode("utf-8-sig"))) for cell in row]
    assert {f"'{text}" for text in formulas} <= set(cells)
    assert not any(cell.startswith(tuple("=+-@")) for cell in cells)
    cells = [cell for row in openpyxl.load_workbook(io.BytesIO(export("xlsx"))).active for cell in row]
    assert {cell.data_type for cell in cells if cell.value in formulas} == {"s"}
    assert set(formulas) <= {cell.value for cell in cells}
    assert all(text in " ".join(pdf_pages(export("pdf"))) for text in formulas)


def test_excel_gets_indian_times_and_numbers_and_csv_gets_text(shift, api):
    shift.do("GT", "diary_note", note="02-03-2026 10:10", happened_at="10:30", late_reason="Busy")

    def export(path):
        return b"".join(api("inspector").get(f"/api/v1/{path}").streaming_content)

    def latest_row(path):
        headings, row, *_ = openpyxl.load_workbook(io.BytesIO(export(path))).active
        return {heading.value: cell for heading, cell in zip(headings, row, strict=True)}

    def at(hour, minute):
        return datetime(2026, 3, 2, hour, minute)  # noqa: DTZ001

    note = latest_row("entries.xlsx?station=GT")
    assert [note[name].value for name in ("Time", "Written, if later")] == [at(10, 30), at(11, 0)]
    assert (note["Time"].number_format, note["Text"].data_type) == ("dd-mm-yyyy hh:mm", "s")
    number = latest_row("private-numbers.xlsx?pn=44")  # given at 10:09:30
    assert [number[name].value for name in ("Time", "Train", "PN", "PN received")] == [at(10, 10), TRAIN, 32, 44]
    assert f",02-03-2026 10:10,{TRAIN},32," in export("private-numbers.csv?pn=44").decode()


def test_an_export_only_reads_however_far_behind_the_index_is(shift, api, monkeypatch):
    monkeypatch.setattr(index, "LEFT_UNINDEXED", 0)
    inspector = api("inspector")
    with CaptureQueriesContext(connection) as queries:
        files = [b"".join(inspector.get(f"/api/v1/refusals.{kind}").streaming_content) for kind in exports.AT_ONCE]
    assert TRAIN.encode() in files[0]
    assert {query["sql"].split()[0] for query in queries} <= {"SELECT", "SET"}


def test_a_large_export_is_made_in_the_background_for_its_owner_alone(shift, api, monkeypatch):
    monkeypatch.setitem(exports.AT_ONCE, "xlsx", 5)
    inspector = api("inspector")
    assert "too large" in inspector.get("/api/v1/entries.xlsx").text
    job = inspector.post("/api/v1/entries.xlsx?station=GT").json()
    assert (job["state"], inspector.get(f"/api/v1/exports/{job['id']}/file/").status_code) == ("waiting", 404)
    schedule.run_what_is_due()
    assert inspector.get(f"/api/v1/exports/{job['id']}/").json()["percent"] == 100
    file = b"".join(inspector.get(f"/api/v1/exports/{job['id']}/file/").streaming_content)
    assert len(list(openpyxl.load_workbook(io.BytesIO(file)).active)) == 1 + shift.station().register.length
    assert api("gt.sm1").get(f"/api/v1/exports/{job['id']}/file/").status_code == 404

    monkeypatch.setitem(exports.ROW_LIMITS, "xlsx", 10)
    assert "XLSX takes 10" in inspector.post("/api/v1/entries.xlsx").text
