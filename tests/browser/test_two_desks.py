"""Neighbouring desks side by side, in a real browser, with every press counted."""

import re

from playwright.sync_api import expect

from railops.authorities.models import Authority
from railops.register.models import Entry
from tests.shift import TRAIN, pdf_pages


def nothing_irregular():
    assert list(Entry.objects.filter(outcome__in=("refused", "flagged")).values_list("text", flat=True)) == []


def test_a_run_through_takes_seven_keys_and_a_pn(sign_in, live_shift):
    gt, bn = sign_in("gt.sm1"), sign_in("bn.sm1")
    live_shift.shut("NRDP", "LC-21")
    gt.press("F2", "give line clear")
    gt.type_into("Train", " ५७६५१ ")
    gt.press("F2", "give line clear")
    gt.be_sure("F2", "Acknowledge")
    gt.press("F9", "Ask line clear")
    bn.press("F2", "give line clear")
    gt.read_back(bn)
    gt.press("F2", "Line 1")
    gt.press("F9", "Train entering")
    gt.be_sure("F2", "train out")

    bn.press("F2", "Acknowledge")
    bn.press("F9", "Ask line clear")
    given = live_shift.do("NRDP", "give_line_clear", train=TRAIN, side="BN", approach_clear=True)
    bn.type_into("PN heard", str(given["pn"]))
    bn.press("F9", "Receive line clear")
    bn.press("F2", "Line 1")
    bn.press("F9", "Train entering")
    bn.be_sure("F2", "train out")
    expect(bn.page.locator("#mimic")).to_contain_text(f"{TRAIN} → Train on line")
    assert (len(bn.commands), len(gt.commands)) == (7, 8)  # GT also had to be told the train, by a station on paper
    assert live_shift.station("BN").entries.filter(action="train_out", outcome="accepted").count() == 1
    nothing_irregular()


def test_a_crossing_takes_at_most_18_presses(sign_in, live_shift):
    """From both line clears until both trains have left, with tokens on one side and paper on the other."""
    vlg = sign_in("vlg.sm1")
    live_shift.do("NRDP", "ask_line_clear", train=TRAIN, side="VLG")
    vlg.press("F2", "give line clear")
    live_shift.do("NRDP", "receive_line_clear", train=TRAIN, side="VLG", pn=vlg.spoken())
    live_shift.do("NRDP", "issue_token", train=TRAIN, side="VLG", token="7")
    live_shift.do("NRDP", "train_entered", train=TRAIN, side="VLG")
    vlg.press("F2", "Acknowledge")
    vlg.press("F8", "give line clear")
    vlg.type_into("Train", "12704")
    vlg.press("F8", "give line clear")
    vlg.be_sure("F8", "RMNP says train entering")

    onward = vlg.page.locator("#side-RMNP [id^=onward]")
    expect(onward).to_contain_text("is not clear: train 12704")
    expect(onward.locator(".primary, [data-key]")).to_have_count(0)
    vlg.press("F2", "Line 1")
    vlg.type_into("Token handed in", "7")
    vlg.press("F2", "Line 1")
    vlg.be_sure("F2", "train out")
    vlg.press("F8", "Line 2")
    vlg.be_sure("F8", "train out")
    expect(vlg.page.locator("#mimic .state.stop")).to_have_text(["12704", TRAIN])

    vlg.press("F9", "Ask line clear")
    vlg.type_into("PN heard", vlg.another_pn())
    vlg.press("F9", "Receive line clear")
    vlg.press("F9", "Train entering")
    vlg.press("F4", "Ask line clear")
    given = live_shift.do("NRDP", "give_line_clear", train="12704", side="VLG", approach_clear=True)
    vlg.type_into("PN heard", str(given["pn"]))
    vlg.press("F4", "Receive line clear")
    vlg.type_into("Token", "8")
    vlg.press("F4", "Issue token")
    vlg.press("F4", "Train entering")
    expect(vlg.page.locator("#mimic")).to_contain_text("← 12704 Train on line")
    assert len(vlg.commands) <= 18
    nothing_irregular()


