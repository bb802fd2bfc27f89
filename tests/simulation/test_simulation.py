import pytest

from railops import clock
from railops.drills import runner
from railops.drills.script import Drill
from railops.files.yaml_file import YamlFile
from tests.shift import Shift
from tests.simulation.episode import Episode, episodes
from tests.simulation.planted import FAULTS
from tests.simulation.sample import sample_line

pytestmark = pytest.mark.django_db
SEED = 2


def test_trains_run_with_no_accident_and_the_railway_comes_back_to_normal(tmp_path):
    episode = Episode(SEED, sample_line).play()
    episode.desk.write_drill(drill := tmp_path / "episode.yaml", episode.accident)
    assert not episode.accident, f"seed {SEED}, written to {drill}"
    assert all(episode.desk.counts[name] for name in ("arrivals", "shunts", "signals", "refused", "flagged"))


def test_a_planted_fault_is_found_and_written_as_a_drill_that_the_sound_rules_refuse(tmp_path):
    with FAULTS["gates-not-held"]:
        episode = next(episode for episode in episodes(SEED, 2000, sample_line) if episode.accident)
    assert episode.accident.startswith("open gate")
    episode.desk.write_drill(path := tmp_path / "planted.yaml", episode.accident)
    drill = Drill.open(path)
    with clock.stopped_at(drill.script.start):
        Shift(YamlFile.open(drill.layout))
    differing = next(played for played in runner.play(drill) if played.mismatches)
    assert differing.answer.outcome == "refused"
