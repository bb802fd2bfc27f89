"""What the page does while the station master is doing something else."""

from playwright.sync_api import expect

from railops.authorities.models import Authority
from tests.shift import TRAIN


def test_a_request_and_an_alarm_sound_on_any_page_and_leave_the_typing_alone(sign_in, live_shift, live_server):
    live_shift.ready_for_t510()
    desk = sign_in("gt.sm1")
    page = desk.page
    page.goto(f"{live_server.url}/stations/GT/checklist/?train={TRAIN}&route=CHZ-5&pilot=Pointsman")
    issue = page.get_by_role("button", name="Issue T/510")
    expect(issue).to_be_enabled()
    live_shift.do("GT", "record_point", train="1", point="14", position="normal", secured="none", by="Pointsman")
    expect(issue).to_be_disabled()
    box = page.get_by_label("Reported by")
    box.click()
    box.fill("Half a na")
    expect(page.locator("#muted")).to_be_hidden()
    assert desk.tones == []
    live_shift.do("BN", "ask_line_clear", train="57652", side="GT")
    expect(page.locator("#requests")).to_have_text("BN asks line clear for train 57652")
    page.evaluate("0")
    assert len(desk.tones) == 2
    live_shift.do("BN", "obstruction_danger", side="GT", reason="Rail broken")
    expect(page.locator("#alarms")).to_contain_text("Rail broken")
    page.keyboard.type("me")
    expect(box).to_have_value("Half a name")
    assert len(desk.tones) >= 6


def test_a_double_click_issues_once(sign_in, live_shift, live_server):
    live_shift.ready_for_t510()
    page = sign_in("gt.sm1").page
    page.goto(f"{live_server.url}/stations/GT/checklist/?train={TRAIN}&route=CHZ-5&pilot=Pointsman")
    page.get_by_role("button", name="Issue T/510").dblclick()
    expect(page.get_by_role("heading", level=1)).to_contain_text("T/510 No. 1")
    assert live_shift.station().entries.filter(action="issue").count() == Authority.objects.count() == 1


def test_a_lost_connection_is_shown_and_nothing_looks_done(sign_in):
    desk = sign_in("gt.sm1")
    page = desk.page
    page.locator("#ask-BN [name=train]").fill("11111")
    desk.click("Ask line clear", "#ask-BN")
    expect(page.locator("#result")).to_contain_text("Recorded")
    page.locator("#ask-BN [name=train]").fill(TRAIN)
    page.context.set_offline(True)
    page.keyboard.press("Enter")
    expect(page.get_by_text("may not have been recorded")).to_be_visible()
    expect(page.locator("#result")).to_be_empty()
    expect(page.locator("#offline")).to_be_visible()
    page.context.set_offline(False)
    expect(page.locator("#offline")).to_be_hidden()
    expect(page.locator("#ask-BN [name=train]")).to_have_value(TRAIN)


def test_no_key_or_click_does_what_was_not_meant(sign_in, live_shift):
    live_shift.line_clear("GT", "BN")
    desk = sign_in("bn.sm1", (1366, 600))
    page, asked = desk.page, live_shift.station("BN").entries.filter(action="ask_line_clear", outcome="accepted")
    expect(page.locator("form.ready[data-key=F9]")).to_be_attached()
    page.locator("#ask-NRDP [name=train]").fill("22222")
    page.keyboard.press("F9")  # it stands for the other train
    page.keyboard.press("Escape")
    page.evaluate("scrollTo(0, 9999)")
    page.keyboard.press("F9")  # its button is out of sight
    desk.settled()
    assert not asked.exists()
    desk.press("F9", "Ask line clear")
    assert asked.get().train == TRAIN

    vlg = sign_in("vlg.sm1").page
    vlg.locator("#ask-NRDP button").hover()
    live_shift.do("NRDP", "ask_line_clear", train="77777", side="VLG")
    vlg.wait_for_function("() => document.querySelector('#side-NRDP [id^=give_line_clear] .usual')?.disabled")


def test_an_alarm_reaches_a_page_that_is_not_the_stations(sign_in, live_shift):
    desk = sign_in("gt.sm1")
    with desk.page.expect_navigation():
        desk.click("Records", role="link")
    expect(desk.page.get_by_role("link", name="Obstruction danger")).to_be_in_viewport()
    desk.page.get_by_role("heading", level=1).click()  # a browser allows no sound until then
    live_shift.do("BN", "obstruction_danger", side="GT", reason="Rail broken")
    expect(desk.page.get_by_role("alert")).to_contain_text("Rail broken")
    desk.click("Acknowledge")
    expect(desk.page.locator("#result")).to_contain_text("acknowledged")
    assert desk.tones
