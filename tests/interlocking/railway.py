"""A small railway of plain values, and short ways to say what is on record and what is asked for.

    A ======== B -------- C        A-B  double line, with a shunt key
              /|                   B-C  single line, with tokens; C is a class A station
    D =======' '--------- P        B-D  double line, with three gates in the section
    |                              B-P  single line, with a shunt key; P keeps its books on paper
    E                              D-E  single line
                                   W-X  double line, and beside it the single line W-X/3
    W ######## X :::::::: Y        X-Y  twin single lines, X-Y and X-Y/2

At B, lines 1 and 2 have their own Starters and line 3 a common one. Line 4 has no signals of its own.
Route "A-1" comes in from A on to line 1, and "1-A" leaves by it. Only D and X have plans, and only X has intermediate
signals, track circuits and axle counters. The time is 10:00.

    refused(signals("A-1"), running("A", "B"), standing("1", OTHER)) == {"line_obstructed"}
"""

from dataclasses import replace
from datetime import datetime, timedelta

from railops import clock
from railops.interlocking import permissions
from railops.interlocking import state as on_record
from railops.interlocking.check import check
from railops.interlocking.layout import (
    Detector,
    Distant,
    Gate,
    Line,
    Point,
    Route,
    Setting,
    Side,
    Siding,
    Signal,
    Station,
    Track,
    YardTrack,
)
from railops.interlocking.passage import Passage, Stage
from railops.interlocking.state import Need, Paper, State

NOW = datetime(2026, 3, 2, 10, 0, tzinfo=clock.INDIA)
TRAIN, OTHER = "11111", "22222"
RULE = "the form's rule"


def ago(minutes):
    return NOW - timedelta(minutes=minutes)


# The layout

DOWN, UP, SINGLE = Track("A-B", "Down"), Track("A-B", "Up"), Track("B-C", "single")
TO_D, FROM_D, TO_P = Track("B-D", "Down"), Track("B-D", "Up"), Track("B-P", "single")
TO_X, FROM_X, THIRD = Track("W-X", "Down"), Track("W-X", "Up"), Track("W-X/3", "single")
TWIN, OTHER_TWIN = Track("X-Y", "single"), Track("X-Y/2", "single")
DETECTORS = {
    name.split()[-1]: Detector("X", name)
    for name in ("track circuit 7T", "track circuit 8T", "track circuit 9T", "axle counter 1X", "axle counter 7X")
}
GATES = {
    gate.code: gate
    for gate in (
        Gate("B", "G1", interlocked=False),
        Gate("B", "G2", interlocked=True),
        Gate("B", "LC-B", interlocked=False, in_section=True),
        Gate("D", "LC-D", interlocked=False, in_section=True),
        Gate("B", "LC-I", interlocked=True, in_section=True),
        Gate("X", "G3", interlocked=True),
    )
}
LINES = {
    "1": Line("B", "1"),
    "2": Line("B", "2"),
    "3": Line("B", "3", starter="common"),
    "4": Line("B", "4", reception_signal=False, starter="none"),
    **{f"{station} 1": Line(station, "1") for station in "ACDW"},
    "D 2": Line("D", "2"),
    "X 1": Line("X", "1", detectors=(DETECTORS["1X"],)),
    "X 2": Line("X", "2"),
}


def _section(down, up, manual, token_class="", shunt_key=False, class_a=(), gates=()):
    ends, _, block_line = down.section.partition("/")
    first, second = ends.split("-")
    for station, far, outward, inward, way in ((first, second, down, up, "Down"), (second, first, up, down, "Up")):
        yield Side(
            station=station, neighbour=far, block_line=block_line, neighbour_name=f"{far} Road", on_paper=far == "P",
            inward=inward, outward=outward, direction=way, running_minutes=15,
            has_tokens=bool(token_class), token_class=token_class, shunt_key=shunt_key, manual=manual,
            class_a=class_a, gates=tuple(GATES[code] for code in gates), ahead=((down.section, way),), reach=far,
        )  # fmt: skip


