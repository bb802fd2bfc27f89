"""Nothing that RailOps says is without its Hindi, and nothing that a person typed is given any."""

import ast
import inspect
import re
import sys
from urllib.parse import parse_qs, urljoin, urlsplit

import pytest
from django.test import Client

from railops.database import sqlite_database
from railops.drills.demo import SAMPLE, demo_drill
from railops.management.commands.translate import updated
from railops.management.extraction import all_uses
from railops.messages import blanks_of
from railops.staff.models import Staff
from railops.translations import po_file
from railops.translations.languages import SHIPPED
from railops.workflow.actions import ACTIONS
from tests.pages import leaks, unmarked
from tests.shift import LAYOUT, TRAIN

UPDATE = "Run `railops translate railops/locale/hi.po`, and fill in each empty msgstr"


@pytest.fixture(scope="module")
def uses():
    return list(all_uses())


def test_every_message_has_its_hindi(uses):
    hindi = po_file.read(SHIPPED / "hi.po", "hi")
    entries = ((use, hindi.get(use.english, use.sense or None)) for use in uses if "hi" not in use.translated_into)
    missing = {f"{use.file}: {use.english}" for use, entry in entries if not (entry and po_file.is_translated(entry))}
    assert len(uses) > 2000
    assert missing == set(), UPDATE


def test_the_hindi_file_has_no_message_that_is_out_of_use():
    ids = {(entry.id, entry.context) for entry in po_file.read(SHIPPED / "hi.po", "hi")}
    assert ids <= {(entry.id, entry.context) for entry in updated(po_file.read(SHIPPED / "hi.po", "hi"))}, UPDATE


def test_no_english_is_left_unmarked():
    assert list(unmarked.everywhere()) == []


def test_unmarked_english_is_found():
    code = 'a = msg("Gate {gate} is shut", gate="no gate")\nb = f"Train {a} is out"\nc = "A key"  # English only'
    assert [text for _, text in unmarked.in_code(code)] == ["'no gate'", "f'Train {a} is out'"]
    template = '<a title="Go back">{{ "Day"|tr }} and night</a>{{ x or "No train" }}'
    assert [text for _, text in unmarked.in_template(template)] == ["Go back", "and night", "No train"]


def test_each_message_is_given_its_blanks(uses):
    given = (use for use in uses if use.blanks_given)
    assert [
        use for use in given if use.blanks_given - {"count"} != {*blanks_of(use.plural or use.english)} - {"count"}
    ] == []


def test_an_action_has_a_field_for_each_blank_that_it_leaves_to_them():
    kinds = {kind for action in ACTIONS.values() for kind in action.__mro__ if kind.__module__.startswith("railops")}
    trees = {name: ast.parse(inspect.getsource(sys.modules[name])) for name in {kind.__module__ for kind in kinds}}
    wanted = {
        (kind, blank)
        for kind in kinds
        for definition in trees[kind.__module__].body
        if getattr(definition, "name", "") == kind.__name__
        for call in ast.walk(definition)
        if isinstance(call, ast.Call) and ast.unparse(call.func) == "self.msg"
        for blank in {*blanks_of(call.args[0].value)} - {keyword.arg for keyword in call.keywords}
    }
    assert len(wanted) > 50
    assert {(kind, name) for kind, name in wanted if name not in kind.model_fields and not hasattr(kind, name)} == set()


def in_hindi(user=None):
    client = Client()
    if user:
        client.force_login(user)
    client.post("/preferences/", {"language": "hi"})
    return client


@pytest.mark.parametrize("typed", ["OHE work. Gate is shut.", "Mohd. Ali", "Gate is shut", "{train} <b>Day</b> {"])
def test_what_was_typed_is_never_translated(shift, typed):
    shift.do("GT", "block_line", line="4", reason=typed)
    shift.shut("GT", "LC-12", gateman=typed)
    shift.do("GT", "diary_note", note=typed)
    client = in_hindi(shift.user("gt.sm1"))
    shown = [text for text in leaks.Page(client.get("/stations/GT/register/").text).texts if typed.rstrip(".") in text]
    assert len(shown) == 3
    assert sum("फाटक LC-12" in text for text in shown) == sum("लाइन 4" in text for text in shown) == 1


def test_the_register_is_written_and_hashed_in_english_whatever_the_desk_shows(shift):
    body = shift.ready_for_t510()
    page = in_hindi(shift.user("gt.sm1")).post("/stations/GT/actions/issue/", body, follow=True)
    assert re.search(f"गाड़ी {TRAIN} के लिए T/510 .* जारी", page.text)
    entry = shift.station().entries.get(action="issue")
    assert entry.text.startswith(f"T/510 No. 1 issued for train {TRAIN}.")
    assert entry.text in entry.canonical


def test_a_program_gets_english(shift, api):
    client = api("gt.sm1")
    client.cookies["language"] = "hi"
    answer = client.post("/api/v1/stations/GT/actions/advise_gate/", {}, HTTP_ACCEPT_LANGUAGE="hi")
    assert answer.json()["reasons"][0]["message"] == "train: is missing"


def kind_of(address):
    """The same for pages that differ only in their station, day or number."""
    url = urlsplit(address)
    return re.sub(r"/stations/\w+|(?<=/staff/)\d+", "", url.path), *sorted(parse_qs(url.query))[:2]


def pages_from(client, *addresses):
    """One page of each kind that links lead to."""
    waiting, seen = list(addresses), set()
    while waiting:
        address = waiting.pop(0)
        if kind_of(address) not in seen and not re.search(r"\.(pdf|csv|xlsx|yaml|pem|jsonl)$", urlsplit(address).path):
            seen.add(kind_of(address))
            page = client.get(address, follow=True)
            if page["Content-Type"].startswith("text/html"):
                yield address, page.text
                waiting += [urljoin(address, link) for link in leaks.Page(page.text).links]


@pytest.mark.parametrize("username", [None, "gt.sm1", "inspector", "admin"])
def test_no_page_of_the_demonstration_has_english_that_nobody_typed(db, settings, tmp_path, demonstration, username):
    settings.DATA_DIR = demonstration.copy_to(tmp_path)
    steps = [step.model_extra for step in demo_drill().script.steps]
    timetable = re.split("[,\n]", (SAMPLE / "timetable.csv").read_text(encoding="utf-8"))
    with sqlite_database(tmp_path / "railops.sqlite3"):
        typed = leaks.Typed(*leaks.names_on_record(), *leaks.strings_in(steps), *leaks.typed_in(LAYOUT), *timetable)
        client = in_hindi(Staff.objects.filter(username=username).first())
        pages = dict(
            pages_from(client, "/", "/check/", "/check/WRONG/", "/last-known/", "/nowhere/", "/administration/")
        )
        english = {text: address for address, html in pages.items() for text in leaks.on_page(html, typed)}
    assert len(pages) > (12 if username else 5)
    assert english == {}
