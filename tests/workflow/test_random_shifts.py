"""Random shifts on the sample line. RAILOPS_TEST_SHIFTS=500 works more of them, and new ones."""

import os
from collections import Counter, defaultdict
from contextlib import ExitStack
from datetime import timedelta
from random import Random

import pytest
from hypothesis import HealthCheck, Phase, note, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from railops import clock
from railops.audit.verify import verify
from railops.authorities import life
from railops.authorities.checklist import checklist, forms_needed
from railops.authorities.models import Authority
from railops.authorities.movement import Movement
from railops.authorities.owed import owed_on_leaving
from railops.drills import runner
from railops.drills.demo import SAMPLE
from railops.drills.script import Drill
from railops.register.models import Alarm, Entry, Sheet
from railops.workflow.actions import ACTIONS
from railops.workflow.overdue import raise_overdue_alarms
from railops.workflow.reading import Reading
from railops.working.models import SidingTrain
from tests.shift import Shift
from tests.workflow.random_shift import (
    ANY_ACTION,
    STATIONS,
    TRAINS,
    next_steps,
    proper_body,
    put_straight,
    random_body,
    yard,
)

SEEDS = st.integers(0, 2**32).map(Random)
ON_PAPER = ("CHZ", "RMNP")
DOUBLE = ({"CHZ", "GT"}, {"GT", "BN"})
STAGE = runner.Stage()
SEEN = Counter()
CORRECTABLE = [name for name, action in ACTIONS.items() if getattr(action, "correctable", ())]
# A shunt key may come back before its order does. Saying that trains were worked on paper stops new permissions and
# alarms the neighbours, but names no live paper.
RAISE_NO_ALARM = ("shunt_key_not_given", "section_unknown")


def track(sender, receiver):
    return (sender, receiver) if {sender, receiver} in DOUBLE else tuple(sorted((sender, receiver)))


