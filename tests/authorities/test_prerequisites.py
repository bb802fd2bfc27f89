"""For each form and variant: with everything on record it is issued, and with any one thing left out it is not."""

from dataclasses import dataclass, field

import pytest

from railops.authorities.catalogue import catalogue
from railops.authorities.models import Authority
from tests.shift import TRAIN, codes


def point(code, position, secured, at="GT"):
    def record(shift, how=secured, lying=position):
        shift.do(at, "record_point", train=TRAIN, point=code, position=lying, secured=how, by="Pointsman")

    record.point = (code, position, secured)
    return {f"point_not_set {code}": record}


def gate(code):
    return {f"gate_pn_missing {code}": lambda shift: shift.shut("GT", code)}


def confirm(route, *items, at="GT"):
    return {
        f"not_confirmed {item}": lambda shift, item=item: shift.do(at, "confirm", train=TRAIN, route=route, item=item)
        for item in items
    }


def on_line(line):
    return {"train_not_on_line": lambda shift: shift.do("GT", "place_train", train=TRAIN, line=line)}


EXPECTED = {"train_not_expected": lambda shift: shift.coming_from_chz()}
LINE_CLEAR = {"no_line_clear": lambda shift: shift.line_clear("GT", "BN")}
PILOT = {"no_pilot": {"pilot": "Pointsman"}}
SHUNTER = {"no_person_in_charge": {"in_charge": "Guard"}, "no_instructions": {"instructions": "Detach two wagons"}}
TO_LINE_5 = (
    EXPECTED
    | PILOT
    | confirm("CHZ-5", "train_stopped", "line_clear_to_stop")
    | point("11", "normal", "clamped")
    | point("12", "reverse", "clamped")
    | point("13", "reverse", "clamped")
    | point("14", "reverse", "clamped")
    | gate("LC-12")
)
WRONG_LINE = (
    PILOT | confirm("BN-1-wrong", "train_stopped", "line_clear_to_stop", "conflicting_moves_stopped") | gate("LC-13")
)
TO_BN = LINE_CLEAR | gate("LC-13") | point("21", "normal", "locked") | point("22", "reverse", "none")


@dataclass
class Case:
    form: str
    route: str | dict  # or what else the paper is about
    needs: dict  # the reason that it prevents -> how to record it, or the fields that supply it
    scene: list = field(default_factory=list)
    station: str = "GT"


def blocked(line):
    return [lambda shift: shift.do("GT", "block_line", line=line, reason="Stabled wagons")]


def failed(gear, at="GT"):
    return [lambda shift: shift.fail(at, gear)]


def inspected(route, at="GT"):
    """Last, since it must follow the points."""
    return confirm(route, "hand_signaller", "points_inspected", at=at)


def message(shift):
    shift.do("GT", "issue", train=TRAIN, side="BN", foil="1")


def route_held_at_bn(shift):
    shift.issue("BN", **prepare(shift, CASES["Hand signal order"], scene=False))


FOIL = {"no_foil": {"foil": "4411"}}
SUSPENDED = [lambda shift: shift.suspend()]
TO_BN_ON_TICKET = on_line("1") | gate("LC-13") | confirm("1-BN", "ready_to_start") | FOIL
NOTICE = {"no_person_in_charge": {"official": "Signal Inspector"}, "no_instructions": {"work": "Overhaul"}}
NOTICE |= {"no_duration": {"duration": "1 hour"}, "staff_not_told": {"staff_told": True}}