SIDES = {
    (side.station, side.name): side
    for side in (
        *_section(DOWN, UP, "C", shunt_key=True),
        *_section(SINGLE, SINGLE, "A", token_class="a", class_a=("C",)),
        *_section(TO_D, FROM_D, "C", gates=("LC-B", "LC-D", "LC-I")),
        *_section(TO_P, TO_P, "B", shunt_key=True),
        *_section(Track("D-E", "single"), Track("D-E", "single"), "B"),
        *_section(TO_X, FROM_X, "C"),
        *(side for track in (THIRD, TWIN, OTHER_TWIN) for side in _section(track, track, "B")),
    )
}


def _route(code, kind, neighbour, line, points="", signals="", gates="", **more):
    """In `points`, 12Rf is point 12, reverse and facing."""
    line, lie = LINES[line], {"N": "normal", "R": "reverse"}
    return Route(
        code=code, kind=kind, side=SIDES[line.station, neighbour], line=line, signals=tuple(signals.split()),
        settings=tuple(Setting(Point(line.station, p[:2]), lie[p[2]], p.endswith("f")) for p in points.split()),
        gates=tuple(GATES[gate] for gate in gates.split()), **more,
    )  # fmt: skip


def _track(*names):
    return tuple(YardTrack("D", name) for name in names)


def _detecting(**stretches):
    """The points and detectors of X between each stop signal and the next."""
    detected = {
        signal: [DETECTORS.get(code) or Point("X", code) for code in codes.split()]
        for signal, codes in stretches.items()
    }
    return {
        "signals": " ".join(stretches),
        "detected": {signal: frozenset(pieces) for signal, pieces in detected.items()},
        "detectors": tuple(piece for pieces in detected.values() for piece in pieces if isinstance(piece, Detector)),
    }


