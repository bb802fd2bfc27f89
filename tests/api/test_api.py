import io
import json
from datetime import timedelta

import pytest
from django.core.exceptions import RequestDataTooBig
from rest_framework.test import APIClient

from railops import clock
from railops.api.requests import ShallowJSONParser
from railops.staff.roster import save_staff
from tests.shift import TRAIN, pdf_pages

ADVISE = "/api/v1/stations/GT/actions/advise_gate/"
GATE = {"train": TRAIN, "gate": "LC-12"}


def test_each_outcome_has_its_status(api):
    desk = api("gt.sm1")
    answers = [
        desk.post(ADVISE, GATE),
        desk.post("/api/v1/stations/GT/actions/train_entered/", {"train": TRAIN, "with": "BN"}),
        desk.post("/api/v1/stations/GT/actions/issue/", {"form": "t 510", "train": TRAIN, "route": "CHZ-5"}),
        desk.post(ADVISE, GATE | {"gate": "LC-1"}),
        desk.post("/api/v1/stations/GT/actions/fly/", {}),
        desk.post("/api/v1/stations/XX/actions/issue/", {}),
        desk.post("/api/v1/stations/GT/actions/issue/check/", {"train": TRAIN, "route": "CHZ-5"}),
    ]
    assert [(answer.status_code, answer.json()["outcome"]) for answer in answers] == [
        *[(201, "accepted"), (201, "flagged"), (409, "refused"), (400, "invalid")],
        *[(404, "invalid"), (404, "invalid"), (200, "refused")],
    ]
    assert 10 <= answers[0].json()["pn"] <= 99
    assert {"code": "point_not_set", "subject": "14", "rule": "T/510 clause 2"}.items() <= next(
        reason for reason in answers[2].json()["reasons"] if reason["subject"] == "14"
    ).items()


def test_only_the_station_master_on_duty_acts(api):
    save_staff("admin", name="Administrator", role="administrator", stations=["GT"])
    statuses = {user: api(user).post(ADVISE, GATE).status_code for user in ("bn.sm1", "inspector", "admin", "gt.sm2")}
    assert statuses == {"bn.sm1": 403, "inspector": 403, "admin": 403, "gt.sm2": 409}
    assert APIClient().post(ADVISE).status_code == 401
    assert APIClient(headers={"Authorization": "Token guess"}).post(ADVISE).status_code == 401
    desk = api("gt.sm1")
    save_staff("gt.sm1", active=False)
    assert desk.post(ADVISE, GATE).status_code == 401


def test_a_retry_gets_the_first_answer(api):
    desk = api("gt.sm1")
    first, second = (desk.post(ADVISE, GATE, headers={"Idempotency-Key": "a"}) for _ in range(2))
    assert (second.status_code, second.json()) == (201, first.json())
    assert desk.post(ADVISE, GATE).json()["entry"] == first.json()["entry"] + 1


@pytest.mark.parametrize(
    "raw",
    [b"{", b"[]", b"null", b"\xff\xfe\xfa", b"[" * 50_000, b'{"\\ud800": 1}', json.dumps({"train": "x" * 70_000}), b""],
    ids=lambda raw: repr(raw[:12]),
)
def test_a_malformed_body_is_invalid(api, raw):
    answer = api("gt.sm1").generic("POST", ADVISE, raw, "application/json")
    assert (answer.status_code, answer.json()["outcome"]) == (400, "invalid")


def test_the_first_fetch_is_the_paper_and_later_ones_are_logged_reprints(api, shift):
    authority = shift.t510()
    url = f"/api/v1/authorities/{authority.pk}/pdf/"

    def fetch(user):
        return pdf_pages(api(user).get(url, headers={"Accept": "application/pdf"}).content)[0]

    assert "COPY" in fetch("inspector")
    assert api("gt.sm1").head(url).status_code == 405
    assert "REPRINT" not in fetch("gt.sm1")
    assert "REPRINT No. 1" in fetch("gt.sm1")
    assert api("bn.sm1").get(url).status_code == 403
    logged = shift.station().entries.filter(action="print_authority").order_by("seq")
    assert [entry.text for entry in logged] == ["T/510 No. 1 printed.", "T/510 No. 1 reprinted (reprint 1)."]


def test_an_inspector_finds_authorities_with_their_evidence(api, shift):
    shift.t510(train="7016")
    shift.wait(24 * 60)
    later = shift.t806("BN", "shunt-1-east")
    day = clock.book_time(later.issued_at).date()

    def found(user="inspector", **query):
        return [(row["station"], row["form"]) for row in api(user).get("/api/v1/authorities/", query).json()["results"]]

    gt, bn = ("GT", "T/510"), ("BN", "T/806")
    assert found() == [bn, gt]
    assert found(station="gt") == found(form="t.510") == found(train="7016") == found("gt.sm2") == [gt]
    assert found(date=day) == found(date_from=f"{day:%d-%m-%Y}") == [bn]
    assert found(date_to=day - timedelta(days=1)) == [gt]
    assert found(station="GT", form="T/806") == []
    for mistyped in ("date=soon", "form=806", "station=zz", "trian=1"):
        assert api("inspector").get(f"/api/v1/authorities/?{mistyped}").status_code == 400, mistyped

    evidence = api("inspector").get("/api/v1/authorities/?form=T510").json()["results"][0]["evidence"]
    assert [(item["subject"], item["by"]) for item in evidence if item["kind"] == "point"] == [
        (point, "Pointsman") for point in ("11", "12", "13", "14")
    ]
    [gate] = (item for item in evidence if item["kind"] == "gate")
    assert shift.station().entries.get(seq=gate["entry"]).pn == gate["pn_received"] == 44


def test_the_register_is_read_by_its_own_station_only(api, shift):
    shift.line_clear("GT", "BN")
    rows = api("gt.sm2").get("/api/v1/entries/?neighbour=bn").json()["results"]
    assert [row["action"] for row in rows] == ["receive_line_clear", "give_line_clear", "ask_line_clear"]
    assert api("bn.sm1").get("/api/v1/entries/?station=GT").json()["results"] == []
    assert [(row["code"], row["on_duty"]) for row in api("bn.sm2").get("/api/v1/stations/").json()] == [
        ("BN", "bn.sm1")
    ]


def test_the_body_limit_does_not_rest_on_drf():
    def parse(size):
        return ShallowJSONParser().parse(io.BytesIO(json.dumps("x" * (size - 2)).encode()))

    assert len(parse(64 * 1024)) == 64 * 1024 - 2
    with pytest.raises(RequestDataTooBig):
        parse(64 * 1024 + 1)