def set_points(desk, count):
    for _ in range(count):
        desk.be_sure("F2", "Record point")


def shut_gate(desk, gate, name="Gateman"):
    desk.press("F2", f"Advise gate {gate}")
    desk.type_into("Gateman's PN", desk.another_pn())
    if name:
        desk.type_into("Gateman", name)
    desk.press("F2", f"Gate {gate} is shut")


def printed(desk, button="Print both copies"):
    with desk.page.context.expect_event("response", lambda response: response.url.endswith(".pdf")) as opened:
        desk.press("F2", button)
    desk.page.bring_to_front()
    return pdf_pages(desk.page.request.get(opened.value.url).body())


def test_a_t510_a_t806_a_t512_and_a_relief(sign_in, live_shift):
    live_shift.shut("GT", "LC-12", "11111")  # earlier in the shift, so the gateman's name is known
    live_shift.coming_from_chz()
    gt, bn = sign_in("gt.sm1"), sign_in("bn.sm1")
    expect(bn.page.locator("#coming")).to_contain_text("is nearing GT")
    gt.click("T/510, line 5", role="link")
    prerequisites = 2 + 4 + 1 + 1  # confirmations, points, the gate and the pilot
    expect(gt.page.locator(".unmet")).to_have_count(prerequisites)
    gt.press("F2", "Confirm")
    gt.press("F2", "Confirm")
    gt.type_into("Reported by", "Pointsman")
    gt.press("F2", "Record point")
    set_points(gt, 3)
    shut_gate(gt, "LC-12", name="")
    gt.type_into("Who will pilot the train", "Pilot Pointsman")
    gt.press("F2", "Issue T/510")
    assert "the bearer, Pilot Pointsman, pilots you" in printed(gt)[0]
    assert len(gt.commands) <= prerequisites + 4
    gt.press("F2", "Record delivery")
    gt.press("F2", "Line 5")
    gt.click("GT desk", role="link")
    gt.be_sure("F2", "train out")

    live_shift.do("GT", "place_train", train=TRAIN, line="4")
    gt.page.reload()  # or that news may move the link under the pointer
    gt.commands.clear()
    gt.click("T/806, 57651: Shunt from line 4", role="link")
    set_points(gt, 4)
    shut_gate(gt, "LC-12", name="")
    gt.type_into("Who is in charge of the shunting", "Guard")
    gt.page.keyboard.press("Tab")
    gt.type_into("The work to be done", "Draw out, and set back on line 4")
    gt.press("F2", "Issue T/806")
    assert "set back on line 4" in printed(gt)[0]
    gt.press("F2", "Record delivery")
    gt.be_sure("F2", "Every vehicle is back")
    assert len(gt.commands) <= 12

    gt.click("GT desk", role="link")
    gt.page.locator("#picker").get_by_label("Train").fill(TRAIN)
    gt.page.get_by_label("Movement").select_option("4-BN")
    gt.click("Open checklist")
    set_points(gt, 4)
    shut_gate(gt, "LC-13")
    gt.press("F2", "Ask line clear")
    bn.press("F2", "give line clear")
    gt.read_back(bn)
    gt.press("F2", "Issue T/512")
    assert "T/512" in printed(gt)[0]
    gt.press("F2", "Record delivery")
    gt.press("F2", "Train entering")
    for step in ("Acknowledge", "Line 1"):
        bn.press("F2", step)
    bn.be_sure("F2", "train out")

    gt.click("GT desk", role="link")
    gt.click("Hand over", role="link")
    gt.page.get_by_label("Reliever").select_option("gt.sm2")
    gt.click("Hand over")
    reliever = sign_in("gt.sm2")
    expect(reliever.page.locator("#relief")).to_contain_text("Point 14 is still clamped")
    reliever.page.get_by_label("I have tested").check()
    reliever.click("Take charge")
    expect(gt.page.locator("#duty")).to_contain_text("Station Master 2, GT is on duty")
    issued = Authority.objects.order_by("pk").values_list("form", "status", "prints")
    assert list(issued) == [(form, "completed", 1) for form in ("T/510", "T/806", "T/512")]
    nothing_irregular()


