"""The desk in a real browser."""

from playwright.sync_api import expect

from railops.authorities.models import Authority
from tests.shift import TRAIN, pdf_pages

POLL = {"timeout": 10_000}


def test_a_t510_from_refusal_to_paper(sign_in, live_shift):
    page = sign_in("gt.sm1")
    page.locator("#picker").get_by_label("Train").fill(TRAIN)
    page.get_by_label("Movement").select_option("CHZ-5")
    page.get_by_role("button", name="Open checklist").click()
    issue, missing = page.get_by_role("button", name="Issue T/510"), page.locator(".checklist .unmet")
    expect(missing).to_have_count(9)

    def record(button, left):
        expect(issue).to_be_disabled()
        missing.first.get_by_role("button", name=button).click()
        expect(missing).to_have_count(left)

    record("Give line clear", 9)
    expect(page.locator("#result")).to_contain_text("You have not confirmed that the approach is clear")
    page.get_by_label("The approach is clear").check()
    record("Give line clear", 9)
    record("Acknowledge train entering", 8)
    page.get_by_label("Who will pilot").fill("Pilot Pointsman")
    expect(missing).to_have_count(7)
    record("Confirm", 6)
    record("Confirm", 5)
    missing.first.get_by_label("Reported by").fill("Pointsman")
    for left in (4, 3, 2, 1):
        record("Record point", left)
    record("Advise gate", 1)
    page.get_by_label("Gateman's PN").fill("44")
    spoken = page.locator(".say b").inner_text()
    page.get_by_label("Gateman", exact=True).fill("Gateman")
    record("Gate is shut", 0)

    issue.dblclick()
    expect(page.get_by_role("heading", level=1)).to_contain_text(f"T/510 No. 1 for train {TRAIN}")
    with page.context.expect_event("response", lambda response: response.url.endswith(".pdf")) as opened:
        page.get_by_role("button", name="Print both copies").click()
    pilots, station_record = pdf_pages(page.request.get(opened.value.url).body())
    assert "the bearer, Pilot Pointsman, pilots you" in pilots
    assert f"PN given {spoken}" in station_record
    assert [(authority.serial, authority.prints) for authority in Authority.objects.all()] == [(1, 1)]
    assert live_shift.station().entries.filter(action="issue").count() == 1


def test_the_checklist_follows_the_record_and_keeps_what_is_being_typed(sign_in, live_shift, live_server):
    live_shift.ready_for_t510()
    page = sign_in("gt.sm1")
    page.goto(f"{live_server.url}/stations/GT/checklist/?train={TRAIN}&route=CHZ-5&pilot=Pointsman")
    issue = page.get_by_role("button", name="Issue T/510")
    expect(issue).to_be_enabled()
    live_shift.do("GT", "record_point", train="1", point="14", position="normal", secured="none", by="Pointsman")
    expect(issue).to_be_disabled(**POLL)
    page.get_by_label("Reported by").fill("Half a na")
    live_shift.do("GT", "gate_found_open", gate="LC-12")
    expect(page.locator(".unmet")).to_have_count(2, **POLL)
    expect(page.get_by_label("Reported by")).to_have_value("Half a na")
    expect(page.get_by_label("Reported by")).to_be_focused()


def test_two_desks_exchange_line_clear(sign_in):
    gt, bn = sign_in("gt.sm1"), sign_in("bn.sm1")
    gt.locator("#ask-BN [name=train]").fill(TRAIN)
    gt.keyboard.press("Enter")
    bn.get_by_label("The approach is clear").check(**POLL)
    bn.get_by_role("button", name="Give line clear").click()
    gt.get_by_label("PN heard").fill(bn.locator(".say b").inner_text(), **POLL)
    gt.keyboard.press("Enter")
    expect(gt.get_by_role("button", name="Train entering section")).to_be_visible()
    expect(gt.locator("#ask-BN [name=train]")).to_have_value("")


def test_a_lost_connection_is_shown_and_nothing_looks_done(sign_in):
    page = sign_in("gt.sm1")
    page.locator("#ask-BN [name=train]").fill(TRAIN)
    page.context.set_offline(True)
    page.keyboard.press("Enter")
    expect(page.locator("#result")).to_contain_text("may not have been recorded")
    expect(page.locator("#offline")).to_be_visible(**POLL)
    page.context.set_offline(False)
    expect(page.locator("#offline")).to_be_hidden(**POLL)
