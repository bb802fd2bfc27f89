"""A backup each night into the folder that `RAILOPS_BACKUPS` names, of which the last few are kept."""

import os
import subprocess
from datetime import date
from pathlib import Path

from railops.files.text import BadFile
from railops.jobs import processes
from railops.messages import msg

KEPT = 7
_BACKUP_FILES = "railops-[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9].zip"


def folder() -> Path | None:
    name = os.environ.get("RAILOPS_BACKUPS", "").strip()
    return Path(name).expanduser() if name else None


def _number_kept() -> int:
    text = os.environ.get("RAILOPS_BACKUPS_KEPT", "").strip() or str(KEPT)
    if not text.isdecimal() or int(text) < 1:
        raise BadFile(msg("RAILOPS_BACKUPS_KEPT must be a whole number, 1 or more, and is {text}", text=text))
    return int(text)


def make(day: date) -> None:
    """In a process of its own, since the trial restore sends all of a process's queries to a scratch database."""
    if (into := folder()) is None:
        raise BadFile(msg("RAILOPS_BACKUPS is not set for this worker"))
    if not (file := into / f"railops-{day}.zip").exists():
        done = subprocess.run(
            processes.command("backup", str(file)),
            env=processes.same_installation(),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if done.returncode:
            said = done.stderr.strip().rpartition("CommandError: ")[2]
            raise BadFile(said[-500:] or msg("It was stopped, with status {status}", status=done.returncode))
    others = sorted(set(into.glob(_BACKUP_FILES)) - {file}, reverse=True)
    for old in others[_number_kept() - 1 :]:
        old.unlink()
    for draft in into.glob(f"{_BACKUP_FILES}.*.part"):  # of an earlier night's backup that was killed
        if not draft.name.startswith(file.name):
            draft.unlink()
