"""Why was this train endangered, and who knew?"""

import html
import re
from datetime import date, datetime
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from railops import clock
from railops.audit import checks, journeys
from railops.audit.books import books_of
from railops.audit.checks import check_day
from railops.audit.checks.day import Check, key_of
from railops.findings.models import MOST_DANGEROUS_FIRST, Danger, Finding
from tests.shift import TRAIN, Shift

DAY, OTHER = date(2026, 3, 2), "77674"


@pytest.fixture
def shift(db):
    with clock.stopped_at(datetime(2026, 3, 2, 10, 0, tzinfo=clock.INDIA)):
        yield Shift()


def incidents(shift, user="inspector", train=TRAIN):
    return journeys.journey(shift.user(user), train, DAY).incidents


def remarks(shift, code, far, train=TRAIN):
    rows = books_of(shift.station(code), DAY)[f"tsr-{far}"][1]().rows
    [row] = (row for row in rows if not row.across and row.cells[0][0].text == train)
    return [mark.text for mark in row.cells[-1]]


def serious(shift, *codes):
    for code in codes:
        check_day(shift.station(code), DAY)
    return list(Finding.objects.filter(serious=True).order_by(*MOST_DANGEROUS_FIRST))


def move_point(shift, position):
    shift.attempt("GT", "record_point", train=OTHER, point="14", position=position, secured="none", by="Pointsman")


def undermine_a_t510(shift):
    shift.t510()
    shift.wait(1)
    shift.do("GT", "gate_found_open", gate="LC-13")  # not on its route
    shift.attempt("GT", "gate_found_open", gate="LC-12")
    move_point(shift, "normal")
    shift.attempt("GT", "block_line", line="5", reason="Wagons")
    shift.attempt("GT", "place_train", train=OTHER, line="5")


def leave_after_a_refusal(shift):
    shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")
    shift.do("BN", "obstruction_danger", side="GT", reason="Tree")
    assert shift.attempt("BN", "give_line_clear", train=TRAIN, side="GT", approach_clear=True).outcome == "refused"
    shift.wait(2)
    shift.attempt("GT", "train_entered", train=TRAIN, side="BN")
    shift.attempt("BN", "acknowledge_entry", train=TRAIN, side="GT")
    shift.wait(10)
    shift.attempt("BN", "train_arrived", train=TRAIN, side="GT", line="1", complete=True)
    shift.do("BN", "train_out", train=TRAIN, side="GT", signals_on=True)


def test_the_journey_and_the_row_have_all_that_touched_a_paper(shift):
    undermine_a_t510(shift)
    move_point(shift, "normal")  # it is lost already, so this raises no alarm
    shift.attempt("GT", "train_arrived", train=TRAIN, side="CHZ", line="5", complete=True)
    shift.do("GT", "block_line", line="5", reason="After it was in")
    told = [(incident.entry.action, incident.entry.subject) for incident in incidents(shift) if incident.permissions]
    expected = [("gate_found_open", "LC-12"), ("record_point", "14"), ("block_line", "5"), ("place_train", "5")]
    assert told == [*expected, ("record_point", "14")]
    row = remarks(shift, "GT", "CHZ")
    assert [said.split(":")[0] for said in row[:5]] == [*["Endangered it"] * 4, "In its way"]
    assert "Gate LC-12 found open" in row[0]
    assert not any("LC-13" in said or "After it was in" in said for said in row)


