"""What is marked on a station's diagram, whichever way that is drawn."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from railops.layout.schematic import SectionTrack, Spot

# A few words and a tone ("go", "stop" or "idle"), so that colour is never the only cue.
StateLabel = tuple[str, str]
Drawing = dict[str, Any]  # for `parts/diagram.html`


@dataclass(frozen=True, kw_only=True)
class Marks:
    """The codes of lines, gates, points, routes and signals are as `words.key` gives them."""

    tracks: Mapping[SectionTrack, StateLabel] = field(default_factory=dict)
    lines: Mapping[str, StateLabel] = field(default_factory=dict)
    gates: Mapping[str, StateLabel] = field(default_factory=dict)
    points: Mapping[str, str] = field(default_factory=dict)
    routes: Mapping[str, str] = field(default_factory=dict)  # those that are held, and their tones
    signals: Collection[tuple[str, str]] = ()  # those that have failed, each with the side that it goes by
    detectors: Collection[str] = ()  # the names of those that have failed


def polyline(spots: Iterable[Spot]) -> str:
    return " ".join(f"{x:.0f},{y:.0f}" for x, y in spots)
