"""Judges a finished `mutmut run`: enough mutants must be killed, and survivors.md must explain exactly the rest."""

import re
import sys
from itertools import takewhile
from pathlib import Path

from mutmut.mutation.data import SourceFileMutationData
from mutmut.mutation.diff_apply import get_diff_for_mutant
from mutmut.stats import status_by_exit_code
from mutmut.utils.file_utils import walk_mutatable_files
from mutmut.utils.format_utils import orig_function_and_class_names_from_key

LEAST_PERCENT = 95
EXPLANATIONS = Path(__file__).with_name("survivors.md")


def in_common(one, other):
    """How many items the two begin with alike."""
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))))


def described(name, path):
    """The function and its changed line. Unlike the mutant's number, this outlasts edits nearby."""
    diff = get_diff_for_mutant(name, path=path).splitlines()[2:]
    old, new = (" ".join(line[1:].strip() for line in diff if line.startswith(sign)) for sign in "-+")
    old, new = (re.findall(r"\w+|.", line) for line in (old, new))
    same = in_common(old, new)
    start, old, new = old[:same], old[same:], new[same:]
    same = in_common(old[::-1], new[::-1])
    end, old, new = old[len(old) - same :], old[: len(old) - same], new[: len(new) - same]
    function = ".".join(filter(None, (path.stem, *reversed(orig_function_and_class_names_from_key(name)))))
    return f"{function}: {''.join(start)}«{''.join(old)} → {''.join(new)}»{''.join(end)}"


def results():
    for path in walk_mutatable_files():
        data = SourceFileMutationData(path=path)
        data.load()
        yield from ((name, path, status_by_exit_code[code]) for name, code in data.exit_code_by_key.items())


def main():
    mutants = list(results())
    # A timeout is no kill: on a busy machine it may hide a survivor.
    alive = [(name, described(name, path), status) for name, path, status in mutants if status != "killed"]
    explained = set(re.findall(r"^    (\S+: .*«.*)$", EXPLANATIONS.read_text(encoding="utf-8"), re.MULTILINE))
    faults = [f"Not explained ({status}): {name}\n    {line}" for name, line, status in alive if line not in explained]
    faults += [f"Explained, but no survivor:\n    {line}" for line in sorted(explained - {each[1] for each in alive})]
    killed = len(mutants) - len(alive)
    percent = 100 * killed / max(len(mutants), 1)
    if percent < LEAST_PERCENT:
        faults.append(f"Fewer than {LEAST_PERCENT}% were killed")
    print(*faults, f"Killed {killed} / {len(mutants)} ({percent:.1f}%)", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
