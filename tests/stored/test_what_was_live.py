"""Folders that were stored with papers, tokens and trains live. left-live.yaml is the shift that made them."""

import shutil
from pathlib import Path

import pytest
from django.db.models import Max

from railops.audit import signing
from railops.audit.verify import verify
from railops.database import make_ready, sqlite_database
from railops.drills import runner
from railops.drills.script import Drill
from railops.register.models import Entry

HERE = Path(__file__).parent


@pytest.mark.parametrize("name", ["format-1-live", "format-2"])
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