def test_a_neighbours_report_says_who_was_alarmed_and_who_answered(shift, client):
    shift.shut("NRDP", "LC-21")
    shift.line_clear("BN", "NRDP")
    shift.line_clear("GT", "BN", OTHER)
    shift.wait(1)
    shift.attempt("NRDP", "gate_found_open", gate="LC-21")
    shift.wait(3)
    shift.do("BN", "acknowledge_alarm", entry=shift.station("BN").alarms.get().entry.seq)
    shift.shut("NRDP", "LC-21", OTHER)

    [incident] = incidents(shift)
    assert (incident.entry.username, incident.permissions) == ("nrdp.sm1", ["Line clear BN to NRDP"])
    assert [entry.action for entry in incident.after] == ["gate_closed"]
    assert incidents(shift, train=OTHER) == []
    assert "Alarm acknowledged at 10:04 by Station Master 1, BN" in remarks(shift, "BN", "NRDP")[0]

    def page(user):
        client.force_login(shift.user(user))
        return " ".join(strip_tags(client.get(f"/journey/?train={TRAIN}").text).split())

    whole, own_end = page("inspector"), page("bn.sm1")
    assert "NRDP desk Station Master 1, NRDP had charge. Alarmed on 02-03-2026 10:01, and not acknowledged" in whole
    assert "acknowledged on 02-03-2026 10:04 by Station Master 1, BN" in own_end
    assert "NRDP desk It is in this register too, which is not yours to read" in own_end
    assert "shut for train" not in own_end


@pytest.mark.parametrize(
    ("action", "body"),
    [
        ("obstruction_danger", {"side": "GT", "reason": "Tree"}),
        ("record_failure", {"gear": "instrument GT", "cause": "Dead"}),
    ],
)
def test_what_withdrew_a_line_clear_at_the_far_end_is_in_the_journey(shift, action, body):
    shift.line_clear("GT", "BN")
    shift.attempt("BN", action, **body)
    journey = journeys.journey(shift.user("inspector"), TRAIN, DAY)
    assert [incident.entry.action for incident in journey.incidents] == [action]
    assert [entry.action for entry in journey.parts[0].rows[-1]] == [action, action]


def test_a_train_that_runs_in_under_anothers_line_clear_endangers_that_other(shift):
    shift.line_clear("GT", "BN")
    shift.attempt("GT", "train_entered", train=OTHER, side="BN")
    assert [(incident.entry.train, incident.permissions) for incident in incidents(shift)] == [
        (OTHER, ["Line clear GT to BN"])
    ]


def test_refused_then_done_anyway_is_one_story_and_one_finding(shift):
    leave_after_a_refusal(shift)
    title = "Refused, then done anyway. A train entered a section without line clear"
    [incident] = incidents(shift)
    assert incident.rating.title == title
    assert [(desk.code, desk.entry.action, desk.waiting) for desk in incident.before] == [
        ("GT", "obstruction_danger", True),
        ("BN", "give_line_clear", False),
    ]
    assert [said.split(":")[0] for said in remarks(shift, "BN", "GT")[:2]] == [
        "Stood in its way",
        "Done in spite of this",
    ]
    [finding] = serious(shift, "BN", "GT")
    assert (finding.station.code, finding.title, len(finding.entries)) == ("GT", title, 3)
    assert Finding.objects.count() == 1


def test_a_refusal_that_was_overcome_is_not_held_against_the_train(shift):
    shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")
    assert shift.attempt("BN", "give_line_clear", train=TRAIN, side="GT").outcome == "refused"
    pn = shift.do("BN", "give_line_clear", train=TRAIN, side="GT", approach_clear=True)["pn"]
    shift.do("GT", "receive_line_clear", train=TRAIN, side="BN", pn=pn)
    shift.do("GT", "place_train", train=TRAIN, line="4")
    shift.attempt("GT", "train_entered", train=TRAIN, side="BN")
    [incident] = incidents(shift)
    assert (incident.rating.title, incident.before) == ("A train moved without the authority that it needed", [])


def test_one_endangered_paper_makes_one_finding_that_outranks_a_later_one(shift, client):
    undermine_a_t510(shift)
    shift.wait(5)
    shift.do("GT", "place_train", train="11111", line="2")
    shift.do("GT", "place_train", train="11111", line="3")
    worst, shunted = serious(shift, "GT")
    assert (worst.title, worst.train, worst.danger) == ("A train stood in the path of another", TRAIN, Danger.COLLISION)
    assert (worst.check_name, len(worst.entries), shunted.check_name) == ("gate_opened_too_soon", 5, "shunting")
    assert worst.text.count("is no longer safe") == 1
    client.force_login(shift.user("inspector"))
    for address in ("/overview/", "/chart/", "/records/findings/"):
        listed = client.get(address).text.split("</svg>")[-1].split("</select>")[-1]
        assert listed.index(worst.title) < listed.index(shunted.title), address
    assert client.get(f"/findings/{worst.pk}/").text.count('class="story"') == 4


