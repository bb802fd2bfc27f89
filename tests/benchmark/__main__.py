"""Prints each ratio of docs/speed.md from a single run, in scratch databases."""

import argparse
import logging
import os
import tempfile
from itertools import count
from pathlib import Path

import django

PARTS = ("printing", "importing", "yard", "pages", "sqlite", "postgresql", "division", "kills")
NAMES = count()


def ratios(part, options, folder, cluster):
    from railops.files.yaml_file import YamlFile
    from tests.benchmark import desk, division, importing, pages, printing, waiting, yard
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
        yield from division.measure(postgresql(), *((1, 3) if options.quick else (3, 10)))
    for kind, new in kinds.items():
        if part == kind.lower():
            short = new()
            yield from desk.measure(kind, short, new(), options.entries, options.quick)
            if not options.quick:
                (files := folder / kind).mkdir()
                yield from waiting.measure(kind, short, files, people=20_000)
        elif part == "pages":
            yield from pages.measure(kind, new(), None, folder, "GT")
            if options.yard:
                yield from pages.measure(kind, new(), YamlFile.open(options.yard), folder)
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
    parser.add_argument(
        "--quick",
        action="store_true",
        help="only the databases' parts, at small sizes, in under five minutes",
    )
    if parser.parse_args().quick:
        parser.set_defaults(entries=10_000, only=["pages", "sqlite", "postgresql", "division"])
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
