"""The last known state, with a server that is really stopped and a browser that is really restarted."""

import os
import signal
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from railops.drills import training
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

    def server(self):
        return web_process(port=self.port, RAILOPS_HOSTS=PLAIN_HOST)

    def start_browser(self, host="127.0.0.1"):
        self.close_browser()
        flags = [*chromium.FLAGS, "--no-proxy-server", f"--host-resolver-rules=MAP {PLAIN_HOST} 127.0.0.1"]
        self.context = self.browser.browser_type.launch_persistent_context(
            self.profile, executable_path=chromium.program(), args=flags, base_url=f"http://{host}:{self.port}"
        )
        page = self.context.pages[0]
        page.on("pageerror", lambda error: self.errors.append(error))
        page.on("console", lambda said: "Content Security Policy" in said.text and self.errors.append(said.text))
        return page

    def close_browser(self):
        if self.context:
            self.context.close()


@pytest.fixture
def line(transactional_db):
    shift = Shift()
    training.set_passwords()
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


def test_the_desk_shows_the_last_known_state_until_its_reader_signs_out(line, station):
    page = station.start_browser()
    with station.server():
        page.goto("/")
        sign_in(page, "gt.sm1")
        wait_until_kept(page, "Nothing was on record")
        page.reload()  # from here on the service worker sees the desk's own fetches
        line.coming_from_chz()
        wait_until_kept(page, IN_SECTION)
    expect(page.locator("#offline")).to_be_visible()
    page.reload()
    expect_last_known(page)
    with proxy_with_no_server(station.port):
        page.reload()
        expect_last_known(page)

    page = station.start_browser()
    page.goto("/stations/GT/")
    expect_last_known(page)
    with station.server():
        expect(page.locator("#live")).to_contain_text(TRAIN)

    # The sign-out does not reach the server, and nothing pretends that it did.
    with page.expect_event("requestfailed", lambda request: request.method == "POST"):
        page.get_by_role("button", name="Sign out").click()
    page = station.context.new_page()
    station.context.pages[0].close()
    page.goto("/stations/GT/")
    expect(page.locator("#nothing")).to_be_visible()
    assert TRAIN not in stored(page)
    with station.server():
        expect(page.get_by_label("User name")).to_be_visible()


def test_a_server_that_hangs_and_a_second_reader(line, station):
    line.coming_from_chz()
    page = station.start_browser()
    with station.server() as server:
        page.goto("/")
        sign_in(page, "gt.sm1")
        wait_until_kept(page, IN_SECTION)
        os.kill(server.process.pid, signal.SIGSTOP)
        page.reload()
        expect_last_known(page)
        station.context.clear_cookies()  # the session has ended with no sign-out
        os.kill(server.process.pid, signal.SIGCONT)
        expect(page.get_by_label("User name")).to_be_visible()
        page.goto("/")
        sign_in(page, "vlg.sm1")
        wait_until_kept(page, "VLG")
        assert TRAIN not in stored(page)


def test_on_plain_http_the_bookmark_shows_it(line, station):
    line.coming_from_chz()
    page = station.start_browser(PLAIN_HOST)
    with station.server():
        page.goto("/")
        sign_in(page, "gt.sm1")
        assert not page.evaluate("isSecureContext")
        wait_until_kept(page, IN_SECTION)
    page.locator("#offline").get_by_role("link").click()
    expect_last_known(page)

    page = station.start_browser(PLAIN_HOST)
    page.goto("/last-known/")
    expect_last_known(page)
    page.get_by_role("button", name="Sign out").click()
    expect(page.locator("#nothing")).to_be_visible()
    assert TRAIN not in stored(page)
