"""Searching by words and by PN, and the index behind both."""

import io
import shutil
from datetime import datetime
from itertools import pairwise
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command
from django.db import OperationalError

from railops import clock
from railops.audit.datasets import DATASETS
from railops.audit.search import index, reading
from railops.audit.search.terms import PN_FIELDS
from railops.audit.search.text import pns_named, words_in
from railops.database import make_ready, sqlite_database
from railops.jobs import schedule
from railops.pages.records import NewestFirst
from railops.register.history import spellings_of
from railops.register.models import Entry, Term
from railops.staff.models import Staff
from railops.staff.roster import save_staff
from railops.workflow.action import ask_of
from railops.workflow.actions import ACTIONS
from tests.shift import TRAIN, Shift, tamper
from tests.snapshots import build_once

NOTES = ["घना कोहरा, दृश्यता ५० मीटर", "காலை மூடுபனி", "Cattle on LINE 2; 100% O'Brien_x", "पेड़ गिरा"]


def a_busy_hour():
    shift = Shift(sheets={"GT": [[25, 25, 32, 33, 34]], "BN": [[58, 59]], "NRDP": [[71, 72]]})
    for note in NOTES:
        shift.do("GT", "diary_note", note=note)
        shift.wait(20)
    shift.do("GT", "diary_note", note="Cattle gone", happened_at="10:10", late_reason="Telephone rang")
    shift.do("BN", "diary_note", note="Cattle seen")
    shift.do("GT", "advise_gate", train="Ballast-7", gate="LC-13")
    shift.do("GT", "gate_closed", train="Ballast-7", gate="LC-13", pn=44, gateman="Ramulu")
    shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")
    shift.do("BN", "give_line_clear", train=TRAIN, side="GT", approach_clear=True)
    shift.attempt("GT", "receive_line_clear", train=TRAIN, side="BN", pn=85)
    shift.attempt("GT", "cross_check_trains", side="BN", station_master="Unheard", pns=[86, 87])
    shift.coming_from_chz("77674")
    shift.attempt("GT", "train_arrived", train="77674", side="CHZ", line="5", complete=True, guard="Guard", guard_pn=61)
    paper = {"form": "T/806", "train": "77674", "route": "CHZ-5", "issued_at": "10:00", "issued_by": "SM"}
    shift.attempt("GT", "handwritten_authority", **paper, live=False, reason="Outage", particulars="Gateman's P.N. 62")
    return shift


@pytest.fixture
def shift(db):
    with clock.stopped_at(datetime(2026, 3, 2, 10, 0, tzinfo=clock.INDIA)):
        yield build_once(a_busy_hour)


def search(name="entries", user="inspector", **query):
    return list(DATASETS[name].find(Staff.objects.get(username=user), query))


@pytest.fixture(params=["just written", "indexed"])
def _either_way(request, shift):
    if request.param == "indexed":
        index.catch_up()


@pytest.mark.usefixtures("_either_way")
def test_words_are_found_whole_in_any_case_or_script_and_are_never_syntax():
    expected = {
        **dict.fromkeys(["कोहरा", "50 घना", "दृश्\u200dयता"], NOTES[:1]),
        "மூடுபனி": NOTES[1:2],
        **dict.fromkeys(["line CATTLE", 'o\'brien "100%"', "-cattle* (2)\\"], NOTES[2:3]),
        "पे\u095c": NOTES[3:],
        "telephone": ["Cattle gone Entered late: Telephone rang."],
        "ramulu": ["Gate LC-13 shut for train BALLAST-7, says Ramulu."],
        "unheard": ["Refused: cross-check the last three trains."],  # typed, and not in its sentence
        "not the PN that BN gave": [f"Refused: receive line clear for train {TRAIN}."],
        **{text: [] for text in ("कहर", "कोहरे", "catt%", "cattle OR कोहरा", "x'; DROP TABLE register_term")},
    }
    assert {text: [entry.text for entry in search(text=text)] for text in expected} == expected


@pytest.mark.usefixtures("_either_way")
def test_every_pn_is_found_whether_given_heard_tried_or_on_paper():
    def found(name, pn, column):
        return [getattr(row, column) for row in search(name, station="GT", pn=str(pn))]

    assert {pn: found("entries", pn, "action") for pn in (25, 44, 61, 62, 85, 87)} == {
        25: ["give_line_clear", "gate_closed", "advise_gate"],  # the second 25 was cancelled for the line clear
        44: ["gate_closed"],
        61: ["train_arrived"],
        62: ["handwritten_authority"],
        85: ["receive_line_clear"],
        87: ["cross_check_trains"],
    }
    assert [found("private-numbers", pn, "value") for pn in (44, 61, 85)] == [[25], [33], []]
    assert [number.pn_received for number in search("private-numbers", station="GT")] == [61, None, None, 44]
    assert found("refusals", 86, "action") == ["cross_check_trains"]
    assert found("authorities", 62, "form") == ["T/806"]


def test_each_field_that_takes_a_pn_is_searched():
    fields = (each for action in ACTIONS.values() for each in action.model_fields.items())
    assert {name for name, info in fields if ask_of(info).widget == "pn" or "pn" in name} == set(PN_FIELDS)


def test_a_pn_is_read_from_text_only_where_it_is_called_one():
    text = "PN 11, P.N. No. 12, private number 13 (Thirteen), पी.एन. १४, pn15; PN sheet 16, PN 170, line 18"
    assert pns_named(words_in(text)) == ["11", "12", "13", "14", "15"]


