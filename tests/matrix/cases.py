"""Each kind of permission and of hazard, as station masters would enter it on a line of two stations.

Our train is at WEST, going to EAST, unless it is one that WEST is to receive.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass

from railops import clock
from railops.files.yaml_file import YamlFile
from railops.interlocking.hazards import Danger
from railops.interlocking.permission import Kind
from tests.shift import TRAIN

TRACKS = ("double", "single")
SECTIONS = (*TRACKS, "tokenless")
FAR = {"WEST": "EAST", "EAST": "WEST"}
POINTS = {"1": {"1": "normal"}, "2": {"1": "reverse", "2": "normal"}, "3": {"1": "reverse", "2": "reverse"}}
OTHER = "22222"


def plan(code, track):
    """Point 9 leads to the outward track, or on a single line to a spur."""
    far, inside = FAR[code], f"gate LC-{code[0]}, track circuit 1T, 1, <S3, line 1, buffer"
    rows = [f"single {far}, distant D1>, S1>, <S7, 9, {inside}", "buffer, 9"]
    if track == "double":
        rows = [f"from {far}, distant D1>, S1>, 9, {inside}", f"to {far}, <S7, 9"]
    return [row.split(", ") for row in (*rows, "1, 2, <S5, line 2, buffer", "2, line 3, buffer")]


def layout(track):
    def station(code):
        def route(name, kind, line, **more):
            outward = kind == "departure" or name in ("shunt-out", "wrong-1")
            first = {"9": "reverse" if outward and track == "double" else "normal"}
            return {"id": name, "kind": kind, "side": FAR[code], "line": line, "facing": first | POINTS[line]} | more

        routes = [
            *(route(f"in-{line}", "reception", line) for line in "123"),
            *(route(f"out-{line}", "departure", line) for line in "12"),
            *(route(f"shunt-{line}", "shunt", line, limit="station") for line in "12"),
            route("shunt-out", "shunt", "1", limit="block_ahead" if track == "double" else "first_stop_signal"),
            route("wrong-1", "reception", "1", wrong_line=True)
            if track == "double"
            else route("beyond", "shunt", "1", limit="beyond_first_stop_signal"),
        ]
        board = "block_section_limit_m" if track == "double" else "shunting_limit_m"
        return {
            "code": code,
            "name": code.title(),
            "class": "B",
            "signalling": "multiple_aspect",
            "approaches": {FAR[code]: {board: 200}},
            "lines": [{"id": "1"}, {"id": "2", "starter": "common"}, {"id": "3", "reception_signal": False}],
            "gates": [{"id": f"LC-{code[0]}", "interlocked": True}],
            "plan": plan(code, track),
            "routes": routes,
        }

    gate = {"id": "LC-9", "reports_to": "WEST", "interlocked": False, "exemption": "Test"}
    siding = {"id": "QUARRY", "controlled_by": "WEST", "auxiliary_instrument": True}
    section = {"ends": ["WEST", "EAST"], "running_minutes": 10, "shunt_key": True, "axle_counter": True}
    section |= {"gates": [gate], "track": "double" if track == "double" else "single"} | {
        "double": {"instrument": "double_line"},
        "single": {"instrument": "token_ball", "sidings": [siding | {"token_exchanger": True}]},
        "tokenless": {"instrument": "tokenless_handle", "sidings": [siding | {"special_instructions": "Order 1"}]},
    }[track]
    whole = {"railway": {"name": "Test Railway"}, "stations": [station("WEST"), station("EAST")], "sections": [section]}
    return YamlFile(json.dumps(whole).encode(), "matrix.yaml")


def do(action, at="WEST", **body):
    return lambda shift: shift.do(at, action, **body)


def of_train(action, at="WEST", **body):
    return do(action, at, train=TRAIN, side=FAR[at], **body)


def line_clear(sender, **enquiry):
    return lambda shift: shift.line_clear(sender, FAR[sender], **enquiry)


def on_single_line(step):
    return lambda shift: step(shift) if shift.track == "single" else None


def set_route(route):
    return lambda shift: shift.set_route("WEST", route)


def confirm(route, *items):
    return [do("confirm", train=TRAIN, route=route, item=item) for item in items]


def running_from(sender):
    token = on_single_line(of_train("issue_token", sender, token="7"))
    return [
        shut_the_gate,
        line_clear(sender),
        token,
        of_train("train_entered", sender),
        of_train("acknowledge_entry", FAR[sender]),
    ]


def ready_on(line, **enquiry):
    return [do("place_train", train=TRAIN, line=line), shut_the_gate, line_clear("WEST", **enquiry)]


def give_line_clear(shift):
    shift.heard = shift.do("EAST", "give_line_clear", train=TRAIN, side="WEST", approach_clear=True)["pn"]


def attempt(action, at="WEST", **body):
    return lambda shift, dry_run=False: shift.attempt(at, action, dry_run=dry_run, **body)


def issue(form, route, **body):
    return attempt("issue", form=form, train=TRAIN, route=route, **body)


def shut_the_gate(shift):
    shift.shut("WEST", "LC-9")


def block_forward(shift):
    shift.block("WEST", "EAST", "forward")


def fail_axle_counter(shift, at, way):
    gear = f"axle counter {way if shift.track == 'double' else ''} {FAR[at]}"
    return shift.attempt(at, "record_failure", gear=gear, cause="Shows occupied")


def counter_fails(shift):
    shift.failure = fail_axle_counter(shift, "WEST", "to").gives["failure"]


def reset(shift, dry_run=False):
    given = {"failure": shift.failure, "together_with": "Pointsman", "seen_clear": True}
    return shift.attempt("WEST", "reset_axle_counter", dry_run=dry_run, **given)


ASKED = [shut_the_gate, of_train("ask_line_clear")]
TOKEN = on_single_line(of_train("issue_token", token="7"))
STOPPED = ("train_stopped", "line_clear_to_stop")
SHUNTER = {"in_charge": "Guard", "instructions": "Detach"}
IN_SIDING = [do("enter_siding", train=TRAIN, siding="QUARRY")]
LOCKED_IN = [*IN_SIDING, do("lock_siding", train=TRAIN, siding="QUARRY", points_locked=True), shut_the_gate]
ABOUT = {"train": TRAIN, "side": "EAST"}


@dataclass
class Permission:
    kind: Kind
    ready: list  # the steps after which it is granted
    ask: Callable
    line: str = "1"  # of its route, where a hazard of the yard is put
    inward: bool = False
    tracks: tuple = TRACKS


PERMISSIONS = {
    "ask": Permission(Kind.ENQUIRY, [shut_the_gate], attempt("ask_line_clear", **ABOUT)),
    "give": Permission(
        Kind.LINE_CLEAR, ASKED, attempt("give_line_clear", "EAST", train=TRAIN, side="WEST", approach_clear=True)
    ),
    "read back": Permission(
        Kind.RUN,
        [*ASKED, give_line_clear],
        lambda shift, dry_run=False: shift.attempt("WEST", "receive_line_clear", pn=shift.heard, **ABOUT),
    ),
    "leave siding": Permission(
        Kind.SIDING_EXIT,
        [*running_from("WEST"), *LOCKED_IN],
        attempt("leave_siding", train=TRAIN, siding="QUARRY", token="8"),
        tracks=("single",),
    ),
    "push back": Permission(Kind.PUSH_BACK, running_from("WEST"), attempt("permit_push_back", **ABOUT)),
    "token": Permission(Kind.TOKEN, ready_on("1"), attempt("issue_token", token="7", **ABOUT), tracks=("single",)),
    "token for T/512": Permission(
        Kind.TOKEN,
        [*ready_on("2"), set_route("out-2")],
        attempt("issue_token", token="7", **ABOUT),
        "2",
        tracks=("single",),
    ),
    "Starter": Permission(Kind.STARTER, [*ready_on("1"), TOKEN], attempt("signal_route", train=TRAIN, route="out-1")),
    "T/512": Permission(Kind.START, [*ready_on("2"), set_route("out-2"), TOKEN], issue("T/512", "out-2"), "2"),
    "Memo": Permission(
        Kind.MEMO,
        [*ready_on("1", shunting="A long load"), set_route("beyond"), TOKEN],
        issue("Memo", "beyond"),
        tracks=("single",),
    ),
    "Home": Permission(
        Kind.HOME, running_from("EAST"), attempt("signal_route", train=TRAIN, route="in-1"), inward=True
    ),
    "T/510": Permission(
        Kind.RECEPTION,
        [*running_from("EAST"), set_route("in-3"), *confirm("in-3", *STOPPED)],
        issue("T/510", "in-3", pilot="Pointsman"),
        "3",
        inward=True,
    ),
    "wrong-line T/510": Permission(
        Kind.RECEPTION,
        [set_route("wrong-1"), *confirm("wrong-1", *STOPPED, "conflicting_moves_stopped")],
        issue("T/510", "wrong-1", pilot="Pointsman"),
        tracks=("double",),
    ),
    "arrival": Permission(
        Kind.ARRIVAL, running_from("EAST"), attempt("train_arrived", line="1", complete=True, **ABOUT), inward=True
    ),
    "T/806": Permission(Kind.SHUNT, [set_route("shunt-2")], issue("T/806", "shunt-2", **SHUNTER), "2"),
    "further route": Permission(
        Kind.SHUNT, [set_route("shunt-1")], issue("T/806", "shunt-1", also_routes=["shunt-2"], **SHUNTER), "2"
    ),
    "T/806 outside": Permission(
        Kind.SHUNT,
        [block_forward, of_train("give_shunt_key"), set_route("shunt-out"), *confirm("shunt-out", "tail_lamp")],
        issue("T/806", "shunt-out", **SHUNTER),
    ),
    "nil order": Permission(Kind.NOTE, [], attempt("issue", form="T/A 409", **ABOUT)),
    "block": Permission(
        Kind.BLOCK,
        [do("ask_block", side="EAST", kind="forward", reason="Shunting")],
        attempt("allow_block", "EAST", side="WEST"),
    ),
    "shunt key": Permission(Kind.KEY, [block_forward], attempt("give_shunt_key", **ABOUT)),
    "siding key": Permission(
        Kind.SIDING_KEY, [], attempt("give_siding_key", train=TRAIN, siding="QUARRY"), tracks=("tokenless",)
    ),
    "reset": Permission(Kind.RESET, [counter_fails], reset),
    "testing": Permission(Kind.TESTING, [], attempt("test_instrument", side="EAST", by="Signal Inspector")),
}


def of_section(action, **body):
    return lambda shift, at, _: shift.attempt(at, action, side=FAR[at], **body)


def beside(action, **body):
    """Another train is on the line that ours does not use, and something is signalled about it."""

    def report(shift, at, permission):
        shift.attempt(
            "WEST" if permission.inward else "EAST",
            "train_entered",
            train=OTHER,
            side="EAST" if permission.inward else "WEST",
        )
        if permission.kind == Kind.RECEPTION and permission.inward:
            shift.set_route("WEST", "in-3")  # again, as the other train has left over point 9
        return shift.attempt(at, action, train=OTHER, side=FAR[at], **body)

    return report


def strand(shift, at, _):
    written = {"issued_at": clock.now().isoformat(), "issued_by": "Station Master", "live": True, "reason": "Outage"}
    paper = shift.attempt(at, "handwritten_authority", form="T/510", train=OTHER, route="wrong-1", **written)
    return shift.attempt(at, "cancel_authority", authority=paper.gives["authority"], reason="Failed", recovered=True)


def last_point(permission):
    return list(POINTS[permission.line].items())[-1]


def turn_point(shift, at, permission):
    point, position = last_point(permission)
    other_way = "reverse" if position == "normal" else "normal"
    return shift.attempt(
        at, "record_point", train=OTHER, point=point, position=other_way, secured="none", by="Pointsman"
    )


def fail(gear, **body):
    return lambda shift, at, permission: shift.attempt(
        at, "record_failure", gear=gear.format(far=FAR[at], point=last_point(permission)[0]), cause="Broken", **body
    )


def disconnect(shift, at, permission):
    notice = {"official": "Signal Inspector", "work": "Overhaul", "duration": "1 hour", "staff_told": True}
    return shift.attempt(at, "issue", gear=f"point {last_point(permission)[0]}", **notice)


@dataclass
class Hazard:
    danger: Danger
    report: Callable  # given the shift, the end that reports it, and the permission
    tracks: tuple = SECTIONS


HAZARDS = {
    "obstruction danger": Hazard(Danger.OBSTRUCTION, of_section("obstruction_danger", reason="Tree")),
    "runaway": Hazard(Danger.RUNAWAY, of_section("vehicles_running_away", reason="Two wagons")),
    "stranded vehicle": Hazard(Danger.STRANDED_VEHICLE, strand, ("double",)),
    "stop and examine, other line": Hazard(
        Danger.SUSPECT_TRAIN, beside("stop_and_examine", reason="Load"), ("double",)
    ),
    "no tail lamp, other line": Hazard(Danger.TRAIN_IN_TROUBLE, beside("no_tail_lamp"), ("double",)),
    "divided, other line": Hazard(Danger.TRAIN_IN_TROUBLE, beside("train_divided"), ("double",)),
    "restriction": Hazard(
        Danger.RESTRICTION, of_section("impose_restriction", from_km="9", reason="Work", advised_by="Inspector")
    ),
    "lost token": Hazard(Danger.LOST_TOKEN, of_section("lose_token", token="30"), ("single",)),
    "failed instrument": Hazard(Danger.NO_BLOCK_WORKING, fail("instrument {far}")),
    "worked on paper": Hazard(
        Danger.UNKNOWN_SECTION, lambda shift, at, _: shift.attempt(at, "worked_on_paper"), TRACKS
    ),
    "Home stuck at OFF": Hazard(Danger.DEFECTIVE_HOME, fail("signal S1", stuck_off=True)),
    "failed axle counter": Hazard(
        Danger.NO_BLOCK_WORKING, lambda shift, at, _: fail_axle_counter(shift, at, "to" if at == "WEST" else "from")
    ),
    "Distant stuck at OFF": Hazard(Danger.DISTANT_AT_OFF, fail("signal D1", stuck_off=True)),
    "failed track circuit": Hazard(Danger.FAILED_GEAR, fail("track circuit 1T")),
    "train on the line": Hazard(
        Danger.STANDING_TRAIN, lambda shift, at, p: shift.attempt(at, "place_train", train=OTHER, line=p.line)
    ),
    "blocked line": Hazard(
        Danger.BLOCKED_LINE, lambda shift, at, p: shift.attempt(at, "block_line", line=p.line, reason="Work")
    ),
    "point the other way": Hazard(Danger.POINT_ON_RECORD, turn_point),
    "station gate open": Hazard(
        Danger.OPEN_GATE, lambda shift, at, _: shift.attempt(at, "gate_found_open", gate=f"LC-{at[0]}")
    ),
    "section gate open": Hazard(
        Danger.OPEN_GATE, lambda shift, at, _: shift.attempt(at, "gate_found_open", gate="LC-9")
    ),
    "failed point": Hazard(Danger.FAILED_GEAR, fail("point {point}")),
    "disconnected point": Hazard(Danger.FAILED_GEAR, disconnect),
}