def report_failure(desk, gear):
    with desk.page.expect_navigation():
        desk.click("Gear has failed", role="link")
    expect(desk.page.locator("select[name=gear]")).to_be_focused()
    desk.page.keyboard.type(gear)
    desk.page.keyboard.press("Tab")
    desk.type_into("What is wrong", "It does not work")
    with desk.page.expect_navigation():
        desk.page.keyboard.press("Enter")


def test_a_t369_3b_takes_at_most_13_presses(sign_in, live_shift):
    live_shift.coming_from_chz()
    live_shift.attempt("GT", "record_failure", gear="signal S1", cause="Lamp fused")
    gt = sign_in("gt.sm1")
    row = gt.page.locator("#side-CHZ [id^=passage]")
    expect(row.locator(".obstacles")).to_contain_text("S1")
    expect(row.locator(".primary, [data-key]")).to_have_count(0)
    gt.click("T/369(3b), line 1", role="link")
    for _ in range(2):
        gt.press("F2", "Confirm")
    shut_gate(gt, "LC-12")
    gt.press("F2", "Confirm")
    gt.type_into("Reported by", "Pointsman")
    gt.press("F2", "Record point")
    set_points(gt, 1)
    gt.press("F2", "Confirm")
    gt.press("F2", "Issue T/369(3b)")
    printed(gt)
    gt.press("F2", "Record delivery")
    gt.press("F2", "Line 1")
    expect(gt.page.get_by_role("heading", level=1)).to_contain_text("Completed")
    assert len(gt.commands) <= 13


def test_the_first_paper_line_clear_takes_at_most_24_presses(sign_in, live_shift):
    for train in ("11111", "22222"):
        live_shift.line_clear("GT", "BN", train)
        live_shift.do("GT", "train_entered", train=train, side="BN")
        live_shift.do("BN", "acknowledge_entry", train=train, side="GT")
        live_shift.do("BN", "train_arrived", train=train, side="GT", line="1", complete=True)
        live_shift.do("BN", "train_out", train=train, side="GT", signals_on=True)
        live_shift.do("BN", "remove_train", train=train, line="1")
    live_shift.do("GT", "place_train", train=TRAIN, line="1")
    gt, bn = sign_in("gt.sm1"), sign_in("bn.sm1")
    east, west = gt.page.locator("#side-BN"), bn.page.locator("#side-GT")
    report_failure(gt, "instrument BN")
    gt.click("VHF radio", "#side-BN")
    bn.type_into("PN heard", gt.spoken())
    bn.click("Agree to the suspension", "#side-GT")
    for desk, far in ((gt, west), (bn, east)):
        desk.type_into("Name of the far station master", "Station Master")
        desk.page.keyboard.press("Tab")
        read_out = re.findall(r"PN (\d\d)", far.locator("[id^=last-]").inner_text())
        desk.page.keyboard.type(" ".join(read_out))
        desk.click("Cross-check")
    gt.press("F9", "Ask line clear")
    gt.type_into("Train", TRAIN)
    gt.press("F9", "Ask line clear")
    bn.press("F2", "give line clear")
    gt.read_back(bn)

    def make_out(desk, form, foil, confirm=False):
        desk.click(form, ".owed", role="link")
        if confirm:
            desk.press("F2", "Confirm")
            shut_gate(desk, "LC-13")
        desk.type_into("Serial number of the foil", foil)
        desk.press("F2", f"Issue {form}")

    bn.page.reload()  # or the news of the read-back may move the link under the pointer
    make_out(bn, "T/B 1425", "7")
    make_out(gt, "T/A 1425", "8")
    make_out(gt, "T/D 1425", "4411", confirm=True)
    expect(gt.page.locator("#wording")).to_contain_text("Copy this on to foil 4411")
    printed(gt, "Print the sheet to copy")
    gt.press("F2", "Record delivery")
    gt.press("F2", "Train entering")
    assert len(gt.commands) <= 24
    nothing_irregular()