_OVERLAP = {"overlap": {Point("D", "62"): "normal"}, "overlap_track": _track("point 62", "the track to E")}
ROUTES = {
    route.code: route
    for route in (
        _route("A-1", "reception", "A", "1", "11N 12Nf", "Outer Home"),
        _route("A-2", "reception", "A", "2", "11Rf", "Outer Home"),
        _route("A-3", "reception", "A", "3", "11N 12Rf", "Outer Home"),
        _route("A-4", "reception", "A", "4", "11N 12Rf 13Rf"),
        _route("A-2 wrong", "reception", "A", "2", "11Nf", shunt_signal="SH1", wrong_line=True),
        _route("1-A", "departure", "A", "1", "12N 11Rf", "S1 Last"),
        _route("2-A", "departure", "A", "2", "11N", "S2 Last"),
        _route("C-1", "reception", "C", "1", "21Nf", "Home", calling_on={"Home": "C2"}),
        _route("C-2", "reception", "C", "2", "21Rf", "Home"),
        _route("C-3", "reception", "C", "3", "22Rf", "Home", "G1 G2", calling_on={"Home": "C2"}),
        _route("1-C", "departure", "C", "1", "21N", "S1 Last"),
        _route("2-C", "departure", "C", "2", "21R", "S2"),
        _route("3-C", "departure", "C", "3", "22Rf 23N", "S3 Last", "G1 G2"),
        _route("4-C", "departure", "C", "4", "22Nf 24N", "Last", "G1 G2"),
        _route("4-C loop", "departure", "C", "4", "22Nf 24R", "Last", "G1 G2"),
        _route("D-2", "reception", "D", "2", "31Rf", "Home"),
        _route("1-D", "departure", "D", "1", "31N", "S1 Last"),
        _route("P-2", "reception", "P", "2", "41Rf", "Home"),
        _route("2-P", "departure", "P", "2", "41R", "S2 Last"),
        _route("yard 1", "shunt", "A", "1", "12Nf", shunt_signal="SH2", limit="station"),
        _route("yard 3", "shunt", "A", "3", "12Rf 13N", shunt_signal="SH3", limit="station"),
        _route("yard C", "shunt", "C", "3", "22Rf", gates="G1 G2", limit="station"),
        _route("ahead", "shunt", "A", "2", "11N", "S2 Last", limit="block_ahead"),
        _route("rear", "shunt", "A", "1", "12N", limit="block_rear"),
        _route("ahead D", "shunt", "D", "1", "31N", limit="block_ahead"),
        _route("outer C", "shunt", "C", "2", "21R", limit="first_stop_signal"),
        _route("outer P", "shunt", "P", "2", "41R", limit="first_stop_signal"),
        _route("beyond C", "shunt", "C", "2", "21R", limit="beyond_first_stop_signal"),
        _route("beyond P", "shunt", "P", "2", "41R", limit="beyond_first_stop_signal"),
        *(_route(f"into {far}", "reception", "B", f"{far} 1", signals="Home") for far in "ACD"),
        *(_route(f"out of {far}", "departure", "B", f"{far} 1", "51N", "S1 Last") for far in "ACD"),
        _route("yard at C", "shunt", "B", "C 1", "51N", limit="station"),
        _route("outer at C", "shunt", "B", "C 1", "51N", limit="first_stop_signal"),
        _route("plan B-1", "reception", "B", "D 1", "61N", "Home", track=_track("point 61", "diamond X"), **_OVERLAP),
        _route("plan 1-E", "departure", "E", "D 1", "62R", "S1 Last", track=_track("point 62", "the track to E")),
        _route("plan 2-B", "departure", "B", "D 2", "61N", "S2 Last", track=_track("point 61B")),
        _route("plan 2-B across", "departure", "B", "D 2", "61R", "S2 Last", track=_track("point 61B", "point 61")),
        _route("plan 2-B diamond", "departure", "B", "D 2", "", "S2 Last", track=_track("diamond X")),
        _route("plan 2-E", "departure", "E", "D 2", "62N", "S2 Last", track=_track("point 62B")),
        _route("plan 2-E across", "departure", "E", "D 2", "62R", "S2 Last", track=_track("point 62B")),
        _route("plan 2-E neck", "departure", "E", "D 2", "", "S2 Last", track=_track("the track to E")),
        _route("plan neck", "shunt", "E", "D 1", track=_track("the track to E"), limit="station"),
        _route("plan E-2", "reception", "E", "D 2", "", "Home", track=_track("point 62")),
        _route("plan yard", "shunt", "B", "D 2", track=(), limit="station"),
        _route("rear at A", "shunt", "B", "A 1", "51N", limit="block_rear"),
        _route("W-X", "departure", "X", "W 1", "", "S1 Last"),
        _route("W-X/3", "departure", "X/3", "W 1", "", "S1 Last"),
        # Point 79 is a trap, which lies off the train's way.
        _route(
            "W-1",
            "reception",
            "W",
            "X 1",
            "71Nf 72Nf 79N",
            gates="G3",
            calling_on={"Home": "C1", "Inner": "C3"},
            **_detecting(Home="71 7X", Inner="72 1X"),
        ),
        _route(
            "W/3-2",
            "reception",
            "W/3",
            "X 2",
            "73Nf 74Rf",
            calling_on={"Home": "C5"},
            **_detecting(Outer="7T", Home="73 7X", Inner="74"),
        ),
        _route(
            "1-Y",
            "departure",
            "Y",
            "X 1",
            "81N 82Nf",
            calling_on={"S1": "C7"},
            **_detecting(S1="81 8T", S3="82", Last="9T"),
        ),
        _route("2-Y/2", "departure", "Y/2", "X 2", "83N 84Nf", **_detecting(S2="83", Last="84")),
        _route("yard X 1", "shunt", "W", "X 1", "72N", detectors=(DETECTORS["7T"],), limit="station"),
        _route("yard X 2", "shunt", "W", "X 2", "72R", detectors=(DETECTORS["7X"],), limit="station"),
        _route("yard W/3", "shunt", "W/3", "X 2", "74R", limit="station"),
    )
}
STATIONS = {
    code: Station(
        code=code,
        sides={side.name: side for side in SIDES.values() if side.station == code},
        lines={line.code: line for line in LINES.values() if line.station == code},
        routes={route.code: route for route in ROUTES.values() if route.side.station == code},
        on_paper=code == "P",
    )
    for code in "ABCDEPWXY"
}


