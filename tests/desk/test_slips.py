"""What the desk does about slips, with no script."""

from datetime import timedelta
from html import unescape
from html.parser import HTMLParser

import pytest

from railops import clock
from railops.timetable.models import Train
from tests.shift import TRAIN, Shift

DESK = "/stations/GT/"


class Page(HTMLParser):
    """Its forms: what each would send, its buttons, and which of them is dark."""

    def __init__(self, response):
        super().__init__()
        self.text, self.forms, self._form = unescape(response.text), [], None
        self.feed(response.text)

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        if tag == "form":
            self._form = has | {"fields": {}, "buttons": [], "dark": []}
            self.forms.append(self._form)
        elif tag == "input" and self._form and has.get("type") != "checkbox":
            self._form["fields"][has.get("name")] = has.get("value", "")
        elif tag == "button" and self._form:
            self._form["buttons"].append(has.get("value"))
            self._form["dark"] += [has.get("value", "")] if "primary" in has.get("class", "") else []

    def all(self, action):
        return [form for form in self.forms if form.get("action", "").endswith(f"/{action}/")]

    def form(self, action):
        return self.all(action)[0]


@pytest.fixture
def shift(db):
    return Shift(sheets={code: [list(range(61, 91))] for code in ("GT", "BN")})


@pytest.fixture
def desk(shift, client):
    client.force_login(shift.user("gt.sm1"))
    return client


def send(desk, action, **fields):
    return Page(desk.post(f"{DESK}actions/{action}/", fields, follow=True))


def test_only_a_step_that_needs_confirming_and_has_nothing_to_type_asks_to_be_sure(shift, desk):
    shift.do("GT", "give_line_clear", train="BALLAST 7", side="CHZ", approach_clear=True)
    shift.line_clear("BN", "GT")
    shift.do("BN", "train_entered", train=TRAIN, side="GT")
    page = Page(desk.get(DESK))
    asked = {form["fields"]["with"]: "_sure" in form["fields"] for form in page.all("acknowledge_entry")}
    assert asked == {"CHZ": True, "BN": False}
    assert "To be sure, type T7" in page.text
    shift.attempt("GT", "obstruction_danger", side="BN", reason="Cattle")
    assert "To be sure, type BN" in desk.get(DESK).text


def test_the_dark_button_is_one_that_would_be_accepted(shift, desk):
    shift.coming_from_chz()
    shift.do("GT", "place_train", train="11111", line="1")
    assert Page(desk.get(DESK)).form("train_arrived")["dark"] == ["3"]
    shift.attempt("GT", "record_failure", gear="point 13", cause="Broken")
    page = Page(desk.get(DESK))
    assert (page.form("train_arrived")["dark"], "data-key" in page.form("train_arrived")) == ([], False)
    assert "Not allowed now" in page.text

    shift.do("BN", "ask_line_clear", train="22222", side="GT")
    assert Page(desk.get(DESK)).all("give_line_clear")[-1]["dark"] == [""]
    shift.attempt("GT", "obstruction_danger", side="BN", reason="Cattle")
    assert Page(desk.get(DESK)).all("give_line_clear")[-1]["dark"] == []


def test_looking_ahead_tells_nothing_about_a_secret_pn(db, client):
    shift = Shift(sheets={"BN": [[11, 10]]})
    client.force_login(shift.user("gt.sm1"))
    shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")
    shift.do("BN", "give_line_clear", train=TRAIN, side="GT", approach_clear=True)
    assert Page(client.get(DESK)).form("receive_line_clear")["dark"] == [""]


def test_a_train_name_is_questioned_only_if_it_is_unknown_and_nearly_a_live_one(shift, desk):
    shift.do("GT", "place_train", train=TRAIN, line="1")
    shift.do("GT", "place_train", train="BALLAST 7", line="3")
    Train.objects.create(number="57652")

    def questioned(train):
        return "Which train do you mean" in desk.get(f"{DESK}checklist/", {"train": train, "route": "3-BN"}).text

    assert all(map(questioned, ["57661", "5765", "576511", "balast7"]))
    assert not any(map(questioned, [TRAIN, "57652", "57662", "ballast-7", "-"]))
    made = shift.station().entries.count()
    page = send(desk, "place_train", train="57661", line="4")
    assert shift.station().entries.count() == made
    meant, another = (form["fields"] for form in page.all("place_train")[:2])
    assert meant["train"] == TRAIN
    assert "Train 57661 stands on line 4" in send(desk, "place_train", **another).text
    assert "57662 stands" in send(desk, "correct_entry", entry=made + 1, reason="Wrong train", train="57662").text
    assert "has divided" in send(desk, "train_divided", train="57751", **{"with": "BN"}).text


