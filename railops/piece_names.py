"""The names of gear and of pieces of track, such as "point 14".

The English of each name is also its key: it is stored, and programs give it to the API. So never reword one.
"""

from functools import lru_cache

from railops.messages import Message, msg

SIGNAL = msg("signal {code}")
POINT = msg("point {code}")
TRAP = msg("trap {code}")
DIAMOND = msg("diamond {code}")
GATE = msg("gate {code}")
INSTRUMENT = msg("instrument {code}")
TRACK_CIRCUIT = msg("track circuit {code}")
AXLE_COUNTER = msg("axle counter {code}")
# In these four, the code is the name of a side.
AXLE_COUNTER_FROM = msg("axle counter from {code}")
AXLE_COUNTER_TO = msg("axle counter to {code}")
TRACK_FROM = msg("the track from {code}")
TRACK_TO = msg("the track to {code}")

_LONGEST_FIRST = (
    *(AXLE_COUNTER_FROM, AXLE_COUNTER_TO, TRACK_FROM, TRACK_TO),
    *(TRACK_CIRCUIT, AXLE_COUNTER, INSTRUMENT, DIAMOND, SIGNAL, POINT, TRAP, GATE),
)


def split(key: str) -> tuple[Message | None, str]:
    """Which of the names above a stored key was made from, and what filled its blank."""
    for pattern in _LONGEST_FIRST:
        if key.startswith(prefix := pattern.format(code="")):
            return pattern, key.removeprefix(prefix)
    return None, key


@lru_cache(maxsize=8192, typed=True)
def gear_in_words(key: str) -> str:
    """A stored name, made translatable. It is still equal to `key`."""
    pattern, code = split(key)
    return pattern.filled(code=code) if pattern else key


@lru_cache(maxsize=4096)
def point(code: str) -> Message:
    return POINT.filled(code=code)
