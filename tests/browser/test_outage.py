"""The server stops in the middle of a crossing at VLG. Both desks finish it on paper, and write it up."""

from datetime import timedelta

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.db import transaction
from playwright.sync_api import expect

from railops import clock
from railops.audit.books import train_signal_register
from railops.drills import training
from railops.layout.yard import yard_of
from railops.register import reserve_sheets
from railops.register.models import Alarm
from railops.staff.models import Staff
from railops.workflow.reading import Reading
from railops.workflow.standing import open_matters
from tests.browser.conftest import Desk
from tests.chromium import close_contexts
from tests.processes import free_port, web_process
from tests.shift import Shift, codes

NUMBERS = [25, 32]  # on the reserve sheet too, so that paper gives what RailOps would have drawn
DOWN, UP = "57651", "57652"
BOOKS = (("NRDP", "VLG"), ("VLG", "NRDP"), ("VLG", "RMNP"))


class Crossing:
    def __init__(self):
        self.start = clock.book_time(clock.now() - timedelta(hours=1))
        with clock.stopped_at(self.start):
            self.shift = Shift(sheets={"NRDP": [NUMBERS]})
            self.shift.do("NRDP", "issue_reserve_sheet", user="inspector")

    def at(self, minute, code, action, train, far, **body):
        with clock.stopped_at(self.start + timedelta(minutes=minute)):
            return self.shift.do(code, action, train=train, side=far, **body)

    def times(self, *minutes):
        return "".join(f"{self.start + timedelta(minutes=minute):%H%M}" for minute in minutes)

    def send(self, minute, train, sender, receiver, token):
        self.at(minute, sender, "ask_line_clear", train, receiver)
        pn = self.at(minute + 1, receiver, "give_line_clear", train, sender, approach_clear=True)["pn"]
        self.at(minute + 1, sender, "receive_line_clear", train, receiver, pn=pn)
        self.at(minute + 1, sender, "issue_token", train, receiver, token=token)
        self.at(minute + 2, sender, "train_entered", train, receiver)
        self.at(minute + 2, receiver, "acknowledge_entry", train, sender)
        return pn

    def receive(self, minute, train, code, far, line, **token):
        self.at(minute, code, "train_arrived", train, far, line=line, complete=True, **token)
        self.at(minute + 1, code, "train_out", train, far, signals_on=True)

    def first_half(self):
        self.send(1, DOWN, "NRDP", "VLG", "7")
        self.at(4, "VLG", "give_line_clear", UP, "RMNP", approach_clear=True)
        self.at(5, "VLG", "acknowledge_entry", UP, "RMNP")

    def second_half(self):
        self.receive(12, DOWN, "VLG", "NRDP", "2", token="7")
        self.receive(15, UP, "VLG", "RMNP", "1")
        pn = self.send(17, UP, "VLG", "NRDP", "8")
        self.at(20, "VLG", "ask_line_clear", DOWN, "RMNP")
        self.at(21, "VLG", "receive_line_clear", DOWN, "RMNP", pn=63)
        self.at(22, "VLG", "train_entered", DOWN, "RMNP")
        self.receive(29, UP, "NRDP", "VLG", "1", token="8")
        self.at(34, "VLG", "train_out", DOWN, "RMNP", signals_on=True)
        return pn

    def books(self):
        """Every column but the remarks, which say what was late; and what stands where."""
        days = sorted({self.start.date(), clock.today()})
        pages = (train_signal_register(*map(self.shift.station, ends), day) for ends in BOOKS for day in days)
        rows = [[[[mark.text for mark in cell] for cell in row.cells[:-1]] for row in page.rows] for page in pages]
        yards = [open_matters(Reading(yard_of(self.shift.station(code)))) for code in ("NRDP", "VLG")]
        return [[row for row in page if row] for page in rows], yards


@pytest.fixture
def crossing(transactional_db, browser, monkeypatch):
    monkeypatch.setattr(reserve_sheets, "draw", lambda count: NUMBERS)
    yield Crossing()
    close_contexts(browser)


def open_desk(browser, port, username):
    desk = Desk(browser.new_context(viewport={"width": 1366, "height": 768}).new_page())
    desk.page.goto(f"http://127.0.0.1:{port}/")
    desk.page.get_by_label("User name").fill(username)
    desk.page.get_by_label("Password").fill(training.PASSWORD)
    desk.click("Sign in")
    for kept in ("railops.fallback", DOWN):
        desk.page.wait_for_function("(kept) => JSON.stringify(localStorage).includes(kept)", arg=kept)
    desk.page.evaluate("navigator.serviceWorker.ready.then(() => true)")
    return desk


