from collections import Counter

import pytest

from railops.drills import runner
from railops.drills.script import Drill
from tests.simulation.episode import Episode
from tests.simulation.planted import FAULTS

pytestmark = pytest.mark.django_db


def test_trains_run_with_no_accident_and_the_railway_comes_back_to_normal(tmp_path):
    counts = Counter()
    for seed in (3, 4):
        episode = Episode(seed).play()
        episode.desk.write_drill(drill := tmp_path / f"simulation-{seed}.yaml", episode.accident)
        assert not episode.accident, f"seed {seed}, written to {drill}"
        counts += episode.desk.counts
    assert min(counts["runs"], counts["signals"], counts["refused"], counts["flagged"]) > 0


def test_a_planted_fault_is_found_and_written_as_a_drill_that_the_sound_rules_refuse(tmp_path):
    with FAULTS["home-ignores-train"]:
        episode = Episode(1).play()
    assert episode.accident.startswith("collision")
    episode.desk.write_drill(path := tmp_path / "planted.yaml", episode.accident)
    with runner.Stage().set_for(drill := Drill.open(path)):
        assert [played.answer.outcome for played in runner.play(drill) if played.mismatches][:1] == ["refused"]