CASES = {
    "T/369(3b) reception": Case(
        "T/369(3b)",
        "CHZ-1",
        confirm("CHZ-1", "train_stopped", "line_clear_to_stop")
        | point("11", "normal", "clamped")
        | point("12", "normal", "clamped")
        | gate("LC-12")
        | inspected("CHZ-1"),
        [*failed("signal S1"), *EXPECTED.values()],
    ),
    "T/369(3b) departure": Case(
        "T/369(3b)",
        "1-BN",
        on_line("1")
        | LINE_CLEAR
        | confirm("1-BN", "train_stopped")
        | point("22", "normal", "clamped")
        | point("21", "normal", "clamped")
        | gate("LC-13")
        | inspected("1-BN"),
        failed("signal S3"),
    ),
    "Hand signal order": Case(
        "Hand signal order",
        "GT-1",
        confirm("GT-1", "line_clear_to_stop", at="BN")
        | point("11", "normal", "clamped", at="BN")
        | inspected("GT-1", "BN"),
        failed("signal S1", "BN"),
        "BN",
    ),
    "T/369(1)": Case(
        "T/369(1)",
        {"with": "BN"},
        LINE_CLEAR
        | {
            "route_not_ready": route_held_at_bn,
            "not_acknowledged signal S1": lambda shift: shift.do(
                "GT", "acknowledge_failure", side="BN", first_train=TRAIN
            ),
        },
        failed("signal S1", "BN"),
    ),
    "T/D 1425 Last Stop signal": Case("T/D 1425", "1-BN", TO_BN_ON_TICKET | LINE_CLEAR, failed("signal S7")),
    "T/D 1425 suspension": Case(
        "T/D 1425", "1-BN", TO_BN_ON_TICKET | {"paper_missing T/A 1425": message}, [*SUSPENDED, *LINE_CLEAR.values()]
    ),
    "T/C 1425 with the Starter": Case(
        "T/C 1425",
        "2-GT",
        FOIL
        | confirm("2-GT", "ready_to_start", at="BN")
        | point("11", "normal", "clamped", at="BN")
        | inspected("2-GT", "BN")
        | {"no_line_clear": lambda shift: shift.line_clear("BN", "GT")},
        [
            *failed("signal S4", "BN"),
            *failed("signal S8", "BN"),
            lambda shift: shift.do("BN", "place_train", train=TRAIN, line="2"),
        ],
        "BN",
    ),
    "T/A 1425": Case(
        "T/A 1425",
        {"with": "BN"},
        FOIL | LINE_CLEAR,
        [*SUSPENDED, lambda shift: shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")],
    ),
    "T/B 1425": Case(
        "T/B 1425",
        {"with": "GT"},
        FOIL
        | {"not_given": lambda shift: shift.do("BN", "give_line_clear", train=TRAIN, side="GT", approach_clear=True)},
        [*SUSPENDED, lambda shift: shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")],
        "BN",
    ),
    "T/409": Case("T/409", {"with": "BN"}, {"wrong_form": lambda shift: shift.restrict("BN", "NRDP")}),
    "T/A 409": Case("T/A 409", {"with": "BN"}, {}),
    "T/351": Case("T/351", {"gear": "signal S1", "train": None}, NOTICE),
    "T/509": Case(
        "T/509",
        "CHZ-1",
        EXPECTED
        | PILOT
        | confirm("CHZ-1", "train_stopped", "signals_on", "stop_hand_signal")
        | point("11", "normal", "locked")
        | point("12", "normal", "locked")
        | gate("LC-12"),
        blocked("1"),
    ),
    "Calling-on": Case(
        "Calling-on",
        "VLG-1",
        confirm("VLG-1", "train_stopped", "signals_on", "stop_hand_signal", at="NRDP")
        | point("21", "normal", "locked", at="NRDP"),
        [
            {"obstructed": True},
            lambda shift: shift.do("NRDP", "block_line", line="1", reason="Stabled wagons"),
            lambda shift: shift.attempt("NRDP", "acknowledge_entry", train=TRAIN, side="VLG"),
        ],
        "NRDP",
    ),
    "Calling-on start": Case(
        "Calling-on start",
        "2-TRGE",
        {
            "train_not_on_line": lambda shift: shift.do("TRGJN", "place_train", train=TRAIN, line="2"),
            "no_line_clear": lambda shift: shift.do("TRGJN", "receive_line_clear", train=TRAIN, side="TRGE", pn=25),
        }
        | point("22", "normal", "clamped", at="TRGJN")
        | point("21", "normal", "clamped", at="TRGJN")
        | point("23", "normal", "clamped", at="TRGJN")
        | confirm("2-TRGE", "train_stopped", "points_inspected", at="TRGJN"),
        failed("signal S3", "TRGJN"),
        "TRGJN",
    ),
    "Post telephone": Case(
        "Post telephone",
        "RMNP-1",
        confirm("RMNP-1", "train_stopped", "line_clear_to_stop", at="VLG")
        | point("2", "normal", "clamped", at="VLG")
        | confirm("RMNP-1", "points_inspected", at="VLG"),
        [
            *failed("signal Home RMNP", "VLG"),
            lambda shift: shift.attempt("VLG", "acknowledge_entry", train=TRAIN, side="RMNP"),
        ],
        "VLG",
    ),
    "T/510": Case("T/510", "CHZ-5", TO_LINE_5),
    "T/510 obstructed": Case(
        "T/510",
        "CHZ-5",
        TO_LINE_5 | confirm("CHZ-5", "stop_hand_signal") | {"line_obstructed": {"obstructed": True}},
        blocked("5"),
    ),
    "T/510 wrong line": Case(
        "T/510", "BN-1-wrong", WRONG_LINE | point("21", "normal", "clamped") | point("22", "normal", "clamped")
    ),
    "T/510 shunt signal": Case(
        "T/510",
        "BN-1-wrong",
        WRONG_LINE | point("21", "normal", "none") | point("22", "normal", "none"),
        list(confirm("BN-1-wrong", "shunt_signal_off").values()),
    ),
    "T/511": Case(
        "T/511", "5-BN", TO_BN | on_line("5") | point("24", "reverse", "none") | point("23", "reverse", "none")
    ),
    "T/512": Case("T/512", "3-BN", TO_BN | on_line("3") | point("23", "normal", "none")),
    "T/806": Case(
        "T/806",
        "shunt-4-west",
        SHUNTER
        | point("14", "normal", "clamped")
        | point("13", "reverse", "clamped")
        | point("12", "reverse", "clamped")
        | point("11", "normal", "clamped")
        | gate("LC-12"),
    ),
    "T/806 past the Last Stop signal": Case(
        "T/806",
        "shunt-1-ahead",
        SHUNTER
        | point("22", "normal", "clamped")
        | point("21", "normal", "clamped")
        | gate("LC-13")
        | {"shunt_key_not_given": lambda shift: shift.do("GT", "give_shunt_key", train=TRAIN, side="BN")},
        [lambda shift: shift.block("GT", "BN", "forward")],
    ),
    "T/806 in rear": Case(
        "T/806",
        "shunt-2-rear",
        SHUNTER
        | point("21", "normal", "clamped")
        | gate("LC-13")
        | {"not_blocked": lambda shift: shift.block("GT", "BN", "back")},
    ),
    "T/806 to the First Stop signal": Case(
        "T/806",
        "shunt-1-out",
        SHUNTER
        | point("21", "normal", "clamped", at="BN")
        | confirm("shunt-1-out", "tail_lamp", at="BN")
        | {"shunt_key_not_given": lambda shift: shift.do("BN", "give_shunt_key", train=TRAIN, side="NRDP")},
        station="BN",
    ),
    "Memo": Case(
        "Memo",
        "shunt-1-beyond",
        point("21", "normal", "none", at="NRDP")
        | {"no_token": lambda shift: shift.do("NRDP", "issue_token", train=TRAIN, side="VLG", token="7")},
        [lambda shift: shift.line_clear("NRDP", "VLG", shunting="A long load")],
        "NRDP",
    ),
}
EACH_NEED = [(name, need) for name, case in CASES.items() for need in case.needs]
EACH_POINT = [(name, need) for name, need in EACH_NEED if need.startswith("point")]


def prepare(shift, case, without=None, scene=True):
    body = {"form": case.form, "train": TRAIN} | (case.route if isinstance(case.route, dict) else {"route": case.route})
    for step in [*(case.scene if scene else ()), *(how for need, how in case.needs.items() if need != without)]:
        if isinstance(step, dict):
            body |= step
        else:
            step(shift)
    return body


def test_every_form_in_the_catalogue_has_a_case():
    assert {case.form for case in CASES.values()} == {form.form for form in catalogue()}


@pytest.mark.parametrize("name", CASES)
def test_the_form_is_worked_out_and_issued(shift, name):
    case = CASES[name]
    in_place_of_another = catalogue().find(case.form).not_handed_over
    body = prepare(shift, case) | ({} if in_place_of_another else {"form": None})
    assert shift.do(case.station, "issue", **body)["form"] == case.form


@pytest.mark.parametrize(("name", "need"), EACH_NEED)
def test_one_thing_left_out_is_the_one_reason(shift, name, need):
    case = CASES[name]
    answer = shift.attempt(case.station, "issue", **prepare(shift, case, without=need))
    assert (answer.outcome, codes(answer)) == ("refused", {need})
    assert answer.reasons[0].rule
    assert not Authority.objects.filter(form=case.form).exists()


@pytest.mark.parametrize(("name", "need"), EACH_POINT)
def test_a_point_lying_wrongly_or_too_weakly_secured(shift, name, need):
    case = CASES[name]
    body, record = prepare(shift, case), case.needs[need]
    code, position, secured = record.point
    record(shift, "clamped", {"normal": "reverse", "reverse": "normal"}[position])
    again = case.needs.keys() & {"not_confirmed points_inspected"}  # a point was worked after the inspection
    assert codes(shift.attempt(case.station, "issue", **body)) == {need, *again}
    if secured != "none":
        record(shift, {"clamped": "locked", "locked": "none"}[secured])
        assert codes(shift.attempt(case.station, "issue", **body)) == {f"point_not_secured {code}", *again}


@pytest.mark.parametrize("name", CASES)
def test_a_second_issue_conflicts_with_the_first(shift, name):
    case = CASES[name]
    body = prepare(shift, case)
    shift.do(case.station, "issue", **body)
    expected = "already_disconnected" if "gear" in body else "already_issued"
    expected = f"route_conflict {case.form} No. 1" if "route" in body else expected
    assert expected in codes(shift.attempt(case.station, "issue", **body))


@pytest.mark.parametrize(
    ("form", "route", "hint"),
    [
        ("T/510", "CHZ-1", "receive the train on signals"),
        ("T/509", "CHZ-1", "receive the train on signals"),
        ("T/509", "CHZ-5", "needs T/510"),
        ("T/512", "5-BN", "needs T/511"),
        ("T/511", "1-BN", "start the train on signals"),
        ("T/806", "CHZ-5", "needs T/510"),
        (None, "1-BN", "start the train on signals"),
    ],
)
def test_the_wrong_form_is_refused_with_the_right_one_named(shift, form, route, hint):
    first = shift.attempt("GT", "issue", form=form, train=TRAIN, route=route).reasons[0]
    assert first.code == "wrong_form"
    assert hint in first.message


def test_a_refusal_says_whether_a_record_is_missing_lapsed_voided_or_used(shift):
    def why():
        answer = shift.attempt("GT", "issue", train=TRAIN, route="shunt-4-west")
        return next(reason.message for reason in answer.reasons if reason.subject == "14")

    assert "no record" in why()
    shift.set_route("GT", "shunt-4-west")
    shift.wait(30.1)
    assert "lapsed" in why()
    shift.do("GT", "record_point", train="11111", point="14", position="reverse", secured="none", by="Pointsman")
    assert "voided" in why()
    shift.do("GT", "complete", authority=shift.t806().pk, all_vehicles_back=True)
    assert "used up" in why()
