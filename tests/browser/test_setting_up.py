"""From an empty data folder to a train in the register, with no command but `railops serve`."""

from playwright.sync_api import expect

from railops.drills.demo import SAMPLE
from tests.chromium import close_contexts
from tests.processes import railops, serving

PASSWORD = "a long password"


def test_from_nothing_to_a_working_station(browser, tmp_path):
    def upload(name, text, button):
        page.locator("[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": text})
        page.get_by_role("button", name=button).click()

    with serving("serve", tmp_path) as (address, _):
        page = browser.new_page()
        page.goto(address)
        for label, text in {
            "Name": "Administrator",
            "User name": "admin",
            "Password": PASSWORD,
            "The same again": PASSWORD,
        }.items():
            page.get_by_label(label, exact=True).fill(text)
        page.keyboard.press("Enter")

        page.locator(".setup").get_by_role("link", name="Layout").click()
        layout = (SAMPLE / "one-station.yaml").read_bytes().replace(b"OWN", b"NO").replace(b"WEST", b"ON")
        upload("ours.yaml", layout.replace(b"line: 2, reverse", b"line: 9, reverse"), "Check it")
        expect(page.get_by_role("alert")).to_contain_text("NO has no line 9")
        upload("ours.yaml", layout, "Check it")
        expect(page.locator("#changes")).to_contain_text("Adds station NO")
        expect(page.locator(".diagram")).to_contain_text("2 Loop")
        page.get_by_role("button", name="Put it in force").click()

        page.get_by_role("link", name="Staff and postings").click()
        upload(
            "staff.csv", "User;Name;Role;Station\nday;स्टेशन मास्टर;SM;no\nti;Inspector;TI;NO".encode("utf-16"), "Import"
        )
        link = page.get_by_role("row", name="day").get_by_role("textbox").input_value()
        page.get_by_role("link", name="Timetable").click()
        upload(
            "trains.csv", b"Train,Seq,Station code,Arrival,Departure\n7016,1,ON,,21.20\n7016,2,NO,21.35,2137", "Import"
        )
        expect(page.get_by_text("Loaded 1 trains")).to_be_visible(timeout=120_000)
        page.get_by_role("link", name="Set-up").click()
        page.get_by_role("button", name="Draw the first sheets").click()
        expect(page.get_by_text("To do")).to_have_count(1)
        assert page.request.get(f"{address}/setup/").status == 404
        assert page.request.get(f"{address}/stations/NO/register/").status == 403

        desk = browser.new_page()
        desk.goto(link)
        for label in ("New password", "The same again"):
            desk.get_by_label(label).fill(PASSWORD)
        desk.keyboard.press("Enter")
        desk.get_by_label("User name").fill("day")
        desk.get_by_label("Password").fill(PASSWORD)
        desk.keyboard.press("Enter")
        desk.get_by_label("I have tested").check()
        desk.get_by_role("button", name="Take charge").click()
        desk.get_by_role("button", name="07016").click()
        desk.keyboard.press("Enter")
        expect(desk.locator("#result")).to_contain_text("Line clear given to ON for train 07016")
        page.reload()
        expect(page.get_by_text("To do")).to_have_count(0)
        close_contexts(browser)
    assert "The records are whole" in railops("verify", data=tmp_path).stdout
