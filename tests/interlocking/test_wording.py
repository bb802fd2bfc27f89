"""What the station master reads: labels, messages, rules, remedies and evidence. The other files say what is refused.

Every scene also checks that its words are messages, with no English outside an id.

wording.txt holds the text of each scene below. After changing any wording, write it afresh and read its diff:

    RAILOPS_REWRITE_WORDING=1 pytest tests/interlocking/test_wording.py
"""

import os
from dataclasses import asdict
from datetime import datetime
from functools import cache
from pathlib import Path

import pytest

from railops import clock
from railops.interlocking import arrivals, hazards, permissions, watch
from railops.interlocking.check import unmet
from railops.interlocking.conditions import section
from railops.interlocking.conditions.wording import from_a_form
from railops.interlocking.layout import Siding
from railops.interlocking.passage import Stage
from railops.messages import msg, parts_of
from railops.piece_names import gear_in_words
from tests.interlocking.railway import (
    DOWN,
    FROM_X,
    GATES,
    LAPSED,
    LINES,
    NOW,
    OTHER,
    ROUTES,
    SINGLE,
    THIRD,
    TO_P,
    TO_X,
    TRAIN,
    UP,
    VOIDED,
    advised,
    ago,
    block,
    blocked,
    cautioned,
    checklist,
    cleared,
    confirmed,
    enquiry,
    failed,
    failed_counter,
    failed_distant,
    found_open,
    held,
    issued,
    key_out,
    lies,
    line_blocked,
    line_clear,
    live,
    lost_token,
    need,
    note,
    notice,
    obstruction,
    overdue,
    paper,
    passage,
    push_back,
    put_back,
    restriction,
    running,
    section_reset,
    shunt_key,
    shut,
    side,
    siding_exit,
    siding_key,
    siding_key_out,
    signals,
    signals_off,
    standing,
    state,
    suspended,
    token,
    yard_reset,
)
from tests.pages.leaks import Typed, untranslatable

FILE = Path(__file__).with_name("wording.txt")
KEY = "Written by test_wording.py. [x] met, [ ] unmet, [?] offered; ! a reason, > its remedy, = the evidence."
# What a station master or a layout would have typed in these scenes. It is shown as it is in every language.
TYPED = Typed(
    *("a tree", "wagons", "wire", "sparks", "a loose door", "Quarry", "A Road", "C Road", "P Road", "Outer"),
    *("Hand signal order No", "Memo No", "Plan B-1"),
)


def fields(values):
    plain = {name: clock.hhmm(value) if isinstance(value, datetime) else value for name, value in values.items()}
    return ", ".join(f"{name}: {value}" for name, value in plain.items())


def shown(text):
    """Words for a person. Fails unless all of them, but for what the scenes type in, can be translated."""
    assert not untranslatable(text, TYPED), text
    return text


def said(reason):
    extras = {name: value for name in ("subject", "cause") if (value := getattr(reason, name)) != ""}
    return f"! {reason.code}: {shown(reason.message)} ({shown(reason.rule)})" + (
        f" {{{fields(extras)}}}" if extras else ""
    )


def details(line):
    yield from map(said, line.reasons)
    if remedy := line.remedy:
        yield f"> {remedy.action} {fields(remedy.fixed)}" + (
            f"; suggests {fields(remedy.suggested)}".rstrip() if remedy.suggested != {} else ""
        )
    if line.paper_first:
        yield f"> first issue {fields(line.paper_first)}"
    if line.asks_for:
        yield f"> fill in {line.asks_for}"
    if line.evidence:
        kind, subject, label, detail, by, *rest = asdict(line.evidence).items()
        known = dict(each for each in (kind, subject, *([by] if by[1] != "" else []), *rest) if each[1] is not None)
        yield f"= {shown(label[1])}: {shown(detail[1])} {{{fields(known)}}}"


def asking(asked, *facts, **station):
    def lines():
        for line in checklist(asked, *facts, **station):
            mark = "x" if line.met else "?" if line.offer else " "
            yield f"[{mark}] {shown(line.label)} ({shown(line.rule)})" + (
                ", nothing on record" if line.unrecorded else ""
            )
            yield from (f"    {detail}" for detail in details(line))

    return lines


def judging(judge, *facts):
    return lambda: map(said, judge(state(*facts)))


def alarm(before, *new_facts, at="B"):
    return lambda: (said(each.reason) for each in watch.alarms(state(*before), state(*before, *new_facts), at, "AB"))


def coming_in(line, *facts):
    return judging(lambda now: arrivals.on_to_line(now, side("A"), TRAIN, LINES[line]), *facts)


