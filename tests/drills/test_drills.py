import json
from pathlib import Path

import pytest
from django.test import Client

from railops import clock
from railops.audit.verify import verify
from railops.drills import runner
from railops.drills.script import Drill
from railops.drills.training import station_master
from railops.register.models import Entry
from railops.staff.models import Staff
from tests.pages import leaks
from tests.processes import railops
from tests.shift import LAYOUT

SCRIPTS = sorted((Path(__file__).parent / "scripts").glob("*.yaml"))


@pytest.mark.parametrize("path", SCRIPTS, ids=lambda path: path.stem)
def test_drill(path, stage, db):
    drill = Drill.open(path)
    with stage.set_for(drill):
        wrong = [(played.number, played.mismatches) for played in runner.play(drill) if played.mismatches]
        assert wrong == []
        assert verify().entries > len(drill.script.steps) / 2
        assert english_for_a_hindi_reader(drill) == set()


def english_for_a_hindi_reader(drill):
    """In any entry, and on the desk as the drill leaves it."""
    typed = leaks.Typed(*leaks.names_on_record(), *leaks.typed_in(drill.path), *leaks.typed_in(drill.layout))
    code = drill.script.steps[-1].station
    client = Client(headers={"Accept-Language": "hi"})
    client.force_login(Staff.objects.get(username=station_master(code)))
    with clock.stopped_at(Entry.objects.latest("pk").written_at):
        desk = client.get(f"/stations/{code}/")
    assert desk.status_code == 200
    return leaks.in_entries(Entry.objects.all(), typed) | leaks.on_page(desk.text, typed)


@pytest.fixture(scope="module")
def stage():
    return runner.Stage()


def write(path, steps, extra=""):
    path.write_text(f"title: Test\nlayout: {json.dumps(str(LAYOUT))}\n{extra}\nsteps:\n{steps}", encoding="utf-8")
    return path


def test_a_mismatch_is_reported_and_the_drill_goes_on(tmp_path):
    drill = write(
        tmp_path / "wrong.yaml",
        """
  - {station: GT, action: advise_gate, train: 07016, gate: LC-12, expect: {pn: 26}}
  - {station: GT, action: give_line_clear, train: 1, with: BN, refused: [shunt_key_out]}
  - {station: GT, action: gate_closed, train: 1, gate: LC-12, pn: $nowhere.pn, gateman: Gateman}
  - {station: GT, action: advise_gate, train: 1, gate: LC-12, user: inspector}
  - {station: GT, action: gate_closed, train: 7016, gate: LC-12, pn: 11, gateman: Gateman}
""",
        "pn_sheets: {GT: [[25, 32]]}",
    )
    done = railops("drill", drill, "--json", data=tmp_path / "live")
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    assert done.returncode == 1
    assert [(a["drill"], a["step"], a["outcome"]) for a in answers] == [
        ("wrong.yaml", step, outcome)
        for step, outcome in enumerate(["accepted", "refused", "invalid", "forbidden", "accepted"], start=1)
    ]
    assert "step 1 (advise_gate): expected pn 26, but got 25" in done.stderr
    assert "expected the reason shunt_key_out" in done.stderr
    assert not (tmp_path / "live").exists()


def test_drills_do_not_see_each_other_and_a_broken_one_does_not_stop_the_rest(tmp_path):
    good = write(
        tmp_path / "a.yaml", "- {station: GT, action: give_line_clear, train: 1, with: CHZ, approach_clear: yes}"
    )
    broken = write(tmp_path / "b.yaml", "- {action: give_line_clear}")
    done = railops("drill", good, broken, good, data=tmp_path, DATABASE_URL=f"sqlite:///{tmp_path}/live.db")
    assert done.stdout.count("ok a.yaml") == 2
    assert "b.yaml, line 5, steps > no. 1 > station: is missing" in done.stderr
    assert done.returncode == 1
    assert not (tmp_path / "live.db").exists()


def test_a_kept_drill_is_a_whole_training_folder_and_is_never_overwritten(tmp_path):
    kept = tmp_path / "kept"
    assert railops("drill", SCRIPTS[0], "--keep", kept, data=tmp_path).returncode == 0
    assert "The records are whole" in railops("verify", data=kept).stdout
    assert len(railops("token", "gt.sm1", data=kept).stdout.split()) == 1
    again = railops("drill", SCRIPTS[0], "--keep", kept, data=tmp_path)
    assert (again.returncode, "already holds RailOps data" in again.stderr) == (1, True)
