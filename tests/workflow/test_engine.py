from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from railops.audit.verify import verify
from railops.authorities.models import Authority
from railops.register import chain
from railops.register.models import Alarm, Entry, PrivateNumber
from railops.workflow.engine import perform
from tests.shift import TRAIN, Shift, codes, layout_with


def footprint():
    return Entry.objects.count(), PrivateNumber.objects.count(), Authority.objects.count()


def test_a_refusal_is_logged_with_all_its_reasons_and_uses_no_pn(shift):
    answer = shift.attempt("GT", "give_line_clear", train=TRAIN, side="BN")
    entry = shift.station().entries.get(seq=answer.gives["entry"])
    assert codes(answer) == {"not_asked", "not_confirmed approach_clear"}
    assert (entry.outcome, entry.train, entry.neighbour, entry.author) == (
        "refused",
        TRAIN,
        "BN",
        "Station Master 1, GT",
    )
    assert len(entry.details["reasons"]) == 2
    assert not PrivateNumber.objects.exists()


def test_a_dry_run_answers_as_the_action_would_and_leaves_nothing(shift):
    body = shift.ready_for_t510()
    before = footprint()
    unready = shift.attempt("GT", "issue", dry_run=True, **body | {"pilot": " "})
    assert (unready.outcome, codes(unready), unready.gives["form"]) == ("refused", {"no_pilot"}, "T/510")
    assert [item["label"] for item in unready.gives["checklist"] if not item["met"]] == ["A pilot is named"]
    assert shift.attempt("GT", "issue", dry_run=True, **body).outcome == "accepted"
    assert "pn" not in shift.attempt("GT", "advise_gate", dry_run=True, train=TRAIN, gate="LC-12").gives
    assert footprint() == before


def test_a_pn_cannot_be_guessed_by_dry_run_or_from_off_duty(shift):
    shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")
    pn = shift.do("BN", "give_line_clear", train=TRAIN, side="GT", approach_clear=True)["pn"]
    for guess in (pn, 10 if pn != 10 else 11):
        body = {"train": TRAIN, "side": "BN", "pn": guess}
        assert codes(shift.attempt("GT", "receive_line_clear", dry_run=True, **body)) == {"no_dry_run"}
        assert codes(shift.attempt("GT", "receive_line_clear", user="gt.sm2", **body)) == {"not_on_duty"}


def test_one_key_acts_once(shift):
    body = {"train": TRAIN, "gate": "LC-12", "key": "k1"}
    first = shift.attempt("GT", "advise_gate", **body)
    before = footprint()
    assert shift.attempt("GT", "advise_gate", **body) == first
    assert codes(shift.attempt("GT", "advise_gate", **body | {"gate": "LC-13"})) == {"idempotency_key_reused"}
    assert footprint() == before


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"point": "99"}, "point: GT has no point '99'"),
        ({"position": "sideways"}, "position: must be 'normal' or 'reverse'"),
        ({"train": " "}, "train: needs a train number"),
        ({"train": ["57651"]}, "train: must be text"),
        ({"train": "9" * 25}, "train: is longer than 24"),
        ({"by": ""}, "by: is empty"),
        ({"by": None}, "by: is missing"),
        ({"by": "a\x00b"}, "by: holds the control character U+0000"),
        ({"by": "\ud800"}, "by: holds the control character U+D800"),
        ({"by": "x" * 201}, "by: is longer than 200"),
        ({"override": True}, "override: is not a name that belongs here"),
    ],
)
def test_bad_input_names_its_field_and_records_nothing(shift, change, fault):
    body = {"train": TRAIN, "point": "11", "position": "normal", "secured": "none", "by": "Pointsman"}
    before = footprint()
    answer = shift.attempt("GT", "record_point", **body | change)
    assert answer.outcome == "invalid"
    assert answer.reasons[0].message.startswith(fault)
    assert footprint() == before


