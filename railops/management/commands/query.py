from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from railops import folders
from railops.audit.datasets import DATASETS
from railops.audit.exports import ROW_LIMITS, csv_lines, export_title, write_export
from railops.jobs.queue import check_size
from railops.management.base import RailOpsCommand, find_staff

_FILTERS = {name: each.label for dataset in DATASETS.values() for name, each in dataset.filters.base_filters.items()}


class Command(RailOpsCommand):
    help = "Print or export the records that a member of staff may read."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("records", choices=DATASETS)
        parser.add_argument("--user", required=True, help="whose stations")
        parser.add_argument("--output", type=Path, metavar="FILE", help="a .csv, .xlsx or .pdf file; default: CSV here")
        for name, label in _FILTERS.items():
            parser.add_argument(f"--{name.replace('_', '-')}", metavar="X", help=str(label).lower())

    def run(self, **options: Any) -> None:
        dataset, output = DATASETS[options["records"]], options["output"]
        query = {name: options[name] for name in _FILTERS if options[name]}
        rows = dataset.find(find_staff(options["user"]), query)
        if output is None:
            for line in csv_lines(dataset, rows.iterator(1000)):
                self.stdout.write(line.removeprefix("\ufeff").removesuffix("\r\n"))
            return
        if (kind := output.suffix.lower().removeprefix(".")) not in ROW_LIMITS:
            raise CommandError(f"{output}: must end in .csv, .xlsx or .pdf")
        total = check_size(rows, kind)
        with folders.written_whole(output) as file:
            write_export(file, dataset, rows.iterator(1000), kind, export_title(dataset, query))
        self.stdout.write(f"Wrote {total} rows to {output}.")