def side(neighbour, station="B"):
    return SIDES[station, neighbour]


def point(code, station="B"):
    return Point(station, code)


# What is on record

_FIELDS = {
    Passage: "passages",
    Paper: "papers",
    on_record.Block: "blocks",
    on_record.ShuntKey: "keys",
    on_record.SidingKey: "siding_keys",
    on_record.Obstruction: "obstructions",
    on_record.LostToken: "lost_tokens",
    on_record.Suspension: "suspensions",
    on_record.Restriction: "restrictions",
    on_record.Cautioned: "cautioned",
    on_record.StandingTrain: "standing",
    on_record.BlockedLine: "blocked_lines",
    on_record.OpenGate: "open_gates",
    on_record.SignalledMove: "signalled",
    on_record.Defect: "defects",
    on_record.PointRecord: "points",
    on_record.GateAdvice: "advices",
    on_record.GateClosure: "closures",
    on_record.Confirmation: "confirmations",
}


def state(*facts, permits=(), fog=""):
    """Facts of each type are numbered from 1, in the order given. `permits` are those of B."""
    fields = {}
    for fact in facts:
        earlier = fields.get(name := _FIELDS[type(fact)], ())
        numbered = fact if isinstance(fact, on_record.Record) else replace(fact, id=len(earlier) + 1)
        fields[name] = (*earlier, numbered)
    stations = STATIONS | {"B": replace(STATIONS["B"], permits=tuple(permits))} if permits else STATIONS
    return State(now=NOW, stations=stations, fog=frozenset(fog), **fields)


def _fact(kind, changes, /, **usual):
    return kind(**{"id": 0, **usual, **changes})


def passage(sender, receiver, stage, train=TRAIN, gates="", **changes):
    """With the times and the PN that it would have at that stage. `receiver` may name a block line: "X/3"."""
    stage, usual = Stage(stage), {"held_gates": tuple(GATES[code] for code in gates.split())}
    if stage != Stage.ASKED:
        usual |= {"given_at": ago(12), "pn": 25}
    if stage not in (Stage.ASKED, Stage.GIVEN):
        usual |= {"received_at": ago(11), "received_seq": 7}
    if stage not in (Stage.ASKED, Stage.GIVEN, Stage.IN_HAND, Stage.WITHDRAWN, Stage.CANCELLED):
        usual |= {"entered_at": ago(8), "acknowledged_at": ago(7)}
    track, receiver = SIDES[sender, receiver].outward, SIDES[sender, receiver].neighbour
    return _fact(Passage, changes, track=track, sender=sender, receiver=receiver, train=train, stage=stage, **usual)


def cleared(sender, receiver, train=TRAIN, **changes):
    return passage(sender, receiver, Stage.IN_HAND, train, **changes)


def running(sender, receiver, train=TRAIN, **changes):
    return passage(sender, receiver, Stage.RUNNING, train, **changes)


def overdue(sender, receiver, train=OTHER):
    return running(sender, receiver, train, entered_at=ago(26))


def blocked(track, station="B", kind="forward", **changes):
    """In force."""
    agreed = {"allowed_at": ago(10), "pn": 36, "received_at": ago(9), "received_seq": 8}
    return _fact(on_record.Block, changes, track=track, station=station, kind=kind, **agreed)


def key_out(track, train=TRAIN, station="B"):
    return _fact(on_record.ShuntKey, {}, station=station, track=track, train=train, at=ago(6), entry_seq=9)


def siding_key_out(track, train=TRAIN, siding="Quarry"):
    return _fact(on_record.SidingKey, {}, siding=Siding(track.section, siding), track=track, station="B", train=train)