def names_of_live_permissions():
    facts = (cleared("B", "C", token="7"), signals_off("A-1"), put_back("1-A"), held("A-4"), blocked(UP), key_out(UP))
    for each in permissions.live(state(*facts, siding_key_out(TO_P))):
        since = f", since {clock.hhmm(each.since)}" if each.since else ""
        yield f"{each.id}: {each.kind} at {each.station}, named {shown(each.name)!r}{since}: {shown(each.words)}"


def warnings(*facts):
    return lambda: (shown(each.warning) for each in hazards.cautions_ahead(state(*facts), side("A"), TRAIN))


PILOT = need("filled_in", field="pilot", code="no_pilot", label="A pilot is named", message="Nobody is to pilot it")
STOPPED = need("confirmed", item="train_stopped", label="The train is at a stand at the First Stop signal")
T510 = (
    *(need("train_expected"), STOPPED, need("line_unobstructed"), need("confirmed", item="line_clear_to_stop")),
    *(need("points", facing="clamped", trailing="clamped"), need("gates"), PILOT),
)
T511 = (need("train_on_line"), need("points", facing="locked"), need("line_clear"), need("token"))
T806 = (need("blocked"), need("shunt_key"))
MEMO = need("line_clear_to_shunt")
FOIL = need("foil", form="T/C 1425")
READY_AT_A = held("into A", form="Hand signal order", grants="ready_route")
STUCK_AT_A = failed("signal Home B", "A", stuck_off=True, at=ago(2))

