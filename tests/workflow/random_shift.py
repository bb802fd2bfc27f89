"""A station master who does anything at all, and a way to put the line straight afterwards."""

from functools import lru_cache

from railops.authorities import life
from railops.interlocking import next_step, permissions
from railops.interlocking.passage import BACK_AT_SENDER
from railops.layout.yard import yard_of
from railops.register.models import Entry
from railops.workflow.action import ask_of
from railops.workflow.actions import ACTIONS
from railops.workflow.reading import Reading
from railops.working import cautions, paper
from railops.working.models import Block, Obstruction, Passage, ShuntKey, Suspension

STATIONS = ("GT", "BN", "NRDP", "VLG")
TRAINS = ("11111", "22222", "33333")
# Changing who is on duty would only turn the rest of the shift into refusals; the alarms are the evidence.
LEFT_OUT = {
    "hand_over",
    "take_charge",
    "take_charge_alone",
    "acknowledge_alarm",
    "lose_pn_sheet",
    "lose_reserve_sheet",
    "sign_day",
    "reply_to_finding",
}
ANY_ACTION = sorted(
    name for name, action in ACTIONS.items() if action.role == "station_master" and name not in LEFT_OUT
)


@lru_cache(maxsize=len(STATIONS))
def yard(shift, code):
    """A random shift keeps its layout."""
    return yard_of(shift.station(code))


def random_body(random, found, name, now):
    """Each field filled from what a page would offer, with the optional ones often left out."""
    body = {}
    for field, info in ACTIONS[name].request_model().model_fields.items():
        ask, key = ask_of(info), info.alias or field
        if not info.is_required() and ask.widget != "tick" and random.random() < 0.75:
            continue
        if ask.widget == "tick":
            body[key] = random.random() < 0.85
        elif ask.choices:
            if choices := [value for value, _ in ask.choices(found)]:
                body[key] = [random.choice(choices)] if key in ("also_routes", "steps") else random.choice(choices)
        elif key == "entry":
            own = Entry.objects.filter(station=found.station).order_by("-seq").values_list("seq", flat=True)
            body[key] = random.choice(own[:6])
        else:
            ago = now.timestamp() - 60 * random.randrange(40)
            pools = {"train": TRAINS, "pn": (25, 32), "time": [now.fromtimestamp(ago, now.tzinfo).isoformat()]}
            body[key] = random.choice(pools.get(ask.widget, STATIONS if key == "towards" else ("7", "8")))
    return body


def _suspension(side):
    return Suspension.objects.filter(section=side.section).first()


def proper_body(found, side, name, train=None, kind=None):
    """What a careful station master would send for the ordinary next step."""
    fields = {info.alias or field for field, info in ACTIONS[name].model_fields.items()}
    reads_passage = train and fields & {"pn", "token"}
    passage = Passage.objects.filter(track__section=side.section, train=train).first() if reads_passage else None
    block = Block.objects.filter(track__section=side.section, kind=kind).first() if kind else None
    asked = _suspension(side) if name in ("agree_suspension", "agree_resumption") else None
    heard = {
        "receive_line_clear": passage and passage.pn,
        "agree_cancellation": passage and passage.cancel_pn,
        "receive_block": block and block.pn,
        "agree_lift": block and block.lift_pn,
        **dict.fromkeys(("agree_suspension", "agree_resumption"), asked and asked.pn),
    }
    known = {
        "train": train,
        "with": str(side),
        "kind": kind,
        "pn": (heard.get(name) or 10 + Entry.objects.count() % 90) if "pn" in fields else None,
        "token": (passage and passage.token) or (f"T{Entry.objects.count()}" if name == "issue_token" else None),
        "line": next(iter(found.lines)).code,
        "pns": [last.pn for last in paper.last_trains(side) if last.pn] if name == "cross_check_trains" else None,
        **dict.fromkeys(("reason", "finding", "station_master", "controller"), "Test"),
        **dict.fromkeys(("approach_clear", "signals_on", "complete"), True),
    }
    return {key: value for key, value in known.items() if key in fields and value is not None}