def obstruction(track, kind="danger", train=""):
    return _fact(on_record.Obstruction, {}, track=track, station="B", kind=kind, train=train, what="a tree", at=ago(2))


def lost_token(token="9", **changes):
    return _fact(on_record.LostToken, changes, section="B-C", token=token)


def suspended(section, **changes):
    """Agreed, and cross-checked at both ends."""
    agreed = {"agreed_at": ago(20), "checked": dict.fromkeys(section.split("-"), "SM")}
    usual = {"station": "B", "cause": "a failure", "means": "vhf", "pn": 47}
    return _fact(on_record.Suspension, changes, section=section, **usual, **agreed)


def restriction(section, **changes):
    return _fact(on_record.Restriction, changes, section=section, station="B", serial=4, at=ago(50))


def cautioned(train=TRAIN, **changes):
    """Of the first restriction."""
    return _fact(on_record.Cautioned, changes, restriction_id=1, authority_id=1, train=train, at=ago(3))


def standing(line, train=TRAIN, **changes):
    return _fact(on_record.StandingTrain, changes, line=LINES[line], train=train, at=ago(20), entry_seq=3)


def line_blocked(line, **changes):
    return _fact(on_record.BlockedLine, changes, line=LINES[line], reason="wagons", at=ago(20), entry_seq=3)


def found_open(gate):
    return _fact(on_record.OpenGate, {}, gate=GATES[gate], at=ago(1))


def signals_off(route, train=TRAIN, **changes):
    return _fact(on_record.SignalledMove, changes, route=ROUTES[route], train=train, at=ago(4))


def put_back(route, train=TRAIN):
    return signals_off(route, train, put_back_at=ago(2))


def failed(gear, station="B", **changes):
    """`point 11`, `gate G2`, `instrument A-B`, `track circuit 7T`, or a signal and its side: `signal Home A`."""
    kind, code, *far = gear.split()
    if far and far[0] in DETECTORS:
        usual = {"piece": DETECTORS[far[0]]}
    elif kind == "signal":
        usual = {"piece": Signal(station, far[0], code), "approaches": tuple(far) if code == "Home" else ()}
    elif kind == "gate":
        usual = {"piece": GATES[code], "section": "B-D" if GATES[code].in_section else None}
    else:
        usual = {"piece": Point(station, code)} if kind == "point" else {"section": code}
    return _fact(on_record.Defect, changes, station=station, gear=gear, cause="wire", at=ago(40), entry_seq=2, **usual)


def failed_counter(track, station="X", **changes):
    """The axle counter of a block section."""
    return failed(f"counter {track.section}", station, piece=track, **changes)


def failed_distant(station, *sides, stuck_off=True):
    return failed(f"signal D1 {sides[0]}", station, piece=Distant(station, sides, "D1"), stuck_off=stuck_off)


def lies(code, position, secured="none", train=TRAIN, **changes):
    usual = {"point": point(code), "position": position, "secured": secured, "by": "Ravi"}
    return _fact(on_record.PointRecord, changes, train=train, at=ago(6), entry_seq=10, **usual)


def advised(gate, train=TRAIN, **changes):
    return _fact(on_record.GateAdvice, changes, gate=GATES[gate], train=train, at=ago(15), entry_seq=4, pn=51)


def shut(gate, train=TRAIN, **changes):
    usual = {"gate": GATES[gate], "advised_at": ago(15), "pn_given": 51, "pn_received": 62, "gateman": "Gopal"}
    return _fact(on_record.GateClosure, changes, train=train, at=ago(14), entry_seq=5, **usual)


def confirmed(route, item, train=TRAIN, **changes):
    usual = {"route": ROUTES[route], "item": item, "by": "Sita"}
    return _fact(on_record.Confirmation, changes, train=train, at=ago(5), entry_seq=11, **usual)


VOIDED = {"ending": "voided", "ended_at": ago(1)}
LAPSED = {"at": ago(31)}


