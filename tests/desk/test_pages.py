import re
from datetime import timedelta

import pytest
from django.utils.html import strip_tags

from railops import clock
from railops.authorities.models import Authority
from railops.staff.models import ApiToken
from railops.staff.roster import save_staff
from railops.workflow.actions import ACTIONS
from tests.shift import TRAIN, Shift, pdf_pages

BOOKS = [
    "",
    "actions/",
    "register/",
    "books/tsr-BN/",
    "books/gates/",
    "books/used-numbers/",
    "books/diary/",
    "private-numbers/",
    "timetable/",
    "checklist/",
]


def station_pages(authority=None):
    pages = [*BOOKS, f"checklist/?train={TRAIN}&route=3-BN"]
    pages += ["books/diary.pdf"] if authority else []
    pages += [f"authorities/{authority.pk}/", f"authorities/{authority.pk}/copy.pdf"] if authority else []
    return [f"/stations/GT/{page}" for page in pages]


@pytest.fixture
def desk(shift, client):
    client.force_login(shift.user("gt.sm1"))
    return client


@pytest.mark.parametrize(
    ("user", "status"),
    [(None, 302), ("gt.sm1", 200), ("gt.sm2", 200), ("inspector", 200), ("bn.sm1", 403), ("admin", 403)],
)
def test_who_may_read_a_station(shift, client, user, status):
    save_staff("admin", name="Administrator", role="administrator", stations=["GT"])
    pages = station_pages(shift.t510())
    if user:
        client.force_login(shift.user(user))
    assert {page: client.get(page).status_code for page in pages} == dict.fromkeys(pages, status)
    assert ("T/510 No. 1" in client.get("/records/authorities/").text) == (status == 200)
    assert client.get("/", follow=True).status_code == 200


def test_every_action_has_a_page_for_its_role_alone(shift, client):
    for user in ("gt.sm1", "inspector"):
        client.force_login(shift.user(user))
        for name, action in ACTIONS.items():
            page = client.get(f"/stations/GT/actions/{name}/", follow=True)
            assert page.status_code == (200 if action.role == shift.user(user).role else 403), name


def test_signing_in_ignores_the_case_of_the_name(shift, client):
    save_staff("gt.sm1", password="a long password")
    assert "do not match" in client.post("/login/", {"username": "gt.sm1", "password": "wrong"}).text
    page = client.post("/login/", {"username": "GT.SM1", "password": "a long password"}, follow=True)
    assert page.redirect_chain[-1][0] == "/stations/GT/"


def test_a_form_sent_twice_issues_once(shift, desk):
    body = shift.ready_for_t510() | {"_key": "14"}
    first, second = (desk.post("/stations/GT/actions/issue/", body) for _ in range(2))
    assert first.url == second.url
    assert shift.station().entries.filter(action="issue").count() == Authority.objects.count() == 1


def test_bad_input_comes_back_with_what_was_typed(desk):
    page = desk.post(
        "/stations/GT/actions/gate_closed/", {"train": TRAIN, "gate": "LC-12", "pn": "7", "gateman": "Keep me"}
    )
    assert page.status_code == 400
    assert "Gateman&#39;s PN: must be a two-digit number" in page.text
    assert 'value="Keep me"' in page.text
    garbled = {"train": "\0", "with": "\0", "pn": "44"}
    assert desk.post("/stations/GT/actions/receive_line_clear/", garbled).status_code == 400


def test_an_action_never_leads_off_the_station(desk):
    body = {"train": TRAIN, "line": "1", "_next": "//elsewhere.example/stations/GT/"}
    assert desk.post("/stations/GT/actions/place_train/", body).url.startswith("/stations/GT/?said=")


def test_a_print_is_logged_and_cannot_be_opened_again_later(shift, desk):
    authority = shift.t510()
    assert desk.get(f"/stations/GT/authorities/{authority.pk}/print-1.pdf").status_code == 302
    url = desk.post("/stations/GT/actions/print_authority/", {"authority": authority.pk}).url
    assert "COPY" not in pdf_pages(desk.get(url).content)[0]
    with clock.stopped_at(clock.now() + timedelta(minutes=3)):
        assert desk.get(url).status_code == 302


def test_the_register_shows_ink_author_and_time(shift, desk):
    at = clock.book_time(clock.now() + timedelta(days=1)).replace(hour=10, minute=4, second=1)
    with clock.stopped_at(at):
        shift.attempt("GT", "train_entered", train=TRAIN, side="BN")
    page = desk.get("/stations/GT/register/", {"date": at.date()}).text
    [(ink, row)] = re.findall(r'<tr id="entry-\d+" class="(\w+)">(.*?)</tr>', page, re.DOTALL)
    assert ink == "red"
    assert all(part in row for part in ("10:05", "left without line clear", "Station Master 1, GT"))


def test_typed_text_stays_text(shift, desk):
    name = "<script>alert(1)</script>"
    pages = [*station_pages(shift.t510(train="<B>1", by=name)), "/records/authorities/"]
    texts = [desk.get(page).text for page in pages if not page.endswith(".pdf")]
    assert not any("<script>alert" in text or "<B>1" in text for text in texts)
    assert "&lt;script&gt;alert" in texts[-1]


def test_no_page_loads_from_elsewhere(shift, desk):
    for page in station_pages():
        response = desk.get(page)
        assert not re.search(r"(src|href)=\"(https?:)?//", response.text)
        assert "default-src 'self'" in response["Content-Security-Policy"]


def test_a_pn_is_hidden_until_it_is_read_back_and_unused_ones_always(db, client):
    with clock.stopped_at(clock.now().replace(year=2030, month=1, day=1, hour=6, minute=0, second=0)):
        shift = Shift(sheets={"BN": [[87, 93]], "GT": [[79, 97]]})
        token = ApiToken.make(shift.user("gt.sm1"))

        def numbers_seen(user="gt.sm1", code="GT"):
            client.force_login(shift.user(user))
            texts = [
                strip_tags(client.get(page.replace("/GT/", f"/{code}/").replace(f"tsr-{code}", "tsr-GT")).text)
                for page in station_pages()[:-1]
            ]
            for row in client.get("/api/v1/entries/", headers={"Authorization": f"Token {token}"}).json()["results"]:
                texts += [row["text"], str(row["pn"]), str(row["reasons"])]
            return set(re.findall(r"\b(87|93|79|97)\b", " ".join(texts)))

        shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")
        shift.do("BN", "give_line_clear", train=TRAIN, side="GT", approach_clear=True)
        shift.attempt("GT", "receive_line_clear", train=TRAIN, side="BN", pn=11)
        assert numbers_seen() == set()
        assert numbers_seen("inspector", "BN") == {"87"}
        shift.do("GT", "receive_line_clear", train=TRAIN, side="BN", pn=87)
        assert numbers_seen() == {"87"}
        assert not any(
            "93" in str(entry.details) for entry in shift.station("BN").entries.filter(action="supply_pn_sheet")
        )
