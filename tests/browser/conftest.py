import pytest
from playwright.sync_api import expect

from railops.drills import training
from railops.register.models import PrivateNumber
from tests.chromium import close_contexts
from tests.shift import Shift

expect.set_options(timeout=20_000)  # only so that a failure does not hang

# Counts what the hand really does, and what the speaker is asked to play.
WITNESS = """
addEventListener("pointerdown", () => witness("click"), true);
addEventListener("keydown", (event) => event.key.length > 1 && witness(event.key), true);
const start = OscillatorNode.prototype.start;
OscillatorNode.prototype.start = function (at) { witness("tone"); start.call(this, at); };
"""
# A key does nothing until its step has been in view for half a second. This moves the page's clock on by that much.
HALF_A_SECOND_LATER = """async () => {
  const now = performance.now.bind(performance);
  performance.now = () => now() + 500;
  const keys = await import(new URL("keys.js", document.querySelector("script[src$='/desk.js']").src));
  keys.noteKeys();
}"""


class Desk:
    def __init__(self, page):
        self.page, self.commands, self.tones = page, [], []
        page.context.expose_function(
            "witness", lambda what: (self.tones if what == "tone" else self.commands).append(what)
        )
        page.context.add_init_script(WITNESS)

    def settled(self):
        expect(self.page.locator("[aria-busy]")).to_have_count(0)

    def read(self, key, button):
        """Wait until the key stands for that button."""
        expect(self.page.locator(f".scripted form[data-key={key}] .usual:enabled")).to_contain_text(button)
        self.page.evaluate(HALF_A_SECOND_LATER)

    def press(self, key, button):
        self.read(key, button)
        self.page.keyboard.press(key)
        self.settled()

    def click(self, name, within="body", role="button"):
        self.page.locator(within).get_by_role(role, name=name).first.click()
        self.settled()

    def type_into(self, label, text):
        """The page must already have put the cursor in the box."""
        expect(self.page.get_by_label(label, exact=True).and_(self.page.locator(":focus"))).to_be_visible()
        self.page.keyboard.type(text)

    def be_sure(self, key, button):
        """Type what a step asks for to be sure. A press reaches its box, unless the cursor is already there."""
        self.read(key, button)
        box = self.page.locator(f"form[data-key={key}]").get_by_label("To be sure")
        if not box.evaluate("(box) => box === document.activeElement"):
            self.page.keyboard.press(key)
        self.type_into(box.get_attribute("title"), box.get_attribute("title").split()[-1])
        self.press(key, button)

    def another_pn(self):
        """For a gateman or a neighbour on paper. The desk would question one that is also this station's."""
        ours = set(PrivateNumber.objects.values_list("value", flat=True))
        return str(min(set(range(10, 100)) - ours))

    def read_back(self, other):
        self.type_into("PN heard", other.spoken())
        self.press(self.page.evaluate("document.activeElement.form.dataset.key"), "Receive line clear")

    def spoken(self):
        return self.page.locator("#result .say b").inner_text()


@pytest.fixture
def live_shift(live_server):
    shift = Shift()
    training.set_passwords()
    return shift


@pytest.fixture
def sign_in(live_server, live_shift, browser):
    errors = []

    def sign_in(username, size=(1366, 768)):
        desk = Desk(browser.new_context(viewport={"width": size[0], "height": size[1]}).new_page())
        desk.page.on("pageerror", lambda error: errors.append(error))
        desk.page.on("console", lambda said: "Content Security Policy" in said.text and errors.append(said.text))
        desk.page.goto(live_server.url)
        desk.page.get_by_label("User name").fill(username)
        desk.page.get_by_label("Password").fill(training.PASSWORD)
        desk.click("Sign in")
        expect(desk.page.get_by_role("button", name="Sign out")).to_be_visible()
        desk.commands.clear()
        return desk

    yield sign_in
    close_contexts(browser)
    assert errors == []