class RandomShift(RuleBasedStateMachine):
    """Who has been let into each track is followed here from the engine's answers alone."""

    def __init__(self):
        super().__init__()
        self.stack = ExitStack()
        self.stack.enter_context(STAGE.set_for(Drill.open(SAMPLE / "shift.yaml")))
        self.shift = Shift.__new__(Shift)
        self.shift.ahead = timedelta()
        self.let_in = defaultdict(set)
        self.papers = {}  # authority -> the track that it lets its train on to

    def send(self, code, name, body):
        locked_in = SidingTrain.objects.filter(train=body.get("train"), siding__code=body.get("siding")).exists()
        answer = self.shift.attempt(code, name, **body)
        note(f"{code} {name} {body} -> {answer.outcome} {[reason.code for reason in answer.reasons]}")
        SEEN[name, answer.outcome] += 1
        SEEN[answer.gives.get("form"), answer.outcome] += 1
        if answer.done:
            self.follow(code, name, body, answer, locked_in)

    def follow(self, code, name, body, answer, locked_in):
        far, train = body.get("with"), body.get("train")
        inward, outward = track(far or code, code), track(code, far or code)
        if name == "give_line_clear":
            self.admit(inward, train)
        elif name == "receive_line_clear" and far in ON_PAPER:
            self.admit(outward, train)
        elif name == "leave_siding" and locked_in:
            self.admit(track("NRDP", "VLG"), train)
        elif name == "lock_siding":
            self.let_in[track("NRDP", "VLG")].discard(train)
        elif name == "issue":
            self.issued(code, body, answer.gives["authority"])
        elif name in ("train_out", "agree_cancellation") or (name == "cancel_line_clear" and far in ON_PAPER):
            row = Entry.objects.get(station__code=code, seq=answer.gives["entry"]).details["direction"]
            ends = sorted((code, far), key=["CHZ", *STATIONS, "RMNP"].index, reverse=row == "Up")
            self.let_in[track(*ends)].discard(train)

    def issued(self, code, body, authority):
        found, issued = yard(self.shift, code), Authority.objects.get(pk=authority)
        if issued.document.terms.ticket:
            assert self.holders(track(code, issued.side)) == {issued.train}, (
                f"{issued} is for a track that is not its own"
            )
        if not issued.route or issued.form == "T/369(3b)":  # which goes on top of a shunting order
            return
        further = body.get("also_routes", []) if Authority.objects.get(pk=authority).form == "T/806" else []
        for index, route in enumerate(map(found.routes.find, [body["route"], *further])):
            far = route.side
            if route.limit in ("block_ahead", "first_stop_signal", "block_rear") or (route.wrong_line and not index):
                line = track(far, code) if route.limit == "block_rear" else track(code, far)
                assert self.holders(line) <= {body["train"], ("paper", authority)}
                self.papers[authority, line] = line

    def holders(self, line):
        live = set(Authority.objects.filter(closed_at=None).values_list("pk", flat=True))
        return self.let_in[line] | {("paper", pk) for (pk, held) in self.papers if held == line and pk in live}

    def admit(self, line, train):
        assert not self.holders(line), f"{train} was let into {line} beside {self.holders(line)}"
        self.let_in[line].add(train)

    def now(self):
        return clock.now() + self.shift.ahead

    def state(self, found):
        return Reading(found, self.now()).state

    @rule(random=SEEDS)
    def anything(self, random):
        for _ in range(4):
            code, name = random.choice(STATIONS), random.choice(ANY_ACTION)
            self.send(code, name, random_body(random, yard(self.shift, code), name, self.now()))

    @rule(random=SEEDS)
    def anything_about_a_train_on_hand(self, random):
        if steps := list(next_steps(self.shift)):
            code, _, about = random.choice(steps)
            for name in random.sample(ANY_ACTION, 6):
                body = random_body(random, yard(self.shift, code), name, self.now())
                self.send(
                    code, name, body | {key: about[key] for key in ("train", "with") if key in body and key in about}
                )

    @rule(random=SEEDS)
    def offer_a_train(self, random):
        code, train = random.choice(STATIONS), random.choice(TRAINS)
        side = random.choice(list(yard(self.shift, code).sides))
        if "NRDP" in (code, str(side)) and "BN" in (code, str(side)):
            self.send("NRDP", "advise_gate", {"train": train, "gate": "LC-21"})
            self.send("NRDP", "gate_closed", {"train": train, "gate": "LC-21", "pn": 44, "gateman": "Gateman"})
        name = "give_line_clear" if side.on_paper and random.random() < 0.5 else "ask_line_clear"
        self.send(code, name, proper_body(yard(self.shift, code), side, name, train))
        self.carry_on(random)

    @rule(random=SEEDS)
    def carry_on(self, random):
        for _ in range(random.randint(1, 5)):
            if steps := list(next_steps(self.shift)):
                self.send(*random.choice(steps))

    @rule(random=SEEDS)
    def work_a_checklist(self, random):
        code, train = random.choice(("GT", "GT", "BN", "NRDP")), random.choice(TRAINS)
        found = yard(self.shift, code)
        state = self.state(found)
        route = random.choice([r for r in found.routes if forms_needed(Movement(state, found, train, r))])
        given = {"pilot": "Pilot", "in_charge": "Guard", "instructions": "Shunt", "obstructed": random.random() < 0.5}
        for _ in range(4):
            for check in checklist(Movement(self.state(found), found, train, route, [], given)).checks:
                if check.reasons and (remedy := check.remedy):
                    self.send(code, remedy.action, self.remedy_body(found, remedy))
            for far, name, body in list(next_steps(self.shift)):
                if name in ("give_line_clear", "allow_block") and body["with"] == code:
                    self.send(far, name, body)
        self.send(code, "issue", {"train": train, "route": route.code, **given})
        if route.side not in ON_PAPER:  # and straight away someone wants that section
            sender, receiver = random.sample([code, route.side], 2)
            other = {"train": random.choice(TRAINS)}
            self.send(sender, "ask_line_clear", other | {"with": receiver})
            self.send(receiver, "give_line_clear", other | {"with": sender, "approach_clear": True})

    @rule(random=SEEDS)
    def work_through_a_failure(self, random):
        """Something goes wrong, and then a train is given all the papers that it is owed."""
        code, train = random.choice(STATIONS), random.choice(TRAINS)
        found = yard(self.shift, code)
        route = random.choice([route for route in found.routes if route.kind == "departure"])
        side, name = (
            found.side_of(route),
            random.choice(["record_failure", "suspend_block_working", "impose_restriction"]),
        )
        gear = random.choice([gear.name for gear in found.gear if route in gear.routes])
        about = {"gear": gear, "stuck_off": False} if name == "record_failure" else {"with": str(side)}
        self.send(code, name, random_body(random, found, name, self.now()) | about)
        self.give_papers(found, route, train)

    def give_papers(self, found, route, train):
        code, side = found.station.code, found.side_of(route)
        self.send(code, "place_train", {"train": train, "line": route.line.code})
        given = {"train": train, "foil": str(Entry.objects.count())}
        for _ in range(7):
            for far, step, body in list(next_steps(self.shift)):
                if {far, body["with"]} == {code, str(side)} and step != "train_entered":
                    self.send(far, step, body)
            for form, occasion in owed_on_leaving(self.state(found), found, side, train):
                for check in (todo := checklist(occasion, form)).checks:
                    if check.reasons and (remedy := check.remedy):
                        self.send(code, remedy.action, self.remedy_body(found, remedy))
                if [reason.code for reason in todo.reasons] in ([], ["no_foil"]):
                    self.send(code, "issue", given | {"form": form.form, "route": route.code})

    def remedy_body(self, found, remedy):
        fixed = remedy.fixed
        body = {"record_point": {"by": "Pointsman"}, "gate_closed": {"pn": 44, "gateman": "Gateman"}}.get(
            remedy.action, {}
        )
        if "with" in fixed:
            body = proper_body(
                found, found.sides.find(fixed["with"]), remedy.action, fixed.get("train"), fixed.get("kind")
            )
        return body | fixed | {key: value or "Shunting" for key, value in remedy.suggested.items()}

    @rule(random=SEEDS)
    def correct_something(self, random):
        facts = Entry.objects.filter(action__in=CORRECTABLE, outcome__in=("accepted", "flagged")).order_by("-pk")[:4]
        if facts:
            entry = random.choice(facts)
            change = random.choice([{"train": random.choice(TRAINS)}, {"line": random.choice("12")}, {}])
            self.send(entry.station.code, "correct_entry", {"entry": entry.seq, "reason": "Test", **change})

    @rule(minutes=st.sampled_from([1, 10, 35]))
    def time_passes(self, minutes):
        self.shift.wait(minutes)
        with clock.stopped_at(self.now()):
            raise_overdue_alarms()

    @invariant()
    def a_live_authority_has_its_prerequisites_or_an_alarm(self):
        for code in STATIONS:
            found = yard(self.shift, code)
            for authority in life.live_at(found.station):
                lost = [
                    r
                    for r in Reading(found, self.now()).prerequisites_lost_by(authority)
                    if r.code not in RAISE_NO_ALARM
                ]
                alarms = Alarm.objects.filter(station=found.station, entry__seq__gte=authority.entry_seq)
                named = any(str(authority) in f"{a.entry.text} {a.entry.details}" for a in alarms)
                assert named or not lost, f"{authority} has lost {lost} with no alarm"

    def teardown(self):
        with self.stack:
            self.numbers_went_in_order()
            for serials in self.serials().values():
                assert serials == list(range(1, len(serials) + 1))
            put_straight(self.shift)
            self.every_section_takes_a_train()
            verify()

    def numbers_went_in_order(self):
        for sheet in Sheet.objects.filter(serial=1):
            used = list(sheet.numbers.order_by("pk"))
            assert "".join(str(number.value) for number in used) == sheet.secret[: 2 * len(used)]
            given = [number.value for number in used if not number.cancelled]
            assert all(given[index] != given[index - 1] for index in range(1, len(given)))

    def serials(self):
        found = defaultdict(list)
        for authority in Authority.objects.order_by("pk"):
            found[authority.station_id, authority.form].append(authority.serial)
        return found

    def every_section_takes_a_train(self):
        self.shift.shut("NRDP", "LC-21", "99999")
        for code in STATIONS:
            for side in yard(self.shift, code).sides:
                self.shift.do(code, "ask_line_clear", train="99999", side=str(side))
                if side.on_paper:
                    self.shift.do(
                        code, "give_line_clear", train="99999", side=str(side), approach_clear=True, dry_run=True
                    )


