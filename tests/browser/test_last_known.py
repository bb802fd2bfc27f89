"""The last known state, with a server that is really stopped and a browser that is really restarted."""

import os
import signal
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from playwright.sync_api import expect

from railops.drills import training
from railops.staff.models import Staff
from tests import chromium
from tests.processes import eventually, free_port, web_process
from tests.shift import TRAIN, Shift

IN_SECTION = f"train {TRAIN} has been in the section from CHZ"
PLAIN_HOST = "desk.test"  # the browser is told that it is loopback, and does not count it as secure


class Station:
    """One computer with its browser profile, and the server that it talks to."""

    def __init__(self, browser, profile):
        self.browser, self.profile = browser, profile
        self.port, self.context, self.errors = free_port(), None, []
        self.address, self.plain_address = (f"http://{host}:{self.port}/" for host in ("127.0.0.1", PLAIN_HOST))

    def server(self):
        return web_process(port=self.port, RAILOPS_HOSTS=PLAIN_HOST)

    def start_browser(self):
        """Gives two empty tabs."""
        self.close_browser()
        flags = [*chromium.FLAGS, "--no-proxy-server", f"--host-resolver-rules=MAP {PLAIN_HOST} 127.0.0.1"]
        launch = self.browser.browser_type.launch_persistent_context
        self.context = launch(self.profile, executable_path=chromium.program(), args=flags)
        self.context.on("weberror", lambda error: self.errors.append(error.error))
        self.context.on("console", lambda said: "Content Security Policy" in said.text and self.errors.append(said))
        return self.context.pages[0], self.context.new_page()

    def open(self, address):
        page = self.context.new_page()
        page.goto(address)
        return page

    def close_browser(self):
        if self.context:
            self.context.close()


@pytest.fixture
def line(transactional_db):
    shift = Shift()
    # A real server does not know the quick hasher of the tests.
    Staff.objects.update(password=PBKDF2PasswordHasher().encode(training.PASSWORD, "salt", iterations=1))
    return shift


@pytest.fixture
def station(line, browser, tmp_path):
    station = Station(browser, tmp_path)
    yield station
    station.close_browser()
    assert station.errors == []


def sign_in(page, username):
    page.get_by_label("User name").fill(username)
    page.get_by_label("Password").fill(training.PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    expect(page.locator("#live")).to_be_visible()


def stored(page):
    return page.evaluate("JSON.stringify(localStorage)")


def wait_until_kept(page, words):
    eventually(lambda: words in stored(page) and "railops.fallback" in stored(page), seconds=20)
    page.evaluate("navigator.serviceWorker?.ready.then(() => true)")


def expect_last_known(page):
    expect(page.get_by_role("alert")).to_contain_text("NO CONNECTION")
    expect(page.get_by_role("alert")).to_have_css("background-color", "rgb(168, 20, 28)")
    expect(page.locator("#kept")).to_contain_text(IN_SECTION)
    expect(page.locator("form, #live")).to_have_count(0)


def expect_nothing_kept(page):
    expect(page.locator("#nothing")).to_be_visible()
    assert "railops.copy" not in stored(page)


@contextmanager
def proxy_with_no_server(port):
    class BadGateway(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_error(502)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", port), BadGateway) as proxy:
        threading.Thread(target=proxy.serve_forever, args=[0.05]).start()
        try:
            yield
        finally:
            proxy.shutdown()


def test_the_last_known_state_outlasts_the_server_and_the_browser_but_not_a_sign_out(line, station):
    """One story, because each start of a server or a browser is slow. `plain` has no service worker."""
    desk, plain = station.start_browser()
    with station.server() as server:
        for page, address in ((desk, station.address), (plain, station.plain_address)):
            page.goto(address)
            sign_in(page, "gt.sm1")
            wait_until_kept(page, "Nothing was on record")
        assert not plain.evaluate("isSecureContext")
        desk.reload()  # from here on the service worker sees the desk's own fetches
        line.coming_from_chz()
        for page in (desk, plain):
            wait_until_kept(page, IN_SECTION)

        os.kill(server.process.pid, signal.SIGSTOP)  # it hangs
        second_tab = station.open(station.address)
        expect_last_known(second_tab)
        expect(desk.locator("#offline")).to_be_visible()
    desk.reload()  # it refuses the connection
    expect_last_known(desk)
    plain.locator("#offline").get_by_role("link").click()
    expect_last_known(plain)
    with proxy_with_no_server(station.port):
        desk.reload()
        expect_last_known(desk)

    desk, plain = station.start_browser()
    desk.goto(f"{station.address}stations/GT/")
    expect_last_known(desk)
    plain.goto(f"{station.plain_address}last-known/")
    expect_last_known(plain)
    plain.get_by_role("button", name="Sign out").click()
    expect_nothing_kept(plain)

    with station.server():
        expect(desk.locator("#live")).to_contain_text(TRAIN)
        desk.goto(f"{station.address}last-known/")
        expect(desk.get_by_role("heading", name="RailOps is working")).to_be_visible()
        expect(desk.locator("#kept")).to_be_hidden()
        expect(plain.get_by_label("User name")).to_be_visible()  # the sign-out has been completed

        station.context.clear_cookies()  # a session that ends with no sign-out
        desk.goto(station.address)
        sign_in(desk, "vlg.sm1")
        wait_until_kept(desk, "VLG")
        assert TRAIN not in stored(desk)

    with desk.expect_event("requestfailed", lambda request: request.method == "POST"):
        desk.get_by_role("button", name="Sign out").click()
    expect_nothing_kept(station.open(f"{station.address}stations/VLG/"))
