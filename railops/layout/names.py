"""The names of gear and of pieces of track, such as "point 14".

The English of each name is also its key: it is stored, and programs give it to the API. So never reword one.
"""

from functools import lru_cache

from railops.messages import Message, msg

SIGNAL = msg("signal {name}")
POINT = msg("point {name}")
TRAP = msg("trap {name}")
DIAMOND = msg("diamond {name}")
GATE = msg("gate {name}")
INSTRUMENT = msg("instrument {name}")
TRACK_CIRCUIT = msg("track circuit {name}")
AXLE_COUNTER = msg("axle counter {name}")
# In these four, the name is that of a side.
AXLE_COUNTER_FROM = msg("axle counter from {name}")
AXLE_COUNTER_TO = msg("axle counter to {name}")
TRACK_FROM = msg("the track from {name}")
TRACK_TO = msg("the track to {name}")

_LONGEST_FIRST = (
    *(AXLE_COUNTER_FROM, AXLE_COUNTER_TO, TRACK_FROM, TRACK_TO),
    *(TRACK_CIRCUIT, AXLE_COUNTER, INSTRUMENT, DIAMOND, SIGNAL, POINT, TRAP, GATE),
)


def split(key: str) -> tuple[Message | None, str]:
    """Which of the names above a stored key was made from, and what filled its blank."""
    for pattern in _LONGEST_FIRST:
        if key.startswith(prefix := pattern.format(name="")):
            return pattern, key.removeprefix(prefix)
    return None, key


@lru_cache(maxsize=8192)
def as_message(key: str) -> str:
    """A name that was read from the database, made translatable. It is still equal to `key`."""
    pattern, name = split(key)
    return pattern.filled(name=name) if pattern else key


@lru_cache(maxsize=4096)
def point(code: str) -> Message:
    return POINT.filled(name=code)
