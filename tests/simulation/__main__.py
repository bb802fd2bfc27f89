"""Runs the simulated railway in a database in memory. An episode that fails is written out as a drill."""

import argparse
import os
import tempfile
import time
from collections import Counter
from contextlib import nullcontext
from pathlib import Path

import django


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from railops.database import make_ready, sqlite_database
    from tests.simulation.episode import episodes
    from tests.simulation.junctions import generated_junction
    from tests.simulation.planted import FAULTS
    from tests.simulation.sample import sample_line

    parser = argparse.ArgumentParser(prog="python -m tests.simulation", description=__doc__)
    parser.add_argument("--actions", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=1, help="of the first episode; each next one has the next seed")
    parser.add_argument("--junctions", action="store_true", help="a new one for each episode, not the sample line")
    parser.add_argument("--keep-going", action="store_true", help="after an episode fails")
    parser.add_argument("--drills", type=Path, default=Path(tempfile.gettempdir()), help="the folder to write them in")
    parser.add_argument("--plant", choices=FAULTS, help="a fault in the rules, which the run should find")
    options = parser.parse_args()

    counts, railway = Counter(), generated_junction if options.junctions else sample_line
    with sqlite_database(":memory:"), FAULTS.get(options.plant, nullcontext()):
        make_ready()
        began = time.process_time()
        for episode in episodes(options.seed, options.actions, railway):
            counts.update(episode.desk.counts, episodes=1, failures=int(bool(episode.accident)))
            if episode.accident:
                drill = options.drills / f"simulation-{episode.seed}.yaml"
                episode.desk.write_drill(drill, episode.accident)
                print(
                    f"Seed {episode.seed}, after {counts['actions']} actions: {episode.accident}. {drill}", flush=True
                )
                if not options.keep_going:
                    break
    print(", ".join(f"{name} {number}" for name, number in counts.most_common()))
    print(f"{counts['actions'] / (time.process_time() - began):.0f} actions for each second of processor time")
    return bool(counts["failures"])


if __name__ == "__main__":
    raise SystemExit(main())