def next_steps(shift):
    """Every ordinary next step on the line, as (station, action, body)."""
    for code in STATIONS:
        found = yard(shift, code)
        reading = Reading(found)
        for side in found.sides:
            seen = reading.plain_side(side)
            for passage in reading.passages_in(side):
                if name := next_step.for_train(seen, passage):
                    yield code, name, proper_body(found, side, name, passage.train)
            for block in (block for block in reading.state.blocks if block.track.section == seen.section):
                if name := next_step.for_block(seen, block):
                    yield code, name, proper_body(found, side, name, kind=block.kind)
            if (asked := reading.state.suspension(seen)) and (name := next_step.for_suspension(seen, asked)):
                yield code, name, proper_body(found, side, name)


def put_straight(shift):
    """Bring in or cancel everything, with ordinary actions only."""
    for _ in range(4):
        for code in STATIONS:
            found = yard(shift, code)
            shift.attempt(code, "caught_up", all_entered=True)
            for authority in life.live_at(found.station):
                _close_authority(shift, code, authority)
            for defect in found.station.defects.filter(notice=None):
                shift.attempt(code, "restore_failure", failure=defect.entry_seq, by="Maintainer", tested=True)
            reading = Reading(found)
            for move in reading.signalled:
                about = {"train": move.train, "route": move.route.code}
                shift.do(code, "restore_signals", **about)
                shift.attempt(code, "confirm", item=permissions.releasing_item(move.route).value, **about)
            for each in reading.state.open_gates:
                if each.gate.station == code:
                    shift.shut(code, each.gate.code, "99999")
            for side in found.sides:
                _clear_section(shift, code, found, side)


def _close_authority(shift, code, authority):
    ticks = {"recovered": True, "all_vehicles_back": True}
    if authority.kind == "gear":
        for name, more in (("record_track_safe", {}), ("record_joint_test", {"works": True}), ("reconnect", {})):
            shift.attempt(code, name, authority=authority.pk, by="Signal Inspector", **more)
    elif not shift.attempt(code, "cancel_authority", authority=authority.pk, reason="End", **ticks).done:
        name = "train_arrived" if authority.kind == "reception" else "train_returned"
        shift.attempt(code, name, train=authority.train, side=authority.side, line=authority.line, complete=True)


def _clear_section(shift, code, found, side):
    def send(name, train=None, kind=None, **extra):
        shift.attempt(code, name, **proper_body(found, side, name, train, kind) | extra)

    if Obstruction.objects.filter(track__section=side.section).exists():
        send("obstruction_removed", section_clear=True)
    if ShuntKey.objects.filter(track__section=side.section).exists():
        send("return_shunt_key")
    for block in Block.objects.filter(track__section=side.section):
        send("lift_block" if block.station == found.station else "agree_lift", kind=block.kind)
    for passage in Reading(found).passages_in(side):
        ours, train = passage.sender == code, passage.train
        own = {"token": passage.token or None}
        if not passage.in_section():
            if passage.to_examine:
                send("train_examined", train)
            if ours:
                send("cancel_line_clear", train, **own)
            else:
                send("agree_cancellation", train, pn=passage.cancel_pn or 25)
        elif not ours or side.on_paper:
            if not ours:
                send("train_arrived", train, **own)
            elif passage.stage in BACK_AT_SENDER:
                send("train_returned", train)
            if Passage.objects.filter(pk=passage.id).exclude(to_examine="").exists():
                send("train_examined", train)
            send("train_out", train)
    if side.section.has_tokens:
        shift.attempt(code, "restore_token_working", side=str(side), by="Signal Inspector", instruments_tested=True)
    for restriction in cautions.in_section(side.section):
        shift.attempt(code, "remove_restriction", restriction=restriction.pk, advised_by="Track Inspector")
    if asked := _suspension(side):
        if not asked.resumed_by:
            send("resume_block_working", instruments_tested=True)
        send("agree_resumption")