@pytest.mark.parametrize(
    ("typed", "train"), [(7016, "07016"), (" 7016 ", "07016"), ("७०१६", "07016"), ("tw  8123", "TW 8123")]
)
def test_a_train_number_is_read_one_way(shift, typed, train):
    seq = shift.do("GT", "advise_gate", train=typed, gate=" lc-12")["entry"]
    assert shift.station().entries.get(seq=seq).train == train


def test_a_failure_at_the_last_write_leaves_nothing_behind(shift, monkeypatch):
    body = shift.ready_for_t510()
    before = footprint()
    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr(chain, "append", lambda *_: (_ for _ in ()).throw(OSError("disk full")))
        shift.attempt("GT", "issue", **body)
    assert footprint() == before
    assert shift.issue(**body).serial == 1


def test_a_gate_found_open_alarms_both_desks(shift):
    shift.shut("NRDP", "LC-21")
    shift.line_clear("BN", "NRDP")
    shift.attempt("NRDP", "gate_found_open", gate="LC-21")
    assert {(a.station.code, a.entry.ink) for a in Alarm.objects.all()} == {("BN", "red"), ("NRDP", "red")}


def test_an_entry_keeps_beside_its_words_what_the_checks_need(shift):
    shift.t510()
    answer = shift.attempt("GT", "place_train", train="77674", line="5")
    details = shift.station().entries.get(seq=answer.gives["entry"]).details
    [alarm] = (reason for reason in details["reasons"] if reason["code"] == "authority_endangered")
    assert alarm["train"] == TRAIN
    assert "77674" in alarm["because"]
    assert (details["lines"], details["lines_about"]) == (["train 77674 stands on line 5"], [["train", "77674", "5"]])
    assert all(reason.keys() == {"code", "message", "rule", "subject"} for reason in answer.as_json()["reasons"])


def test_a_token_waits_for_the_points_where_the_starter_is_common(db):
    old = '- {id: "2", name: Loop}'
    shift = Shift(layout_with((old, old.replace("}", ", starter: common}"))))
    shift.do("NRDP", "place_train", train=TRAIN, line="2")
    shift.line_clear("NRDP", "VLG")
    assert codes(shift.attempt("NRDP", "issue_token", train=TRAIN, side="VLG", token="7")) == {"point_not_set 21"}
    shift.set_route("NRDP", "2-VLG")
    shift.do("NRDP", "issue_token", train=TRAIN, side="VLG", token="7")
    assert codes(shift.attempt("NRDP", "train_entered", train=TRAIN, side="VLG")) == {"no_authority T/512"}


def test_a_station_sets_how_soon_its_records_lapse(db):
    shift = Shift(layout_with(("name: Ghatkesar", "name: Ghatkesar\n    record_lapse_minutes: 5")))
    body = shift.ready_for_t510()
    shift.wait(4.5)
    assert shift.attempt("GT", "issue", dry_run=True, **body).outcome == "accepted"
    shift.wait(1)
    assert "point_not_set 11" in codes(shift.attempt("GT", "issue", **body))


def test_of_opposing_line_clears_given_at_once_only_one_is_accepted(transactional_db):
    shift = Shift()
    ends = [("NRDP", "VLG", "11111"), ("VLG", "NRDP", "22222")] * 3
    for sender, receiver, train in ends:
        shift.do(sender, "ask_line_clear", train=train, side=receiver)
    together = Barrier(len(ends))

    def give(end):
        sender, receiver, train = end
        staff = shift.user(f"{receiver.lower()}.sm1")
        together.wait()
        try:
            return perform(staff, receiver, "give_line_clear", {"train": train, "with": sender, "approach_clear": True})
        finally:
            connection.close()

    with ThreadPoolExecutor(len(ends)) as pool:
        assert sorted(answer.outcome for answer in pool.map(give, ends)) == ["accepted"] + ["refused"] * 5
    assert verify().private_numbers == 1