SCENES = {
    "Where a train stands at each stage": lambda: (
        shown(str(passage("A", "B", stage, siding=Siding("A-B", "Quarry")))) for stage in Stage
    ),
    "The names of live permissions": names_of_live_permissions,
    # Line clear
    "Line clear, with one gate shut, one not, and one found open": asking(
        line_clear("B", "D"), shut("LC-B"), found_open("LC-I")
    ),
    "Line clear on a double line that everything holds": asking(
        line_clear("B", "A"),
        *(running("B", "A", OTHER), held("rear at A", train=OTHER), blocked(UP), key_out(UP), obstruction(UP)),
        running("A", "B", "33333", may_foul=True, to_examine="a loose door"),
    ),
    "Line clear to a class A station that is shunting, with a token lost and an instrument failed": asking(
        line_clear("B", "C"), held("yard at C", train=OTHER), lost_token(), failed("instrument B-C")
    ),
    "Line clear before a suspension is agreed": asking(line_clear("C", "B"), suspended("B-C", agreed_at=None)),
    "Line clear before a resumption is agreed": asking(enquiry("B", "C"), suspended("B-C", resumed_by="B")),
    "Line clear before the cross-check": asking(enquiry("B", "C"), suspended("B-C", checked={})),
    "Line clear over two gates that do not answer, one of them on the caution order": asking(
        line_clear("B", "D"),
        restriction("B-D", gate=GATES["LC-B"]),
        restriction("B-D", gate=GATES["LC-D"]),
        cautioned(),
    ),
    "Line clear towards a Home that is stuck OFF": asking(line_clear("B", "A"), STUCK_AT_A),
    "Pushing back a train that has not left": asking(push_back("A"), cleared("B", "A")),
    "Pushing back a train that is only asked for": asking(push_back("A"), passage("B", "A", "asked")),
    # Tokens
    "A lost token, with another out and block working suspended": asking(
        token(number="9"), cleared("B", "C", token="7"), lost_token(), suspended("B-C")
    ),
    "A token of another class, from a common Starter": asking(token(token_class="B"), standing("3")),
    "A token from a line with no Starter": asking(token(), standing("4"), passage("B", "C", "given")),
    "A token where there are none, from a line with no way out": asking(token("P"), standing("4")),
    "A token for a train that is locked into a siding": asking(siding_exit()),
    # Signals
    "The Home for a train that is not coming, over a route with no signal": asking(
        signals("A-4"), signals_off("1-C"), line_blocked("4"), lies("12", "normal"), failed("point 13")
    ),
    "The Home over a route that is held": asking(signals("A-1"), running("A", "B"), put_back("A-3"), held("yard 1")),
    "The Home against a Starter that is put back, and one that is OFF": asking(
        signals("C-1"), running("C", "B"), signals_off("1-A", OTHER), put_back("2-C", OTHER)
    ),
    "The Home for a train that has a paper for that route": asking(signals("A-1"), running("A", "B"), held("A-1")),
    "The Home against shunting at that end": asking(signals("C-1"), running("C", "B"), held("yard C", train=OTHER)),
    "The Home over a gate that does not answer, from a station on paper": asking(
        signals("P-2"), running("P", "B", gates="LC-B"), restriction("B-P", gate=GATES["LC-B"])
    ),
    "A Starter that is put back, with another train in the section": asking(
        live("starter"), put_back("1-A"), running("B", "A", OTHER)
    ),
    "The Home at a station with a plan, against two papers": asking(
        signals("plan B-1"), running("B", "D"), held("plan 2-B across", train=OTHER), held("plan E-2", train=OTHER)
    ),
    "The Home, with its line and overlap held by another train's start and by its own shunting": asking(
        signals("plan B-1"), running("B", "D"), held("plan 1-E", train=OTHER), held("plan neck")
    ),
    "The Home with a section gate open": asking(signals("D-2"), running("D", "B", gates="LC-D")),
    "A Starter for a train that stands elsewhere and needs a ticket": asking(
        signals("1-C"), standing("2"), standing("3"), suspended("B-C")
    ),
    "A Starter after line clear is lost": asking(signals("1-A"), cleared("B", "A"), obstruction(UP)),
    "A Starter beside trains in trouble, and towards a restriction": asking(
        signals("1-A"),
        *(cleared("B", "A"), obstruction(DOWN, "divided", "33333"), overdue("A", "B"), restriction("A-B")),
        passage("A", "B", "part_arrived", "44444", no_tail_lamp=True),
    ),
    # Papers
    "T/510 with nothing on record": asking(paper("C-3", *T510), standing("3", OTHER), line_blocked("3")),
    "T/510 with everything on record": asking(
        paper("C-3", *T510, given={"pilot": "Ravi"}),
        *(running("C", "B"), confirmed("C-3", "train_stopped"), confirmed("C-3", "line_clear_to_stop")),
        *(lies("22", "reverse", "clamped"), shut("G1"), shut("G2")),
    ),
    "T/510 with records that no longer count": asking(
        paper("C-3", *T510),
        *(cleared("C", "B"), confirmed("C-3", "train_stopped", **VOIDED), lies("22", "reverse", **LAPSED)),
        *(confirmed("C-3", "line_clear_to_stop", age_unknown=True), shut("G1", ending="used", ended_at=ago(1))),
        *(advised("G1"), found_open("G2")),
    ),
    "T/510 with points that are wrong, weak and weakened": asking(
        paper("A-4", need("points", facing="clamped")),
        *(lies("11", "reverse"), lies("12", "reverse", "locked"), lies("13", "reverse", weakened_at=ago(1))),
    ),
    "T/510 from a station on paper, against a shunting order": asking(
        paper("P-2", need("train_expected")), held("outer P", train=OTHER), signals_off("2-A", OTHER)
    ),
    "T/510 by the wrong line, with a train on it": asking(paper("A-2 wrong"), running("B", "A", OTHER)),
    "T/511 with nothing on record": asking(paper("2-C", *T511)),
    "T/511 for a train on another line": asking(paper("2-C", need("train_on_line")), standing("1")),
    "T/511 with everything on record": asking(
        paper("2-C", *T511), standing("2"), lies("21", "reverse"), cleared("B", "C", token="7")
    ),
    "A ticket with no foil and no T/A 1425, while shunting goes on": asking(
        paper("1-C", FOIL, need("other_paper", form="T/A 1425"), need("no_shunting_left")), held("yard 3")
    ),
    "A second message, on a used foil, before line clear is given": asking(
        note(
            "A",
            *(FOIL, need("not_twice", form="T/409"), need("other_paper", form="T/A 1425"), need("line_clear_given")),
            given={"foil": "88"},
            foil_used_for="T/C 1425 No. 1",
        ),
        issued(note("A")),
    ),
    "A message once line clear is given": asking(note("A", need("line_clear_given")), passage("A", "B", "given")),
    "A caution order for a train that has left": asking(
        note("A", need("not_gone"), need("restrictions_listed")), running("B", "A")
    ),
    "A caution order with two things to list": asking(
        note("A", need("restrictions_listed")), restriction("A-B"), overdue("A", "B")
    ),
    "A caution order that has gone stale": asking(
        live("note"), issued(note("A", need("restrictions_listed")), issued_at=ago(800)), restriction("A-B")
    ),
    # Shunting
    "A block back, on a double line": asking(block(DOWN)),
    "A block on a single line": asking(block(SINGLE), running("C", "B")),
    "The shunt key before the block": asking(shunt_key("A")),
    "The shunt key where there is none": asking(shunt_key("C")),
    "T/806 ahead and in rear, with nothing on record": asking(paper("ahead, rear", *T806), cleared("A", "B", OTHER)),
    "T/806 ahead, before the block is read back": asking(
        paper("ahead", need("blocked")), blocked(UP, received_at=None)
    ),
    "T/806 ahead, with the block and the key": asking(paper("ahead", *T806), blocked(UP), key_out(UP)),
    "T/806 behind a train": asking(
        paper("ahead", need("blocked"), when="behind_train"),
        running("B", "A", OTHER),
        permits=["shunt_behind_departing_train"],
    ),
    "T/806 up to the Outer, with no key": asking(paper("outer P", *T806)),
    "T/806 up to the Outer, with the key stuck": asking(paper("outer P", *T806), blocked(TO_P, kind="key_stuck")),
    "T/806 up to the Outer at a class A station": asking(paper("outer at C")),
    "T/806 against the Home at that end": asking(paper("yard C"), signals_off("C-1", OTHER)),
    "T/806 over the points of a Home": asking(paper("yard 1"), signals_off("A-3", OTHER), held("1-A", train=OTHER)),
    "T/806 where there is a shunt signal": asking(paper("yard 1", need("shunt_signal"), when="has_shunt_signal")),
    "T/806 on the shunt signal": asking(paper("yard 1", need("shunt_signal"), when="by_shunt_signal")),
    "T/806 whose points were worked for another train": asking(
        live("shunt"), held("yard 1, yard 3", need("points")), lies("13", "reverse", train=OTHER, entry_seq=22)
    ),
    "A Memo before line clear": asking(paper("beyond C", MEMO)),
    "A Memo on an ordinary line clear": asking(paper("beyond P", MEMO), cleared("B", "P")),
    "A Memo on line clear for shunting": asking(paper("beyond P", MEMO), cleared("B", "P", shunting="a wagon")),
    # Failures
    "A paper over a failed signal and a failed point, which lists too few signals": asking(
        paper("A-1", need("points"), need("confirmed", item="points_inspected"), signals=("Outer",)),
        failed("signal Home A"),
        failed("point 12"),
    ),
    "A paper over a disconnected point, with all on record": asking(
        paper("C-1", need("points"), need("confirmed", item="points_inspected")),
        *(failed("point 21", notice_id=1), failed("signal Home C", notice_id=2), lies("21", "normal", "clamped")),
        *(confirmed("C-1", "work_permission"), confirmed("C-1", "points_inspected")),
    ),
    "A paper over a point that was worked after its inspection": asking(
        paper("C-1"), failed("point 21"), confirmed("C-1", "points_inspected"), lies("21", "normal", "clamped", at=NOW)
    ),
    "A Calling-on signal that has failed": asking(paper("C-1", need("calling_on_works")), failed("signal C2 C")),
    "A ticket past a sound Starter": asking(paper("2-C", need("defective_gear"), when="over_points")),
    "A paper for a train that had line clear before the far Home stuck": asking(
        paper("1-A"), cleared("B", "A"), STUCK_AT_A, READY_AT_A
    ),
    "A paper for a warned train whose route is not ready": asking(
        paper("1-A"), cleared("B", "A", warned=True), failed("signal Home B", "A")
    ),
    "T/369(1) before the route is ready": asking(note("A", need("route_ready_ahead")), STUCK_AT_A),
    "T/369(1) with the route broken": asking(
        note("A", need("route_ready_ahead")), READY_AT_A, standing("A 1", OTHER), line_blocked("A 1")
    ),
    "T/369(1) that names another line": asking(note("A", need("route_ready_ahead"), line_ahead="2"), READY_AT_A),
    "T/351 for an instrument that is disconnected, and in use": asking(
        notice("instrument A-B", instrument=side("A")), failed("instrument A-B", notice_id=1), running("A", "B")
    ),
    "A paper over a failed track circuit": asking(paper("1-Y"), failed("track circuit 9T", "X")),
    "A Calling-on signal that is not below the failed signal": asking(
        paper("1-Y", need("calling_on_works")), failed("signal S3 Y", "X")
    ),
    "Line clear over a failed axle counter": asking(line_clear("W", "X"), failed_counter(TO_X)),
    "Resetting a section's axle counter, with a train on it": asking(section_reset(FROM_X), running("X", "W")),
    "Resetting a yard's axle counter that is in use": asking(
        yard_reset("1X"), signals_off("W-1"), standing("X 1", OTHER)
    ),
    "Resetting a yard's axle counter under a shunting order": asking(yard_reset("7X"), held("yard X 2")),
    "A paper towards a Distant that is stuck OFF": asking(paper("1-A"), failed_distant("A", "B")),
    "A caution order that lists a Distant": asking(note("A", need("restrictions_listed")), failed_distant("A", "B")),
    "What a caution order tells the crew": warnings(overdue("A", "B"), failed_distant("A", "B")),
    # Block lines, sidings, and shunting to another line
    "A paper by a third line, beside a train in trouble": asking(paper("W-X/3", need("line_clear")), overdue("X", "W")),
    "Line clear by a third line, against shunting": asking(line_clear("W", "X/3"), held("yard W/3", train=OTHER)),
    "A siding key, with another train in the section": asking(siding_key(THIRD), running("W", "X/3", OTHER)),
    "Line clear with a siding key out": asking(line_clear("B", "P"), siding_key_out(TO_P, OTHER)),
    "Leaving a tokenless siding while block working is suspended": asking(siding_exit("P"), suspended("B-P")),
    "T/806 to another line, for a train on no line": asking(paper("yard 1, yard 3", need("shunt_across"), to_line="3")),
    "T/806 to another line that has since been blocked": asking(
        live("shunt"), held("yard 1, yard 3", need("shunt_across"), to_line="3", entry_seq=2), line_blocked("3")
    ),
    # Facts
    "Coming in on another line, which has no signal": coming_in("4", signals_off("A-1")),
    "Coming in on another line than the paper's": coming_in("2", held("A-4")),
    "Coming in on an obstructed line": coming_in("1", standing("1", OTHER)),
    "Coming in on a paper that no longer held": coming_in("4", held("A-4"), line_blocked("4")),
    "Coming in past a failed Home": judging(
        lambda now: arrivals.past_a_defect(now, side("A"), TRAIN, [ROUTES["A-1"]]), failed("signal Home A")
    ),
    "Coming back with nothing": judging(lambda now: arrivals.coming_back(now, side("A"), running("B", "A"))),
    "Train out before the examination": lambda: (
        said(reason)
        for may_foul in (True, False)
        for reason in section.unexamined(running("A", "B", to_examine="sparks", may_foul=may_foul))
    ),
    "A train reported in an obstructed section": judging(
        lambda now: unmet(permissions.reported_run(now, side("A"), TRAIN), now), obstruction(UP)
    ),
    "The alarm for a paper that loses two things": alarm(
        [held("A-4")], standing("4", OTHER), lies("11", "reverse", at=NOW)
    ),
    "The alarm for a train that has not been warned": alarm([running("B", "A")], restriction("A-B")),
}


