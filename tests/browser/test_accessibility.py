import pytest
from axe_playwright_python.base import AXE_SCRIPT

from railops import clock
from railops.audit.checks import check_day
from railops.drills import training
from railops.findings.models import Finding
from railops.staff.roster import save_staff
from tests.shift import TRAIN

VIOLATIONS = "axe.run({resultTypes: ['violations']}).then((results) => results.violations)"


def every_page(shift):
    """With something on each of them."""
    paper = shift.t510()
    placed = shift.do("GT", "place_train", train="11111", line="3")["entry"]
    shift.do("GT", "advise_gate", train="11111", gate="LC-13")
    shift.attempt("GT", "gate_found_open", gate="LC-12")
    shift.do("BN", "ask_line_clear", train="57652", side="GT")
    check_day(shift.station(), clock.today())
    save_staff("admin", name="Administrator", role="administrator", password=None)
    training.set_passwords()
    desk = ["", "actions/", "actions/train_arrived/", "register/", "books/tsr-CHZ/", "private-numbers/", "timetable/"]
    desk += [f"checklist/?train={TRAIN}&route=shunt-1-ahead", f"authorities/{paper.pk}/"]
    desk += [f"actions/correct_entry/?entry={placed}", "catch-up/", "outage/"]
    inspection = ["overview/", f"findings/{Finding.objects.first().pk}/", "records/entries/", "files/", "chart/"]
    inspection += [f"journey/?train={TRAIN}", "past/?station=GT", "proof/", "password/", f"check/{paper.code}/"]
    return {
        "gt.sm1": [f"stations/GT/{page}" for page in desk],
        "inspector": inspection,
        "admin": [f"administration/{page}" for page in ("", "layout/", "staff/", "staff/new/", "timetable/")],
    }


@pytest.mark.parametrize(
    ("choices", "size"), [((), (1366, 768)), (("Night", "हिन्दी"), (820, 1180))], ids=["day", "night-hindi-tablet"]
)
def test_axe_finds_nothing_serious_and_no_page_is_too_wide(sign_in, live_shift, live_server, choices, size):
    found = []
    for user, pages in every_page(live_shift).items():
        desk = sign_in(user, size)
        for choice in choices:
            with desk.page.expect_navigation():
                desk.click(choice)
        assert desk.page.locator("html.night[lang=hi]").count() == bool(choices)
        desk.page.add_init_script(AXE_SCRIPT)
        for address in pages:
            assert desk.page.goto(f"{live_server.url}/{address}").ok
            assert desk.page.evaluate("document.documentElement.scrollWidth") <= size[0], address
            found += [
                (address, fault["id"], fault["nodes"][0]["html"][:120])
                for fault in desk.page.evaluate(VIOLATIONS)
                if fault["impact"] in ("serious", "critical")
            ]
    assert found == [], "\n".join(map(str, found))
