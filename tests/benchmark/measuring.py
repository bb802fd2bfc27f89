"""Timing two things against each other, and the memory of a command."""

import gc
import os
import subprocess
import sys
from dataclasses import dataclass
from statistics import median
from time import perf_counter

from tests.processes import ROOT


@dataclass
class Ratio:
    work: str
    ours: float
    beside: float
    unit: str
    most: float | None = None
    least: float | None = None

    def __str__(self):
        ratio = self.ours / self.beside
        target = f"at most {self.most}" if self.most else f"at least {self.least}" if self.least else ""
        missed = (self.most and ratio > self.most) or (self.least and ratio < self.least)
        ours, beside = (f"{figure:,.{int(figure < 100)}f}" for figure in (self.ours, self.beside))
        verdict = "**missed**" if missed else "met" if target else ""
        return f"| {self.work} | {ours} / {beside} {self.unit} | {ratio:.2f} | {target} | {verdict} |"


def milliseconds(work):
    start = perf_counter()
    work()
    return (perf_counter() - start) * 1000


def by_turns(rounds, *measures):
    """The median of each, taken by turns so that drift touches all alike. The first round only warms up."""
    gc.collect()
    taken = [[measure() for measure in measures] for _ in range(rounds + 1)]
    return [median(column) for column in zip(*taken[1:], strict=True)]


def peak_megabytes(*arguments, **environment):
    """Of a `railops` command, which must succeed. Linux only."""
    script = "from railops.cli import main; main(); print('PEAK', open('/proc/self/status').read().split('VmHWM:')[1])"
    command = [sys.executable, "-c", script, *map(str, arguments)]
    said = subprocess.run(
        command, env=os.environ | environment, cwd=ROOT, capture_output=True, text=True, check=True
    ).stdout
    return int(said.split("PEAK")[1].split()[0]) / 1024