def test_no_random_shift_is_unsafe_or_stuck(db):
    more = int(os.environ.get("RAILOPS_TEST_SHIFTS", "0"))
    run_state_machine_as_test(
        RandomShift,
        settings=settings(
            max_examples=more or 15,
            stateful_step_count=30,
            derandomize=not more,
            database=None,
            deadline=None,
            phases=[Phase.generate],  # a shift is too slow to shrink; its steps are printed
            suppress_health_check=list(HealthCheck),
        ),
    )
    for name in ("give_line_clear", "train_out", "issue", "receive_block", "correct_entry"):
        assert SEEN[name, "accepted"], f"the shifts never got as far as {name}"
    for name in ("record_failure", "suspend_block_working", "impose_restriction"):
        assert SEEN[name, "accepted"] + SEEN[name, "flagged"], f"the shifts never got as far as {name}"
    assert SEEN["give_line_clear", "refused"]


@pytest.mark.parametrize(
    ("action", "body", "form"),
    [
        ("record_failure", {"gear": "signal S3", "cause": "Dead"}, "T/369(3b)"),
        ("suspend_block_working", {"with": "BN", "reason": "No bell", "means": "vhf"}, "T/D 1425"),
        ("impose_restriction", {"with": "BN", "from_km": "9", "reason": "Work", "advised_by": "Inspector"}, "T/409"),
    ],
)
def test_a_random_shift_can_get_as_far_as_each_paper(db, monkeypatch, action, body, form):
    monkeypatch.setattr(f"{__name__}.note", print)
    machine = RandomShift()
    found = yard(machine.shift, "GT")
    try:
        machine.send("GT", action, body)
        machine.send("GT", "ask_line_clear", {"train": "11111", "with": "BN"})
        machine.give_papers(found, found.routes.find("1-BN"), "11111")
        assert Authority.objects.filter(form=form).exists()
    finally:
        machine.teardown()


def test_a_shunting_order_raises_an_alarm_for_the_trains_line_clear_ticket(db, monkeypatch):
    monkeypatch.setattr(f"{__name__}.note", print)
    machine = RandomShift()
    found = yard(machine.shift, "GT")
    with machine.stack:
        machine.send("GT", "suspend_block_working", {"with": "BN", "reason": "No bell", "means": "vhf"})
        machine.send("GT", "ask_line_clear", {"train": "11111", "with": "BN"})
        machine.give_papers(found, found.routes.find("1-BN"), "11111")
        machine.shift.set_route("GT", "shunt-4-west", "11111")
        order = {"route": "shunt-4-west", "in_charge": "Guard", "instructions": "Detach"}
        answer = machine.shift.attempt("GT", "issue", train="11111", **order)
    assert answer.outcome == "flagged"
    assert [(reason.code, reason.subject) for reason in answer.reasons] == [("authority_endangered", "T/D 1425 No. 1")]