def text(scene):
    return "\n".join(SCENES[scene]())


@cache
def expected():
    if os.environ.get("RAILOPS_REWRITE_WORDING"):
        scenes = "".join(f"\n\n# {scene}\n{text(scene)}" for scene in SCENES)
        FILE.write_text(f"{KEY}{scenes}\n", encoding="utf-8")
    _, *scenes = FILE.read_text(encoding="utf-8").rstrip("\n").split("\n\n# ")
    return dict(scene.split("\n", 1) for scene in scenes)


def test_the_file_holds_these_scenes_and_no_others():
    assert list(expected()) == list(SCENES)


@pytest.mark.parametrize("scene", SCENES)
def test_a_scene_reads_as_the_file_has_it(scene):
    assert text(scene) == expected()[scene]


@pytest.mark.parametrize("flattened", ["Gate G1 is shut", msg("{gate} is shut", gate="the gate")])
def test_english_outside_an_id_fails_a_scene(flattened):
    with pytest.raises(AssertionError):
        shown(flattened)


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("point 14", {"_": "point {code}", "code": "14"}),
        ("axle counter 1X", {"_": "axle counter {code}", "code": "1X"}),
        ("axle counter from BN", {"_": "axle counter from {code}", "code": "BN"}),
        ("something else", "something else"),
    ],
)
def test_a_stored_name_of_gear_gains_an_id_and_keeps_its_english(name, parts):
    assert (gear_in_words(name), parts_of(gear_in_words(name))) == (name, parts)


def test_a_forms_words_are_looked_up_but_its_rule_numbers_are_not():
    assert parts_of(from_a_form("T/510 clause 2")) == {"_": "T/510 clause 2"}
    assert parts_of(from_a_form("GR 5.10(ii)")) == "GR 5.10(ii)"
    assert from_a_form(already := msg("Line {line}", line="1")) is already