def test_our_own_pn_stays_in_view_and_is_questioned_as_the_reply(shift, desk):
    def in_view(address=DESK):
        return [form["fields"]["entry"] for form in Page(desk.get(address)).all("spoken")]

    advice = shift.do("GT", "advise_gate", train=TRAIN, gate="LC-12")
    given = shift.do("GT", "give_line_clear", train=TRAIN, side="CHZ", approach_clear=True)
    assert in_view() == in_view("/password/") == [str(advice["entry"]), str(given["entry"])]
    page = send(desk, "gate_closed", train=TRAIN, gate="LC-12", pn=advice["pn"], gateman="Gateman")
    assert f"{advice['pn']} is your own PN" in page.text
    assert not shift.station().entries.filter(action="gate_closed").exists()
    assert "shut for train" in send(desk, "gate_closed", **page.form("gate_closed")["fields"]).text
    assert in_view() == [str(given["entry"])]
    with clock.stopped_at(clock.now() + timedelta(minutes=31)):
        assert in_view() == []
    shift.attempt("GT", "obstruction_danger", side="CHZ", reason="Cattle")
    assert in_view() == []


def test_every_page_of_those_posted_at_the_station_has_its_alarms(shift, client):
    shift.attempt("GT", "obstruction_danger", side="CHZ", reason="Cattle")
    for user, sees in (("gt.sm1", True), ("gt.sm2", True), ("inspector", True), ("bn.sm1", False)):
        client.force_login(shift.user(user))
        for address in ("/records/authorities/", "/password/", "/?strip"):
            text = client.get(address).text
            assert ('role="alert"' in text and "Cattle" in text) == sees, (user, address)
            assert ("obstruction_danger" in text) == user.endswith("sm1")


def test_a_gate_and_clamps_are_shown_until_they_are_released(shift, desk):
    shift.t510()
    assert "Still to release" not in desk.get(DESK).text
    shift.do("GT", "train_arrived", train=TRAIN, side="CHZ", line="5", complete=True)
    shift.do("GT", "train_out", train=TRAIN, side="CHZ", signals_on=True)
    shift.wait(250)
    shift.coming_from_chz("11111")  # a later movement clears old records away
    shift.do("GT", "train_arrived", train="11111", side="CHZ", line="1", complete=True)
    with clock.stopped_at(clock.now() + timedelta(minutes=250)):
        page = Page(desk.get(DESK))
        assert "Road closed for 4 h 10 min" in page.text
        assert [form["fields"]["point"] for form in page.all("record_point")] == ["11", "12", "13", "14"]
        for form in page.all("record_point"):
            send(desk, "record_point", **form["fields"], position="normal")
        assert "Still to release" not in send(desk, "allow_gate_open", **page.form("allow_gate_open")["fields"]).text


def test_the_reliever_reads_what_is_open_before_the_form(shift, client):
    shift.do("GT", "block_line", line="4", reason="Wagon")
    shift.do("GT", "hand_over", to="gt.sm2", counters="12 and 34")
    client.force_login(shift.user("gt.sm2"))
    for address in (DESK, f"{DESK}actions/take_charge/"):
        before_the_form = client.get(address).text.split('id="take_charge"')[0]
        assert "Line 4 is blocked" in before_the_form
        assert "Counters: 12 and 34" in before_the_form


def test_a_refused_form_keeps_what_was_typed(shift, desk):
    page = send(desk, "gate_closed", train=TRAIN, gate="LC-12", pn="44", gateman="Keep me")
    assert "Refused" in page.text
    assert page.form("gate_closed")["fields"].items() >= {"train": TRAIN, "pn": "44", "gateman": "Keep me"}.items()
    shift.attempt("GT", "obstruction_danger", side="BN", reason="Cattle")
    page = send(desk, "ask_line_clear", train="33333", _next=DESK, **{"with": "BN"})
    assert {form["fields"]["with"]: form["fields"]["train"] for form in page.all("ask_line_clear")} == {
        "CHZ": "",
        "BN": "33333",
    }


def test_an_entry_is_struck_out_with_a_ready_reason_only_if_it_can_be(shift, desk):
    def offered(entry):
        return Page(desk.get(f"{DESK}actions/correct_entry/", {"entry": entry}))

    placed = shift.do("GT", "place_train", train=TRAIN, line="1")["entry"]
    strike = offered(placed).form("correct_entry")
    assert "Struck out" in send(desk, "correct_entry", **strike["fields"], _reason=strike["buttons"][1]).text
    again = offered(placed)
    assert "This entry cannot be struck out" in again.text
    assert len(again.all("correct_entry")) == 1
