"""Two web processes race for one thing: first with the locks off, to show that it is a race, then as shipped."""

from concurrent.futures import ThreadPoolExecutor
from subprocess import DEVNULL

import pytest
from django.core.management import call_command

from railops.audit.verify import verify
from railops.staff.models import ApiToken
from tests.processes import act, web_process
from tests.shift import TRAIN, Shift


def opposing_line_clears(shift):
    shift.do("NRDP", "ask_line_clear", train=TRAIN, side="VLG")
    shift.do("VLG", "ask_line_clear", train="57652", side="NRDP")
    return [
        ("VLG", "give_line_clear", {"train": TRAIN, "with": "NRDP", "approach_clear": True}),
        ("NRDP", "give_line_clear", {"train": "57652", "with": "VLG", "approach_clear": True}),
    ]


def conflicting_authorities(shift):
    for train in ("11111", "22222"):
        shift.set_route("GT", "shunt-4-west", train)
    work = {"route": "shunt-4-west", "in_charge": "Guard", "instructions": "Detach"}
    return [("GT", "issue", work | {"train": train}) for train in ("11111", "22222")]


def one_pn(shift):
    return [("GT", "advise_gate", {"train": TRAIN, "gate": gate}) for gate in ("LC-12", "LC-13")]


def one_serial(shift):
    return [("GT", "issue", {"train": train, "with": "BN"}) for train in ("11111", "22222")]


def one_wins(refusal):
    def fair(answers):
        (won, _), (lost, answer) = sorted(answers, key=lambda each: each[0])
        return (won, lost) == (201, 409) and refusal in [reason["code"] for reason in answer["reasons"]]

    return fair


def each_gets_its_own(name):
    return lambda answers: all(status == 201 for status, _ in answers) and answers[0][1][name] != answers[1][1][name]


RACES = [
    (opposing_line_clears, "checked", one_wins("section_not_clear")),
    (conflicting_authorities, "checked", one_wins("route_conflict")),
    (one_pn, "checked", each_gets_its_own("pn")),
    (one_serial, "numbered", each_gets_its_own("serial")),
]


@pytest.mark.parametrize(("prepare", "point", "fair"), RACES, ids=[race[0].__name__ for race in RACES])
def test_a_race_is_fair_only_under_the_locks(transactional_db, tmp_path, prepare, point, fair):
    def race():
        shift = Shift()
        rivals = [(ApiToken.make(shift.user(f"{code.lower()}.sm1")), code, *rest) for code, *rest in prepare(shift)]
        with ThreadPoolExecutor() as pool:
            return list(pool.map(lambda server, rival: act(server.address, *rival), (first, second), rivals))

    (tmp_path / "meet").write_text(point)
    first, second = (web_process(program=("-m", "tests.faults.rigged"), log=DEVNULL, RIG=str(tmp_path)) for _ in "12")
    with first, second:
        (tmp_path / "unlocked").touch()
        answers = race()
        met = list(tmp_path.glob("there-*"))
        assert len(met) == 2, "both should have got past the checks"
        assert not fair(answers)

        for file in (*met, tmp_path / "unlocked"):
            file.unlink()
        call_command("flush", interactive=False)
        answers = race()
        assert fair(answers), answers
    assert verify().entries
