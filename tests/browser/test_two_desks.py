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
    gt.press("F2", "Acknowledge")
    gt.press("F9", "Ask line clear")
    bn.press("F2", "give line clear")
    gt.read_back(bn)
    gt.press("F2", "Line 1")
    gt.press("F9", "Train entering")
    gt.press("F2", "train out")

    bn.press("F2", "Acknowledge")
    bn.press("F9", "Ask line clear")
    given = live_shift.do("NRDP", "give_line_clear", train=TRAIN, side="BN", approach_clear=True)
    bn.type_into("PN heard", str(given["pn"]))
    bn.press("F9", "Receive line clear")
    bn.press("F2", "Line 1")
    bn.press("F9", "Train entering")
    bn.press("F2", "train out")
    expect(bn.page.locator("#mimic")).to_contain_text(f"{TRAIN} → Train on line")
    assert (len(bn.commands), len(gt.commands)) == (7, 8)  # GT also had to be told the train, by a station on paper
    assert live_shift.station("BN").entries.filter(action="train_out", outcome="accepted").count() == 1
    nothing_irregular()


def test_a_crossing(sign_in, live_shift):
    nrdp, vlg = sign_in("nrdp.sm1"), sign_in("vlg.sm1")
    live_shift.do("BN", "ask_line_clear", train=TRAIN, side="NRDP")
    nrdp.click("Advise gate LC-21", "#side-BN")
    nrdp.type_into("Gateman's PN", "44")
    nrdp.page.locator("#side-BN").get_by_label("Gateman", exact=True).fill("Gateman")
    nrdp.click("Gate LC-21 is shut", "#side-BN")
    nrdp.click("give line clear", "#side-BN")
    live_shift.do("BN", "receive_line_clear", train=TRAIN, side="NRDP", pn=nrdp.spoken())
    live_shift.do("BN", "train_entered", train=TRAIN, side="NRDP")
    nrdp.click("Acknowledge", "#side-BN")

    def send(sender, receiver, near, far, token):
        receiver.click("give line clear", near)
        sender.read_back(receiver)
        sender.page.locator(far).get_by_label("Token", exact=True).fill(token)
        sender.click("Issue token", far)
        sender.click("Train entering section", far)
        receiver.click("Acknowledge", near)

    vlg.page.locator("#ask-NRDP [name=train]").fill("57652")
    vlg.click("Ask line clear", "#ask-NRDP")
    send(vlg, nrdp, "#side-VLG", "#side-NRDP", "7")
    nrdp.click("Ask line clear", "#side-VLG")
    expect(nrdp.page.locator("#result")).to_contain_text("is not clear: train 57652")
    nrdp.page.get_by_label("Token handed in").fill("7")
    nrdp.click("Line 2", "#side-VLG")
    nrdp.click("Line 1", "#side-BN")
    for side in ("#side-BN", "#side-VLG"):
        nrdp.click("train out", side)
    expect(nrdp.page.locator("#mimic .state.stop")).to_have_text(["57652", TRAIN])
    nrdp.click("Ask line clear", "#side-VLG")
    send(nrdp, vlg, "#side-NRDP", "#side-VLG", "8")
    expect(vlg.page.locator("#mimic")).to_contain_text(f"{TRAIN} → Train on line")
    assert Entry.objects.filter(outcome__in=("refused", "flagged")).count() == 1


def set_points(desk, count):
    for _ in range(count):
        desk.press("F2", "Record point")


def shut_gate(desk, gate, name="Gateman"):
    desk.press("F2", f"Advise gate {gate}")
    desk.type_into("Gateman's PN", "44")
    if name:
        desk.page.keyboard.press("Tab")
        desk.type_into("Gateman", name)
    desk.press("F2", f"Gate {gate} is shut")


