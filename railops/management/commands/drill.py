import json
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from railops.drills import runner, training
from railops.drills.script import Drill
from railops.files.text import BadFile
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Play drill files, each in a scratch database of its own."
    uses_live_data = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument("--json", action="store_true", help="print each step's answer as a line of JSON")
        parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the result as a training data folder")

    def run(self, **options: Any) -> None:
        self.as_json = options["json"]
        self.report = self.stderr if self.as_json else self.stdout
        self.report.style_func = None
        files: list[Path] = options["files"]
        folders = _folders(files, options["keep"])
        stage, failed = runner.Stage(), 0
        for path, folder in zip(files, folders, strict=True):
            try:
                failed += not self.play(stage, Drill.open(path), folder)
            except BadFile as error:
                failed += 1
                self.stderr.write(str(error))
        if failed:
            raise CommandError(f"{failed} of {len(files)} drills failed")

    def play(self, stage: runner.Stage, drill: Drill, folder: Path | None) -> bool:
        wrong = 0
        with stage.set_for(drill):
            for played in runner.play(drill):
                if self.as_json:
                    self.stdout.write(
                        json.dumps(played.answer.as_json() | {"drill": drill.path.name, "step": played.number})
                    )
                wrong += bool(played.mismatches)
                for mismatch in played.mismatches:
                    line = drill.file.line_of(("steps", played.number - 1))
                    self.report.write(
                        f"{drill.path}, line {line}, step {played.number} ({played.step.action}): {mismatch}"
                    )
            if folder:
                runner.keep(folder)
        steps = len(drill.script.steps)
        verdict = (
            f"FAILED {drill.path.name}: {wrong} of {steps} steps" if wrong else f"ok {drill.path.name}: {steps} steps"
        )
        self.report.write(verdict)
        if folder:
            self.report.write(
                f"Kept in {folder}. Serve it with RAILOPS_DATA set to it; the password is {training.PASSWORD}."
            )
        return not wrong


def _folders(files: list[Path], keep: Path | None) -> list[Path | None]:
    """Where each drill is kept: in `keep` itself, or with several drills in a folder each inside it."""
    if keep is None:
        return [None] * len(files)
    folders = [keep] if len(files) == 1 else [keep / path.stem for path in files]
    if len(set(folders)) < len(folders):
        raise CommandError("Two of these drills have one name, so they cannot both be kept")
    for folder in folders:
        runner.check_free(folder)
    return list(folders)