@pytest.mark.usefixtures("_either_way")
def test_a_search_tells_no_secret():
    """GT has yet to hear the 58 that BN gave, and its sheet's 34 is unused."""
    save_staff("at.gt", name="Inspector", role="inspector", stations=["GT"])
    assert len(search(pn="58")) == 1
    assert [search(user="at.gt", **{name: pn}) for name in ("pn", "text") for pn in ("58", "34")] == [[]] * 4
    assert search(user="at.gt", text="cattle seen") == search(user="at.gt", station="BN", text="cattle") == []


def test_a_term_added_later_joins_those_already_indexed(shift):
    shift.do("BN", "advise_gate", train=TRAIN, gate="LC-22")
    index.catch_up()
    shift.do("BN", "gate_closed", train=TRAIN, gate="LC-22", pn=90, gateman="Gateman")
    for _ in range(2):
        assert [number.value for number in search("private-numbers", pn="90", gate="LC-22", staff="bn.sm1")] == [59]
        index.catch_up()


@pytest.mark.parametrize("query", ["", "staff=gt.sm1", "text=train&outcome=accepted"])
def test_pages_run_both_ways_in_order_of_time_across_stations_and_blocks(shift, api, monkeypatch, query):
    monkeypatch.setattr(NewestFirst, "page_size", 3)
    monkeypatch.setattr(index, "BLOCK", 2)
    monkeypatch.setattr(reading, "_IN_ONE_QUERY", 3)
    for minute in range(5):
        shift.wait(17)
        shift.do("GT" if minute % 2 else "BN", "diary_note", note="No train")
        if minute == 2:
            index.catch_up()
    entries = Entry.objects.order_by("-at", "-id")
    if "staff" in query:
        entries = entries.filter(username="gt.sm1")
    elif query:
        entries = entries.filter(text__iregex="(^| )train[ .]?( |$)", outcome="accepted")
    inspector, pages = api("inspector"), [{"next": f"/api/v1/entries/?{query}"}]
    while pages[-1]["next"]:
        pages.append(inspector.get(pages[-1]["next"]).json())
    assert [row["hash"] for page in pages[1:] for row in page["results"]] == [entry.hash for entry in entries]
    for earlier, later in pairwise(pages[1:]):
        assert inspector.get(later["previous"]).json()["results"] == earlier["results"]


def test_the_page_the_api_and_the_command_all_search(shift, api, client):
    client.force_login(shift.user("inspector"))
    call_command("query", "entries", "--user", "inspector", "--text", "कोहरा", stdout=(printed := io.StringIO()))
    page, answer = client.get("/records/entries/?text=कोहरा"), api("inspector").get("/api/v1/entries/?text=कोहरा")
    for text in (page.text, answer.text, printed.getvalue()):
        assert (NOTES[0] in text, NOTES[1] in text) == (True, False)


def test_a_gate_that_the_layout_has_dropped_can_still_be_asked_for(shift):
    shift.station().gates.filter(code="LC-13").update(code="LC-99")
    assert [entry.action for entry in search(gate="lc-13")] == ["gate_closed", "advise_gate"]


def test_a_train_is_found_by_any_spelling(shift):
    shift.attempt("BN", "diary_note", note="Next day")
    tamper("UPDATE register_entry SET train = 'BALLAST \u20137' WHERE text = 'Next day'")
    assert spellings_of("BALLAST7") == ["BALLAST \u20137", "BALLAST-7", "BALLAST7"]
    assert len(search(train="ballast 7")) == 3


def test_the_worker_indexes_a_little_at_a_time(shift, monkeypatch):
    monkeypatch.setattr(index, "STRETCH", 5)
    monkeypatch.setattr(index, "IN_A_TICK", 10)
    before = index.gaps()
    schedule.tick()
    assert before != index.gaps() != []
    for _ in range(5):
        index.keep_up()
    assert index.gaps() == []


def test_a_page_catches_up_unless_another_is_doing_so_or_the_disk_is_full(shift, api, monkeypatch):
    def full(*_):
        raise OperationalError

    monkeypatch.setattr(index, "LEFT_UNINDEXED", 5)
    monkeypatch.setattr(index, "_WAIT_SECONDS", 0)
    inspector, address = api("inspector"), "/api/v1/entries/?text=cattle"
    with index._catching_up:
        assert "The search index is being made" in inspector.get(address).text
    with monkeypatch.context() as patch:
        patch.setattr(index, "_add", full)
        assert len(inspector.get(address).json()["results"]) == 3
    assert len(inspector.get(address).json()["results"]) == 3
    assert index.gaps() == []


def test_reindex_tells_of_and_mends_an_index_that_hides_entries(shift):
    call_command("reindex", stdout=io.StringIO())
    Term.objects.filter(term=index.term_number("entries", "text कोहरा")).delete()
    assert search(text="कोहरा") == []
    assert NOTES[0] in [entry.text for entry in search()]
    with pytest.raises(CommandError, match="at GT"):
        call_command("reindex")
    assert len(search(text="कोहरा")) == 1
    call_command("reindex", stdout=io.StringIO())


def test_a_damaged_entry_does_not_stop_the_search_of_others(shift):
    tamper("UPDATE register_entry SET details = '7' WHERE action = 'gate_closed'")
    index.catch_up()
    assert len(search(text="cattle")) == 3


def test_a_stored_folder_is_searchable_once_it_is_opened(db, tmp_path):
    file = shutil.copy(Path(__file__).parents[1] / "stored" / "format-1" / "railops.sqlite3", tmp_path)
    with sqlite_database(Path(file)):
        make_ready()
        index.catch_up()
        assert [paper.form for paper in search("authorities", "gt.sm1", point="14", gate="LC-12")] == ["T/510"]
        assert [entry.action for entry in search("gate-exchanges", "gt.sm1", form="T/510", text="shut")] == [
            "gate_closed"
        ]
