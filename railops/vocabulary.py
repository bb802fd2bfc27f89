"""The railway's fixed terms, which the tables, the files and the interlocking share.

A member's value is what files and tables hold. Show a person its `label`, or inside a sentence its `word`.
"""

from django.db.models import TextChoices

from railops.messages import Message, in_sense, msg, uncapitalised

CALLING_ON = "Calling-on"  # the name of that signal, where the layout gives it none
_DIRECTIONS = {"Down": in_sense("of a train", "Down"), "Up": in_sense("of a train", "Up")}  # English only


def with_block_line(name: str, block_line: str) -> str:
    """`BN/3` is the side towards BN by block line 3, and `GT-BN/3` is its section."""
    return f"{name}/{block_line}" if block_line else name


def station_of(side: str) -> str:
    """The neighbour in a side's name: `BN` in `BN/3`."""
    return side.partition("/")[0]


def direction_in_words(direction: str) -> str:
    """`Up` or `Down`, as tables hold it, made translatable. Anything else comes back as it is."""
    return _DIRECTIONS.get(direction, direction)


class _Term(TextChoices):
    @property
    def word(self) -> Message:
        """Its label, as it reads in the middle of a sentence."""
        return uncapitalised(self.label)


class Permit(TextChoices):
    """What a station's working rules may allow."""

    SHUNT_FACING_APPROACHING_TRAIN = "shunt_facing_approaching_train"
    SHUNT_BEHIND_DEPARTING_TRAIN = "shunt_behind_departing_train"
    SHUNT_WITH_TRAIN_AT_OUTER = "shunt_with_train_at_outer"


class Starter(_Term):
    """Whether a line has a Starter to itself, shares one with other lines, or has none."""

    OWN = "own", in_sense("of a Starter", "Own")
    COMMON = "common", in_sense("of a Starter", "Common")
    NONE = "none", in_sense("of a Starter", "None")


class RouteKind(_Term):
    RECEPTION = "reception", msg("Reception")
    DEPARTURE = "departure", msg("Departure")
    SHUNT = "shunt", msg("Shunt")


class Limit(TextChoices):
    """How far a shunt may go."""

    STATION = "station", msg("within the station section")
    BLOCK_AHEAD = "block_ahead", msg("past the Last Stop signal")
    BLOCK_REAR = "block_rear", msg("into the block section in rear")
    FIRST_STOP_SIGNAL = "first_stop_signal", msg("up to the opposing First Stop signal")
    BEYOND_FIRST_STOP_SIGNAL = "beyond_first_stop_signal", msg("beyond the opposing First Stop signal")


class Position(_Term):
    """How a point lies."""

    NORMAL = "normal", in_sense("of a point", "Normal")
    REVERSE = "reverse", in_sense("of a point", "Reverse")


class GearKind(TextChoices):
    SIGNAL = "signal", msg("Signal")
    POINT = "point", msg("Point")
    GATE = "gate", msg("Gate")
    INSTRUMENT = "instrument", msg("Instrument")
    DISTANT = "distant", msg("Distant")
    TRACK_CIRCUIT = "circuit", msg("Track Circuit")
    AXLE_COUNTER = "counter", msg("Axle Counter")


class TrainType(_Term):
    PASSENGER = "passenger", msg("Passenger")
    GOODS = "goods", msg("Goods")
    MATERIAL = "material", msg("Material")
    TROLLEY = "trolley", msg("Trolley")


class Means(TextChoices):
    """How two stations talk while block working is suspended, in the order of preference of BWM B 8.2."""

    BLOCK_PHONE = "block_phone", msg("the block telephone")
    STATION_PHONE = "station_phone", msg("the station-to-station telephone")
    FIXED_PHONE = "fixed_phone", msg("a railway or public telephone")
    CONTROL_PHONE = "control_phone", msg("the control telephone")
    VHF = "vhf", msg("VHF radio")


class BlockKind(TextChoices):
    FORWARD = "forward", msg("block forward")
    BACK = "back", msg("block back")
    KEY_STUCK = "key_stuck", msg("block for a stuck shunt key")


class Ending(TextChoices):
    """Why a record of a point, a gate or a confirmation no longer counts."""

    VOIDED = "voided", msg("Voided")
    USED = "used", msg("Used")


class Securing(TextChoices):
    """How a point is held, from weakest to strongest."""

    NONE = "none", msg("not secured")
    LOCKED = "locked", msg("locked")
    CLAMPED = "clamped", msg("clamped and padlocked")


class Item(TextChoices):
    """What a station master can confirm for a movement."""

    TRAIN_STOPPED = "train_stopped", msg("The train is at a stand")
    LINE_CLEAR_TO_STOP = "line_clear_to_stop", msg("The line is clear up to where the train must stop")
    SIGNALS_ON = "signals_on", msg("The reception signals are ON and will be kept ON")
    CONFLICTING_MOVES_STOPPED = "conflicting_moves_stopped", msg("Every conflicting movement has been stopped")
    STOP_HAND_SIGNAL = "stop_hand_signal", msg("A stop hand signal stands 45 m or more short of the obstruction")
    SHUNT_SIGNAL_OFF = "shunt_signal_off", msg("The shunt signal for the route is OFF")
    TAIL_LAMP = "tail_lamp", msg("The last vehicle carries a tail lamp or board")
    TRAIN_AT_OUTER = "train_at_outer", msg("The approaching train is at a dead stand at the Outer, as you saw yourself")
    DAYLIGHT = "daylight", msg("It is daylight, and the weather is clear")
    OUTER_IN_SIGHT = "outer_in_sight", msg("The Outer can be seen from the office")
    POINTS_INSPECTED = "points_inspected", msg("You have yourself seen the points set, clamped and padlocked")
    HAND_SIGNALLER = "hand_signaller", msg("A hand signaller is at the foot of the signal")
    WARNED_IN_REAR = "warned_in_rear", msg("The station in rear has acknowledged the defect, and will warn this train")
    READY_TO_START = "ready_to_start", msg("The train is at a stand, has no shunting left, and is ready to start")
    WORK_PERMISSION = "work_permission", msg("The official in charge of the disconnection permits it, on your memo")
    TRACK_SEEN_CLEAR = "track_seen_clear", msg("The track whose circuit or axle counter has failed is seen to be clear")
    PUT_BACK_ACKNOWLEDGED = "put_back_acknowledged", msg("The Loco Pilot has acknowledged that the Starter is put back")


class Stoppage(TextChoices):
    """Why a track is closed to trains until "obstruction removed"."""

    DANGER = "danger", msg("obstruction danger")
    DIVIDED = "divided", msg("a divided train")
    RUNAWAY = "runaway", msg("vehicles running away")
    STRANDED = "stranded", msg("a vehicle whose authority to come in was cancelled")


class Grant(TextChoices):
    """What a paper lets a train do."""

    NOTHING = "nothing"
    RECEPTION = "reception"
    READY_ROUTE = "ready_route"
    PASSING_SIGNALS = "passing_signals"
    START = "start"
    SHUNTING = "shunting"
    RETURN = "return"


class End(TextChoices):
    """What completes a paper."""

    ARRIVAL = "arrival"
    DEPARTURE = "departure"
    HANDING_BACK = "handing_back"
    RECONNECTION = "reconnection"
    WRITING = "writing"
