"""What the server gives a browser to keep."""

import re

from django.utils.html import strip_tags

from railops import clock
from railops.outage.fallback import FILES
from tests.processes import ROOT
from tests.shift import TRAIN, Shift

COPY = "/stations/GT/outage/last-known/"


def words_of(reply):
    return " ".join(strip_tags(reply.json()["html"]).split())


def test_the_copy_has_all_that_is_open_and_grants_nothing(db, client):
    shift = Shift(sheets={"BN": [[87, 93]]})
    shift.t510()
    shift.do("GT", "ask_line_clear", train="GOODS", side="BN")
    shift.do("BN", "give_line_clear", train="GOODS", side="GT", approach_clear=True)
    shift.do("GT", "record_failure", gear="signal S4", cause="<i>Lamp</i>", reported_to="Maintainer")
    shift.restrict("BN", "NRDP")
    client.force_login(shift.user("gt.sm1"))
    with clock.stopped_at(now := clock.now()):
        reply = client.get(COPY)
    said = words_of(reply)
    for fact in (
        f"Last known state · {clock.day_and_time(now)}",
        f"train {TRAIN} has been in the section from CHZ since",
        "train GOODS has line clear from BN, not yet read back",
        f"T/510 No. 1 · Train {TRAIN}",
        f"Point 14 · Held for train {TRAIN} · Must be reverse · Reported at",
        f"Gate LC-12 · Held for train {TRAIN} · Shut for {TRAIN}",
        ": &lt;i&gt;Lamp&lt;/i&gt;",
        "km 20, 30 km/h, Track work",
    ):
        assert fact in said
    assert not re.search(r"\b87\b", said)
    assert not re.search(r"<(form|button|input|a)\b", reply.json()["html"])
    assert reply["Cache-Control"] == "no-store"

    client.post("/preferences/", {"language": "hi"})
    assert set(re.findall(r"\b[a-z]{3,}\b", words_of(client.get(COPY)))) == {"line", "work"}  # typed by people


def test_a_copy_that_is_still_current_is_not_made_again(shift, client):
    client.force_login(shift.user("gt.sm1"))
    with clock.stopped_at(clock.now()):
        seen = client.get(COPY).json()["seen"]
        assert client.get(COPY, {"seen": seen}).status_code == 204
        shift.coming_from_chz()
        assert TRAIN in words_of(client.get(COPY, {"seen": seen}))


def test_the_fallback_page_is_the_same_for_everyone_and_the_script_keeps_all_its_files(shift, client):
    for_nobody = client.get("/last-known/")
    client.force_login(shift.user("gt.sm1"))
    assert client.get("/last-known/").content == for_nobody.content
    assert "Cookie" not in for_nobody.get("Vary", "")
    script = (ROOT / "railops/pages/static/railops/keeping.js").read_text(encoding="utf-8")
    assert set(re.findall(r'"(railops/[^"]+)"', script)) == {name for name in FILES if name.startswith("railops/")}
    assert "fonts/NotoSansTelugu-Regular.ttf" in FILES
    assert {client.get(f"/last-known/{name}").status_code for name in FILES} == {200}
    assert client.get("/last-known/railops/desk.js").status_code == 404
