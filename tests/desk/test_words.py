"""The desk in a reader's own language: our words change, and nothing that is typed or posted back does."""

import re
from html import unescape

import pytest
from django.template import engines

from railops import translations
from railops.desk.forms import build_form, fields_of, label_of
from railops.layout.yard import yard_of
from railops.messages import Message, msg, translated
from railops.staff.roster import save_staff
from railops.workflow.actions import ACTIONS
from tests.desk.test_slips import DESK, Page, send
from tests.processes import ROOT
from tests.shift import TRAIN

TYPED = ("OHE work. Gate is shut.", "Mohd. Ali", "Pressed by mistake")


@pytest.fixture
def desk(shift, client):
    client.force_login(shift.user("gt.sm1"))
    client.cookies["language"] = "hi"
    return client


def in_hindi(message):
    with translations.speaking("hi"):
        hindi = translated(message)
    assert hindi != message
    return hindi


def test_every_field_of_every_action_has_a_label_that_can_be_translated():
    labels = {(name, field): label_of(action, field) for name, action in ACTIONS.items() for field in fields_of(action)}
    assert [place for place, label in labels.items() if not isinstance(label, Message)] == []


def test_what_was_typed_comes_out_unchanged(shift, desk):
    for text in TYPED:
        shift.do("GT", "block_line", line="4", reason=text)
        for address in (DESK, f"{DESK}register/"):
            assert text in unescape(desk.get(address).text)
        shift.do("GT", "clear_line", line="4")


def test_a_form_posts_the_same_values_in_every_language(shift, desk):
    paper = shift.t510()
    shift.do("GT", "place_train", train="11111", line="3")
    addresses = ["", "catch-up/", "actions/record_failure/", f"authorities/{paper.pk}/"]
    addresses += ["checklist/?train=11111&route=shunt-1-ahead", "checklist/?form=T/351"]

    def values(language, address):
        desk.cookies["language"] = language
        page = desk.get(DESK + address).text
        return re.findall(r'(?<!"csrfmiddlewaretoken")(?<!"language") value="([^"]*)"', page)

    for address in addresses:
        assert values("hi", address) == values("en", address) != [], address


def test_a_suggested_value_stays_in_english_and_is_explained(shift):
    suggested = {"reason": msg("Wrong line")}
    [box] = build_form(ACTIONS["block_line"], yard_of(shift.station()), suggested=suggested, omit=["line"]).usual_inputs
    template = engines["jinja2"].get_template("desk/parts/input.html")
    assert "<small>" not in template.render({"input": box})
    with translations.speaking("hi"):
        html = template.render({"input": box})
    assert 'value="Wrong line"' in html
    assert f"Wrong line = {in_hindi(box.value)}" in html


def test_a_ready_reason_is_recorded_in_english_and_shown_in_the_readers_language(shift, desk):
    placed = shift.do("GT", "place_train", train=TRAIN, line="1")["entry"]
    strike = Page(desk.get(f"{DESK}actions/correct_entry/", {"entry": placed})).form("correct_entry")
    page = send(desk, "correct_entry", **strike["fields"], _reason=strike["buttons"][1])
    assert "Pressed by mistake" in shift.station().entries.get(corrects=placed).text
    assert in_hindi(msg("Pressed by mistake")) in page.text
    assert "Pressed by mistake" not in page.text


def test_a_fault_names_its_field_by_its_label_in_the_readers_language(desk):
    page = send(desk, "gate_closed", train=TRAIN, gate="LC-12", pn="7", gateman="Mohd. Ali")
    [fault] = re.findall(r'data-fields="pn">.*?<li>(.*?)</li>', page.text, re.DOTALL)
    assert fault.startswith(in_hindi(label_of(ACTIONS["gate_closed"], "pn")))
    assert not re.search("[a-z]", fault)


def test_a_fault_in_a_new_password_is_in_the_readers_language(desk):
    save_staff("gt.sm2", password="a long password")
    desk.post("/logout/")
    desk.post("/login/", {"username": "gt.sm2", "password": "a long password"})
    for old, new, again in (("wrong", "one", "two"), ("a long password", "qwerty", "qwerty")):
        page = desk.post("/password/", {"old_password": old, "new_password1": new, "new_password2": again}).text
        faults = re.findall(r'<p class="notice refused" role="alert">(.*?)</p>', page)
        assert len(faults) == 2
        assert not re.search("[a-z]", "".join(faults))


def test_a_template_translates_a_things_name_and_escapes_what_fills_a_blank():
    class Thing:
        def __str__(self):
            return msg("Gate {gate}", gate="<i>")

    source = '{{ thing }}|{{ thing|truncatechars(5) }}|{{ thing|english }}|{{ "Gate {gate}"|tr(gate="{<i>}") }}'
    with translations.speaking("hi"):
        html = engines["jinja2"].from_string(source).render({"thing": Thing()})
    assert html.split("|") == ["फाटक &lt;i&gt;", "फाटक…", "Gate &lt;i&gt;", "फाटक {&lt;i&gt;}"]


def test_every_other_language_is_offered_by_its_own_name(db, client, settings, tmp_path):
    def offered():
        page = client.get("/check/").text
        return re.findall(r'name="language" value="(\w+)" lang="\1">(.*?)<', page), 'class="languages"' in page

    assert offered() == ([("hi", "हिन्दी")], False)
    (tmp_path / "te.po").write_text('msgid "Language"\nmsgstr "భాష"\n', encoding="utf-8")
    settings.TRANSLATIONS_DIR = tmp_path
    assert offered() == ([("hi", "हिन्दी"), ("te", "తెలుగు")], True)
    client.post("/preferences/", {"language": "te"})
    assert offered() == ([("en", "English"), ("hi", "हिन्दी")], True)
    assert "<summary>భాష</summary>" in client.get("/check/").text


def test_the_styles_load_every_indian_font_that_is_shipped():
    styles = (ROOT / "railops/pages/static/railops/railops.css").read_text(encoding="utf-8")
    shipped = {file.name for file in (ROOT / "railops/printing/fonts").glob("NotoSans[A-Z]*.ttf")}
    assert set(re.findall(r"url\(\.\./fonts/(.+?)\); unicode-range", styles)) == shipped
