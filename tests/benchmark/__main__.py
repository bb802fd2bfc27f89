"""Prints each ratio of docs/speed.md from a single run, in scratch databases."""

import argparse
import logging
import os
import tempfile
from itertools import count
from pathlib import Path

import django

PARTS = ("printing", "importing", "yard", "sqlite", "postgresql", "division", "kills")
NAMES = count()


def ratios(part, options, folder, cluster):
    from tests.benchmark import desk, division, importing, printing, yard
    from tests.benchmark.databases import Database
    from tests.faults.load import kill_under_load
    from tests.shift import Shift

    def sqlite():
        return Database(folder / f"{next(NAMES)}.sqlite3")

    def postgresql():
        return Database(cluster.new_database(f"scratch{next(NAMES)}"))

    kinds = {"SQLite": sqlite, "PostgreSQL": postgresql}
    if part == "printing":
        yield from printing.measure(sqlite())
    elif part == "importing" and not options.timetable:
        yield "| Import a timetable | not measured: give --timetable | | | |"
    elif part == "importing":
        with (database := sqlite()).in_use():
            Shift()
        yield from importing.measure(database, options.timetable, folder)
    elif part == "yard":
        yield yard.measure(options.yard) if options.yard else "| Check a yard | not measured: give --yard | | | |"
    elif part == "division":
        yield from division.measure(postgresql())
    for kind, new in kinds.items():
        if part == kind.lower():
            yield from desk.measure(kind, new(), new(), options.entries)
        elif part == "kills":
            with new().in_use():
                load = kill_under_load(Shift(), options.kills)
            kept = f"{len(load.answered):,} answered, each in the register once"
            yield f"| SIGKILL {options.kills} times under load, {kind} | {kept} | | nothing lost | met |"


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmark", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--entries", type=int, default=1_000_000, help="in the long history; the short has a tenth")
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--timetable", type=Path, help="a CSV file, or one packed with gzip")
    parser.add_argument("--yard", type=Path, help="a layout file with a large plan")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="railops-benchmark-") as scratch:
        os.environ |= dict.fromkeys((name for name in os.environ if name.startswith("RAILOPS_")), "")
        os.environ |= {"RAILOPS_DATA": scratch, "DATABASE_URL": "", "DJANGO_SETTINGS_MODULE": "railops.settings"}
        from django.conf import settings

        from tests.postgres import Cluster

        settings.ROOT_URLCONF, settings.ALLOWED_HOSTS = "tests.benchmark.bare", ["testserver"]
        django.setup()
        logging.disable(logging.WARNING)
        print("| Work | Ours / beside | Ratio | Target | |\n|---|---|---|---|---|")
        with Cluster() as cluster:
            for part in options.only:
                for line in ratios(part, options, Path(scratch), cluster):
                    print(line, flush=True)


if __name__ == "__main__":
    main()