# Papers


def need(name, **options):
    return Need(name, RULE, options)


def paper(routes, *needs, train=TRAIN, when="", **changes):
    """Over routes such as "yard 1, yard 3". It rests on `needs` alone. `when` names the conditions that held."""
    over = tuple(ROUTES[code] for code in routes.split(", "))
    form, grants = {"reception": ("T/510", "reception"), "departure": ("T/511", "start")}.get(
        over[0].kind, ("Memo", "return") if over[0].limit == "beyond_first_stop_signal" else ("T/806", "shunting")
    )
    usual = {"form": form, "grants": grants, "station": over[0].side.station, "side": over[0].side, "routes": over}
    return _fact(Paper, changes, train=train, needs=needs, conditions=frozenset(when.split()), **usual)


def note(neighbour, *needs, train=TRAIN, station="B", **changes):
    """A paper about a section, such as a caution order."""
    return _fact(Paper, changes, form="T/409", station=station, side=side(neighbour, station), train=train, needs=needs)


def notice(gear, **changes):
    return _fact(Paper, changes, form="T/351", station="B", gear=gear, needs=(need("may_disconnect"),))


def issued(asked, **changes):
    return replace(asked, **{"name": f"{asked.form} No. 1", "issued_at": ago(4), "entry_seq": 20, **changes})


def held(routes, *needs, **changes):
    """A live paper."""
    return issued(paper(routes, *needs, **changes))


# What is asked for: each of these makes its permission from a state. A paper may be asked for as it is.


def enquiry(sender, receiver):
    return lambda state: permissions.enquiry(state, SIDES[sender, receiver], TRAIN)


def line_clear(sender, receiver):
    return lambda state: permissions.line_clear(state, SIDES[sender, receiver], TRAIN)


def signals(route, train=TRAIN):
    return lambda state: permissions.signals(state, ROUTES[route], train)


def token(neighbour="C", number="7", **more):
    return lambda state: permissions.token(state, side(neighbour), TRAIN, number, **more)


def push_back(neighbour):
    return lambda state: permissions.push_back(state, side(neighbour), TRAIN)


def siding_exit(neighbour="C", number="7", station="B"):
    way = side(neighbour, station)
    return lambda state: permissions.siding_exit(state, way, TRAIN, state.outbound(way, TRAIN), number)


def siding_key(track, train=TRAIN):
    return lambda state: permissions.siding_key("B", Siding(track.section, "Quarry"), track, train)


def section_reset(track, station="X"):
    return lambda state: permissions.section_reset(station, track)


def yard_reset(counter):
    return lambda state: permissions.yard_reset(state, DETECTORS[counter])


def block(track, station="B"):
    return lambda state: permissions.block(station, track)


def shunt_key(neighbour):
    return lambda state: permissions.shunt_key(state, side(neighbour), TRAIN)


def work_on_instruments(neighbour, **more):
    return lambda state: permissions.work_on_instruments(side(neighbour), RULE, **more)


def live(kind):
    """The first live permission of that kind, to be checked again."""
    return lambda state: next(each for each in permissions.live(state) if each.kind == kind)


def checklist(asked, *facts, **station):
    now = state(*facts, **station)
    return check(permissions.paper(now, asked) if isinstance(asked, Paper) else asked(now), now)


def codes(reasons):
    """Each as docs/actions.md gives it: the code, and then any subject."""
    return {f"{reason.code} {reason.subject}".strip() for reason in reasons}


def refused(asked, *facts, **station):
    return codes(reason for line in checklist(asked, *facts, **station) for reason in line.reasons)


def causes(asked, *facts):
    """Which facts are in the way, such as "block 1"."""
    return {reason.cause for line in checklist(asked, *facts) for reason in line.reasons}


def remedies(asked, *facts, **station):
    """The actions that the checklist offers for its unmet lines."""
    return [line.remedy.action for line in checklist(asked, *facts, **station) if line.remedy and not line.met]
