import pytest

from railops.drills import training
from tests.shift import Shift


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