def printed(desk):
    with desk.page.context.expect_event("response", lambda response: response.url.endswith(".pdf")) as opened:
        desk.press("F2", "Print both copies")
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
    set_points(gt, 4)
    shut_gate(gt, "LC-12", name="")
    gt.type_into("Who will pilot the train", "Pilot Pointsman")
    gt.press("F2", "Issue T/510")
    assert "the bearer, Pilot Pointsman, pilots you" in printed(gt)[0]
    assert len(gt.commands) <= prerequisites + 4
    gt.press("F2", "Record delivery")
    gt.press("F2", "Line 5")
    gt.click("GT desk", role="link")
    gt.press("F2", "train out")

    def open_checklist(route):
        gt.page.locator("#picker").get_by_label("Train").fill(TRAIN)
        gt.page.get_by_label("Movement").select_option(route)
        gt.click("Open checklist")

    open_checklist("shunt-4-west")
    set_points(gt, 4)
    shut_gate(gt, "LC-12", name="")
    gt.type_into("Who is in charge of the shunting", "Guard")
    gt.page.get_by_label("The work to be done").fill("Draw out, and set back on line 4")
    gt.press("F2", "Issue T/806")
    assert "set back on line 4" in printed(gt)[0]
    gt.press("F2", "Record delivery")
    gt.page.get_by_label("Every vehicle is back, and").check()
    gt.press("F2", "Shunting is over")

    gt.click("GT desk", role="link")
    open_checklist("4-BN")
    gt.press("F2", "Train stands on a line")
    set_points(gt, 4)
    shut_gate(gt, "LC-13")
    gt.press("F2", "Ask line clear")
    bn.press("F2", "give line clear")
    gt.read_back(bn)
    gt.press("F2", "Issue T/512")
    assert "T/512" in printed(gt)[0]
    gt.press("F2", "Record delivery")
    gt.press("F2", "Train entering")
    for step in ("Acknowledge", "Line 1", "train out"):
        bn.press("F2", step)

    gt.click("GT desk", role="link")
    gt.click("Hand over", role="link")
    gt.page.get_by_label("Reliever").select_option("gt.sm2")
    gt.click("Hand over")
    reliever = sign_in("gt.sm2")
    reliever.page.get_by_label("I have tested").check()
    reliever.click("Take charge")
    expect(gt.page.locator("#duty")).to_contain_text("Station Master 2, GT is on duty")
    issued = Authority.objects.order_by("pk").values_list("form", "status", "prints")
    assert list(issued) == [(form, "completed", 1) for form in ("T/510", "T/806", "T/512")]
    nothing_irregular()


def test_a_failed_instrument_is_worked_round_on_paper_line_clear(sign_in, live_shift):
    for train in ("11111", "22222"):
        live_shift.line_clear("GT", "BN", train)
        live_shift.do("GT", "train_entered", train=train, side="BN")
        live_shift.do("BN", "acknowledge_entry", train=train, side="GT")
        live_shift.do("BN", "train_arrived", train=train, side="GT", line="1", complete=True)
        live_shift.do("BN", "train_out", train=train, side="GT", signals_on=True)
        live_shift.do("BN", "remove_train", train=train, line="1")
    live_shift.fail("GT", "instrument BN")
    live_shift.do("GT", "place_train", train=TRAIN, line="1")
    gt, bn = sign_in("gt.sm1"), sign_in("bn.sm1")
    east, west = gt.page.locator("#side-BN"), bn.page.locator("#side-GT")
    east.get_by_label("Reason").fill("No bell")
    east.get_by_label("Means").select_option("vhf")
    gt.click("Suspend block working", "#side-BN")
    west.get_by_label("PN heard").fill(gt.spoken())
    bn.click("Agree to the suspension", "#side-GT")
    for desk, card, far in ((gt, east, west), (bn, west, east)):
        card.get_by_label("Name of the far").fill("Station Master")
        read_out = re.findall(r"PN (\d\d)", far.locator("[id^=last-]").inner_text())
        card.get_by_label("PNs of the last three").press_sequentially(" ".join(read_out))
        desk.click("Cross-check")
    east.locator("#ask-BN [name=train]").fill(TRAIN)
    gt.click("Ask line clear", "#ask-BN")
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
    nothing_irregular()
