"""The sample line as far as RMNP, as it is and made awkward."""

from functools import cache

from tests.shift import layout_with, without_the_junction
from tests.simulation.track import Layout

# The sample line has no station gate without interlocking, and no token that stands in for a starting permit.
AWKWARD = [
    ("LC-12, interlocked: true", "LC-12, interlocked: false, exemption: Training"),
    ("LC-13, interlocked: true", "LC-13, interlocked: false, exemption: Training"),
    ("name: Loop}", "name: Loop, starter: none}"),
    ("name: Loop}", "name: Loop, starter: common}"),
    ("<S6, line 2, S5>", "line 2"),
    ("[S6, S8]", "[S8]"),
    ('line: "2", signals: [S5, S7]', 'line: "2", signals: [S7]'),
]


@cache
def _layouts():
    return [Layout(without_the_junction(layout_with(*edits).text)) for edits in ([], AWKWARD)]


def sample_line(random):
    """A layout, and the station to play around."""
    layout = random.choice(_layouts())
    return layout, random.choice(layout.routes).station
