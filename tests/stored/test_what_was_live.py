"""Folders that were stored with papers, tokens and trains live. left-live.yaml is the shift that made them."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from django.db.models import Max

from railops.audit import signing
from railops.audit.verify import verify
from railops.authorities.models import Authority
from railops.database import make_ready, sqlite_database
from railops.drills import runner
from railops.drills.script import Drill
from railops.messages import translated
from railops.printing.authority import render
from railops.register.models import Entry
from railops.translations import speaking
from railops.working.models import Defect
from tests.shift import pdf_pages

HERE = Path(__file__).parent


@pytest.mark.parametrize("name", ["format-1-live", "format-2", "format-3", "format-4"])
def test_all_of_it_still_holds_what_it_held(db, settings, tmp_path, name):
    data = settings.DATA_DIR = shutil.copytree(HERE / name, tmp_path / name)
    with sqlite_database(data / "railops.sqlite3"):
        make_ready()
        stored = Entry.objects.aggregate(entry=Max("pk"), passage=Max("passage"))
        played = list(runner.play(Drill.open(HERE / "still-held.yaml")))
        assert [(step.number, step.mismatches) for step in played if step.mismatches] == []
        new_runs = Entry.objects.filter(pk__gt=stored["entry"], train="22222").exclude(passage=None)
        assert min(entry.passage for entry in new_runs) > stored["passage"]
        assert verify(key=signing.read_public_key(data / "public-key.pem")).seals == 4


@pytest.mark.parametrize(("name", "has_ids"), [("format-3", False), ("format-4", True)])
def test_entries_and_papers_are_in_hindi_only_if_they_were_stored_with_their_ids(db, tmp_path, name, has_ids):
    with sqlite_database(Path(shutil.copy(HERE / name / "railops.sqlite3", tmp_path))), speaking("hi"):
        make_ready()
        assert {translated(entry.text) != entry.text for entry in Entry.objects.all()} == {has_ids}
        [drivers_copy, _] = pdf_pages(render(Authority.objects.get(form="T/510").document))
    assert "Your train will be taken" in drivers_copy
    assert ("आपकी गाड़ी" in drivers_copy) == has_ids


def test_an_advice_of_a_failed_home_stays_acknowledged(db, tmp_path):
    file = shutil.copy(HERE / "format-1-live" / "railops.sqlite3", tmp_path)
    with closing(sqlite3.connect(file)) as old, old:
        stations = dict(old.execute("SELECT code, id FROM layout_station"))
        flags = ("silent", "stuck_off", "reported", "joint_work", "track_safe", "tested")
        row = {"gear": "signal S1", "kind": "signal", "cause": "Dead", "at": "2026-03-02 04:30:00", "entry_seq": 999}
        row |= {"station_id": stations["BN"], "approach_id": stations["GT"], "acknowledged": True}
        row |= dict.fromkeys(flags, False)
        old.execute(f"INSERT INTO working_defect ({', '.join(row)}) VALUES (:{', :'.join(row)})", row)
    with sqlite_database(Path(file)):
        make_ready()
        assert Defect.objects.get(entry_seq=999).acknowledged_by == ["GT"]
