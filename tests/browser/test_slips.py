"""One slip of a tired hand must not become a false record."""

from playwright.sync_api import expect

from tests.shift import TRAIN


def test_no_repeated_key_records_a_neighbours_word_and_a_slip_is_corrected_at_once(sign_in, live_shift):
    entries = live_shift.station().entries
    live_shift.do("GT", "receive_line_clear", train=TRAIN, side="CHZ", pn=44)
    desk = sign_in("gt.sm1")
    keyboard = desk.page.keyboard
    desk.press("F4", "Train entering")
    made = entries.count()
    for _ in range(3):
        desk.press("F4", "CHZ says train out")
        keyboard.press("Enter")
    for key in ("F4", "Enter"):
        for _ in range(5):
            keyboard.down(key)  # held
        keyboard.up(key)
    keyboard.type("15")
    desk.press("F4", "CHZ says train out")
    assert entries.count() == made
    desk.page.get_by_label("To be sure, type 51").fill("५१")
    desk.press("F4", "CHZ says train out")
    expect(desk.page.locator("#result")).to_contain_text("out of section at CHZ")

    live_shift.coming_from_chz("12704")
    desk.press("F2", "Line 1")
    desk.commands.clear()
    desk.click("Correct", "#result", role="link")
    desk.click("3 Down loop")
    expect(desk.page.locator("#result")).to_contain_text("on line 3")
    assert len(desk.commands) <= 3


def test_the_desk_asks_about_a_likely_slip_and_keeps_what_was_typed(sign_in, live_shift):
    live_shift.do("GT", "place_train", train=TRAIN, line="1")
    desk = sign_in("gt.sm1")
    page, box = desk.page, desk.page.locator("#ask-BN [name=train]")
    box.fill("57661")
    for _ in range(2):
        box.press("Enter")
        expect(page.locator("#question")).to_contain_text("Which train do you mean?")
    desk.click(f"I mean {TRAIN}")
    expect(box).to_have_value("")
    assert [entry.train for entry in live_shift.station().entries.filter(action="ask_line_clear")] == [TRAIN]

    page.locator("#give-CHZ [name=train]").fill("12704")
    desk.click("give line clear", "#give-CHZ")
    ours = desk.spoken()
    live_shift.do("BN", "obstruction_danger", side="GT", reason="Rail broken")
    box.fill("33333")
    box.press("Enter")
    expect(page.locator("#result")).to_contain_text("Refused")
    expect(box).to_have_value("33333")
    expect(page.locator("#unspoken .say b")).to_have_text(ours)
    desk.click("I have said it")
    expect(page.locator("#unspoken .say")).to_have_count(0)