def write_row(desk, far, row, figures, *then):
    """Returns the presses that it took. Each of `then` goes into the next box."""
    before = len(desk.commands)
    sheet = desk.page.locator(".sheet", has=desk.page.get_by_role("heading", name=far))
    sheet.locator("tr", has_text=row, has=desk.page.locator("td > input")).first.locator("td > input").first.click()
    desk.page.keyboard.type(figures)
    for text in then:
        desk.page.keyboard.press("Tab")
        desk.page.keyboard.type(text)
    desk.page.keyboard.press("Enter")
    desk.settled()
    expect(desk.page.locator("#result")).to_contain_text("Recorded. Handwritten at")
    return len(desk.commands) - before


def test_the_register_is_as_if_the_server_had_never_stopped(crossing, browser):
    shift, times, port = crossing.shift, crossing.times, free_port()
    crossing.first_half()
    with transaction.atomic():
        pn = crossing.second_half()
        unbroken = crossing.books()
        transaction.set_rollback(True)
    assert sum(map(len, unbroken[0])) >= 6
    # A real server does not know the quick hasher of the tests.
    Staff.objects.update(password=PBKDF2PasswordHasher().encode(training.PASSWORD, "salt", iterations=1))

    with web_process(port=port):
        nrdp, vlg = desks = [open_desk(browser, port, name) for name in ("nrdp.sm1", "vlg.sm1")]
        expect(vlg.page.locator("#paper-question")).to_be_hidden()
    for desk in desks:
        desk.page.reload()
        expect(desk.page.get_by_role("alert")).to_contain_text("NO CONNECTION")
        expect(desk.page.locator("#kept")).to_contain_text(f"train {DOWN} has been in the section from NRDP")

    with web_process(port=port):
        expect(nrdp.page.locator("#paper-question")).to_be_visible()
        asking = {"train": "57653", "side": "BN", "dry_run": True}
        assert "section_unknown NRDP" not in codes(shift.attempt("NRDP", "ask_line_clear", **asking))
        for desk in desks:
            desk.click("Yes, write them up")
            expect(desk.page.get_by_role("heading", name="Catch up")).to_be_visible()
        assert "section_unknown NRDP" in codes(shift.attempt("NRDP", "ask_line_clear", **asking))

        presses = [
            write_row(nrdp, "VLG", DOWN, times(13)),
            write_row(nrdp, "VLG", "Came from VLG", f"{UP}{times(17, 18)}{pn}{times(19, 29, 30)}1", "8"),
            write_row(vlg, "NRDP", DOWN, f"{times(12, 13)}2", "7"),
        ]
        expect(vlg.page.get_by_text("NRDP has written this train up")).to_be_visible()
        presses += [
            write_row(vlg, "RMNP", UP, f"{times(15, 16)}1"),
            write_row(vlg, "NRDP", UP, f"{times(17, 18)}{pn}{times(19, 30)}8"),
            write_row(vlg, "RMNP", "Sent to RMNP", f"{DOWN}{times(20, 21)}63{times(22, 34)}"),
        ]
        assert max(presses) <= 4
        for desk in desks:
            desk.page.get_by_label("Every train, paper and failure").check()
            desk.click("The register has caught up")
            expect(desk.page.locator("#result")).to_contain_text("has caught up")
            expect(desk.page.locator("#paper-question")).to_be_hidden()

    assert crossing.books() == unbroken
    assert not Alarm.objects.filter(entry__outcome="flagged").exclude(entry__action="train_overdue").exists()
    assert reserve_sheets.held(shift.station("NRDP")).numbers.get().value == pn


def test_rows_are_typed_without_a_pause_and_put_right_in_place(sign_in, live_shift):
    began = clock.book_time(clock.now() - timedelta(hours=1))
    first, second = (
        "".join(f"{began + timedelta(minutes=start + minute):%H%M}" + pn * (minute == 1) for minute in (0, 1, 2, 9))
        for start, pn in ((0, "41"), (20, "52"))
    )
    gt, rows = sign_in("gt.sm1"), live_shift.station().entries.filter(action="handwritten_movement")
    gt.click("Outage", "nav", role="link")
    gt.click("Catch up", "#afterwards", role="link")
    gt.type_into("Train", f"{UP}{first}\n12704{second}")
    expect(gt.page.locator("tr", has_text=UP)).to_contain_text("41")
    expect(gt.page.locator(":focus")).to_have_value(second[-4:])
    gt.page.keyboard.press("Enter")
    expect(gt.page.locator("tr", has_text="12704")).to_contain_text("52")
    gt.page.keyboard.type("12706" + "2599\n")
    expect(gt.page.locator("#result")).to_contain_text("Line clear asked at")
    expect(gt.page.locator(":focus")).to_have_value("2599")

    gt.page.locator("tr", has_text=UP).get_by_role("link", name="Correct").click()
    gt.page.locator("[id^=row-change]").get_by_label("PN").fill("14")
    gt.page.keyboard.press("Enter")
    expect(gt.page.locator("#result")).to_contain_text("Corrects entry")
    assert [(row.train, row.pn, row.outcome) for row in rows.order_by("seq")] == [
        (train, pn, "accepted") for train, pn in ((UP, 41), ("12704", 52), (UP, 14))
    ]