def test_the_list_of_findings_is_paged_by_danger(shift, client, monkeypatch):
    monkeypatch.setattr("railops.pages.records.NewestFirst.page_size", 1)
    shift.attempt("GT", "train_entered", train=TRAIN, side="BN")
    shift.wait(10)
    shift.do("GT", "place_train", train="11111", line="2", happened_at="10:01")
    check_day(shift.station(), DAY)
    client.force_login(shift.user("inspector"))

    def listed(address):
        page = html.unescape(client.get(address).text)
        [pk] = re.findall(r'href="/findings/(\d+)/"', page)
        return Finding.objects.get(pk=pk).check_name, {
            name: to for to, name in re.findall(r'href="(.*?)">(Older|Newer)', page.replace("</a>", "\n"))
        }

    worst, chain_reading = listed("/records/findings/")
    later, chain_reading = listed(chain_reading["Older"])
    assert (worst, later, listed(chain_reading["Newer"])[0]) == ("flagged", "late_entry", "flagged")
    assert client.get("/records/findings/?cursor=cD14").status_code == 400


def test_a_finding_grows_until_it_is_taken_up_and_is_never_reopened(shift):
    shift.t510()
    move_point(shift, "normal")
    [finding] = serious(shift, "GT")
    shift.attempt("GT", "block_line", line="5", reason="Wagons")
    assert [(each, len(each.entries)) for each in serious(shift, "GT")] == [(finding, 2)]
    shift.do("GT", "close_finding", user="inspector", finding=finding.pk, remarks="Seen")
    assert check_day(shift.station(), DAY) == 0
    shift.attempt("GT", "place_train", train=OTHER, line="5")
    assert [(each.stage, len(each.entries)) for each in serious(shift, "GT")] == [("new", 1), ("closed", 2)]


def test_findings_stored_one_to_an_entry_stay_as_they_are(shift):
    shift.t510()
    move_point(shift, "normal")
    shift.attempt("GT", "block_line", line="5", reason="Wagons")
    for entry, stage in zip(shift.station().entries.filter(outcome="flagged"), ("closed", "new"), strict=True):
        old = {"title": "A reported fact broke a rule", "serious": True, "entries": [["GT", entry.seq]], "talk": [9]}
        shift.station().findings.create(check_name="flagged", key=key_of([entry]), at=entry.at, stage=stage, **old)
    migration = import_module("railops.findings.migrations.0003_danger")
    migration.rank_stored_findings(apps, SimpleNamespace(connection=connection))
    before = list(Finding.objects.order_by("pk").values())
    assert {row["danger"] for row in before} == {Danger.ENDANGERED}
    assert check_day(shift.station(), DAY) == 0
    assert list(Finding.objects.order_by("pk").values()) == before


def test_the_checks_compute_outside_any_transaction_and_write_only_what_is_new(shift, monkeypatch):
    shift.attempt("GT", "train_entered", train=TRAIN, side="BN")
    depths, outside = [], len(connection.atomic_blocks)

    def probe(_day):
        depths.append((len(connection.atomic_blocks), Finding.objects.count()))
        return ()

    monkeypatch.setattr(
        checks, "CHECKS", [*checks.CHECKS, Check("probe", title="", rule="", danger=Danger.RECORDS, find=probe)]
    )
    assert check_day(shift.station(), DAY) == 1
    assert depths == [(outside, 0)]
    with CaptureQueriesContext(connection) as again:
        check_day(shift.station(), DAY)
    assert {query["sql"].split()[0] for query in again} == {"SELECT"}
