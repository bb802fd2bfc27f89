import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from railops.drills import training
from tests.shift import Shift


@pytest.fixture
def browser(monkeypatch):
    path = os.environ.get("RAILOPS_CHROMIUM") or next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome", "chrome"])), None
    )
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on the PATH or in RAILOPS_CHROMIUM")
    # Playwright keeps an event loop in this thread, which Django would take for async code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        yield playwright.chromium.launch(executable_path=path, args=quiet)


@pytest.fixture
def live_shift(live_server):
    shift = Shift()
    training.set_passwords()
    return shift


@pytest.fixture
def sign_in(live_server, live_shift, browser):
    errors = []

    def sign_in(username):
        page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(live_server.url)
        page.get_by_label("User name").fill(username)
        page.get_by_label("Password").fill(training.PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        return page

    yield sign_in
    browser.close()
    assert errors == []
