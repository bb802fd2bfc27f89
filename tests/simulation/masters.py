"""The station masters. Each deed changes the ground and tells RailOps so, or asks RailOps and obeys."""

import re
from collections import Counter
from itertools import count

from tests.simulation.ground import Grant
from tests.simulation.oracle import check

BLANKS = {"pilot": "Pointsman", "in_charge": "Guard", "instructions": "Draw out and set back"}
ALARMS = ("authority_endangered", "train_unwarned")
BLOCKS = {"block_ahead": "forward", "block_rear": "back"}
CURABLE = {
    "point_not_set", "point_not_secured", "gate_pn_missing", "not_confirmed", "no_line_clear", "no_token",
    "no_caution_order", "paper_missing", "not_acknowledged", "route_not_ready", "not_blocked", "shunt_key_not_given",
}  # fmt: skip


class Masters:
    def __init__(self, ground, desk, random):
        self.ground, self.layout, self.desk, self.random = ground, ground.layout, desk, random
        self.serials, self.spoken, self.patience = count(1), Counter(), 0.9
        self.clears, self.cancelled, self.blocks, self.papers = {}, {}, {}, []  # what the books may still show as open

    def chance(self, odds):
        return self.random.random() < odds

    def heard(self, speaker):
        """A PN from a gateman or a station on paper."""
        self.spoken[speaker] += 1
        return 10 + self.spoken[speaker] % 90

    def do(self, station, action, rake=None, side=None, **body):
        body = ({"train": rake.number} if rake else {}) | ({"with": side} if side else {}) | body
        answer = self.desk.perform(station, action, body)
        for alarm in (reason for reason in answer.reasons if reason.code in ALARMS):
            if named := re.search(r"[Tt]rain (\d{5})", alarm.message):
                self.stop(lambda rake: rake.number == named[1])
        check(self.ground)
        return answer

    def stop(self, concerned):
        for grant in self.ground.grants:
            grant.obeyed &= not concerned(grant.rake)
        for rake in filter(concerned, self.ground.rakes):
            rake.wary = bool(rake.track)

    def grant(self, rake, form, station, side, route=None, **details):
        self.ground.grants.append(grant := Grant(rake, form, station, side, route, **details))
        self.desk.counts[form] += 1
        check(self.ground)
        return grant

    def press(self, station, action, rake, side=None, about=None, **body):
        """Ask for a permission, and do no more for it than the refusals demand."""
        for _ in range(4):
            answer = self.do(station, action, rake, side, **body)
            if answer.done or {reason.code for reason in answer.reasons} - CURABLE or not self.chance(self.patience):
                break
            if not all(self._cure(why, rake, station, side or (about and about.side), about) for why in answer.reasons):
                break
        return answer

    def _cure(self, reason, rake, station, side, route):
        what = reason.subject
        match reason.code:
            case "point_not_set" | "point_not_secured" if route and what in route.points:
                least = reason.code == "point_not_set" and self.patience < 1 and self.chance(0.4)
                secured = self.random.choice(["none", "locked"]) if least else "clamped"
                return self.set_point(rake, station, what, route.points[what], secured)
            case "point_not_set" if in_the_overlap := re.search("must be (normal|reverse)", reason.message):
                return self.set_point(rake, station, what, in_the_overlap[1], "none")
            case "gate_pn_missing":
                return self.shut_gate(rake, what)
            case "not_confirmed" if route:
                return self.confirm(rake, route, what)
            case "no_line_clear" if side:
                return self.line_clear(rake, station, side, bool(route and route.kind == "shunt"))
            case "no_token":
                return self.token(rake, station, side)
            case "no_caution_order" | "paper_missing" if side:
                return self.section_paper(rake, station, side).done
            case "not_acknowledged":
                return self.do(station, "acknowledge_failure", side=side, first_train=rake.number).done
            case "route_not_ready" if side:
                here, there = (station, side) if rake.station == side else (side, station)
                ways = self.layout.find(station=here, side=there, kind="reception", wrong=False)
                return ways and self.paper(rake, self.random.choice(ways)).done
            case "not_blocked":
                return self.block(station, side, BLOCKS.get(route.limit, "key_stuck"))
            case "shunt_key_not_given":
                self.blocks[station, side] = True
                return self.do(station, "give_shunt_key", rake, side).done
        return False

    def set_point(self, rake, station, point, lie, secured):
        if lie != self.ground.points[station, point][0] and f"point {point}" in self.ground.locked(station):
            return False
        self.ground.set_point(rake, station, point, lie, secured)
        return self.do(station, "record_point", rake, point=point, position=lie, secured=secured, by="Pointsman").done

    def shut_gate(self, rake, gate):
        station = self.layout.gates[gate]["reports_to"]
        self.do(station, "advise_gate", rake, gate=gate)
        self.ground.shut.add(gate)
        return self.do(station, "gate_closed", rake, gate=gate, pn=self.heard(gate), gateman="Gateman").done

    def open_gate(self, gate, by_leave=True):
        station = self.layout.gates[gate]["reports_to"]
        if not by_leave:
            self.ground.shut.discard(gate)
            self.do(station, "gate_found_open", gate=gate)
        elif self.do(station, "allow_gate_open", gate=gate).done and f"gate {gate}" not in self.ground.locked(station):
            self.ground.shut.discard(gate)

    def confirm(self, rake, route, item):
        ground, at = self.ground, {"station": route.station, "side": route.side}
        if item == "train_stopped":
            if (
                rake.station != route.station
                or rake.siding
                or (route.kind == "reception" and rake.track != route.track)
            ):
                return False
            rake.ahead = []
            rake.stood |= route.kind == "reception"
            for grant in ground.held(rake=rake, put_back=True, **at):
                grant.obeyed &= grant.route.kind != "reception"
        if item == "signals_on" and any(ground.showing(off) for off in ground.held(form="signals", **at)):
            return False
        return self.do(route.station, "confirm", rake, route=route.id, item=item).done

    def line_clear(self, rake, sender, receiver, shunting=False):
        on_paper, why = self.layout.on_paper, {"shunting": "Long load"} if shunting else {}
        if (receiver, sender, rake.number) in self.clears and {sender, receiver} & {*on_paper}:
            return False  # one desk records both ends, and a cancellation could not say which it meant
        if sender not in on_paper and not self.press(sender, "ask_line_clear", rake, receiver, **why).done:
            return False
        self.clears[sender, receiver, rake.number], pn = rake, self.heard(receiver)
        if receiver not in on_paper:
            given = self.press(receiver, "give_line_clear", rake, sender, approach_clear=True)
            if not given.done:
                return False
            pn = given.gives["pn"]
        if sender in on_paper:
            return rake.station != sender or self.grant(rake, "line clear", receiver, sender)
        return self.press(sender, "receive_line_clear", rake, receiver, pn=pn).done

    def token(self, rake, station, side):
        token = str(next(self.serials))
        ways = self.layout.find(station=station, side=side, line=rake.line, kind="departure")
        if not self.press(station, "issue_token", rake, side, about=next(iter(ways), None), token=token).done:
            return False
        return self.grant(rake, "token", station, side, number=token)

    def signal(self, rake, route):
        answer = self.press(route.station, "signal_route", rake, about=route, route=route.id)
        if answer.done:
            self.ground.take(rake=rake, form="signals", route=route)
            self.ground.work_panel(rake, route)
            self.grant(rake, "signals", route.station, route.side, route)
        return answer

    def paper(self, rake, route):
        standing = self.ground.on_line(route.station, route.line)
        body = BLANKS | {"foil": next(self.serials), "obstructed": bool(standing) and self.chance(0.7)}
        answer = self.press(route.station, "issue", rake, about=route, route=route.id, **body)
        form = answer.gives.get("form")
        warned = form == "T/509" or (form in ("T/510", "Calling-on", "Post telephone") and body["obstructed"])
        standing = self.ground.on_line(route.station, route.line)
        return self._hand_over(answer, rake, route.station, route.side, route, warns_of=standing if warned else [])

    def section_paper(self, rake, station, side):
        return self._hand_over(self.press(station, "issue", rake, side), rake, station, side)

    def _hand_over(self, answer, rake, station, *where, **details):
        if answer.done:
            self.papers.append((station, authority := answer.gives["authority"]))
            grant = self.grant(rake, answer.gives["form"], station, *where, number=authority, obeyed=False, **details)
            if self.chance(self.patience):
                self.deliver(grant)
        return answer

    def deliver(self, grant):
        grant.obeyed |= self.do(grant.station, "deliver", authority=grant.number, to="Loco Pilot").done

    def withdraw(self, grant):
        """One step towards taking back signals or a paper."""
        rake, route = grant.rake, grant.route
        if grant.form == "signals":
            coming = route.kind == "reception" and (rake.station, rake.track) == (route.station, route.track)
            if not grant.put_back:
                grant.put_back = True
                if route.kind == "reception" and not coming:
                    self.ground.grants.remove(grant)
                self.do(route.station, "restore_signals", rake, route=route.id)
            elif not (coming and rake.siding):
                self.ground.grants.remove(grant)
                if coming or route.kind == "departure":
                    self.confirm(rake, route, "train_stopped" if coming else "put_back_acknowledged")
        elif grant.form not in ("token", "line clear"):
            back = not (rake.shunt is route or (grant.form == "Memo" and rake.track))
            body = {"reason": "Not wanted", "recovered": back or not route, "all_vehicles_back": back}
            if self.do(grant.station, "cancel_authority", authority=grant.number, **body).done:
                self.ground.grants.remove(grant)

    def train_out(self, sender, receiver, number):
        """RailOps must refuse it if it is untimely. A station on paper says so only when it is true."""
        rake = self.clears[sender, receiver, number]
        here, there = (sender, receiver) if receiver in self.layout.on_paper else (receiver, sender)
        untrue = here == sender and rake in self.ground.on_track(self.layout.track(sender, receiver))
        if not untrue and self.do(here, "train_out", rake, there, signals_on=True).done:
            del self.clears[sender, receiver, number]

    def cancel(self, sender, receiver, number):
        ground, rake, key = self.ground, self.clears[sender, receiver, number], (sender, receiver, number)
        here, there = (receiver, sender) if sender in self.layout.on_paper else (sender, receiver)
        token = None if rake.track else ground.token(rake, sender, receiver)
        answer = self.do(
            here, "cancel_line_clear", rake, there, reason="Not going", token=token.number if token else ""
        )
        if done := answer.done:
            ground.take(rake=rake, form="token", station=sender, side=receiver)
            ground.take(rake=rake, form="line clear", station=receiver)
            self.cancelled[key] = answer.gives.get("pn")
        if self.cancelled.get(key) and there not in self.layout.on_paper:
            done = self.do(there, "agree_cancellation", rake, here, pn=self.cancelled[key]).done
        if done:
            del self.clears[key], self.cancelled[key]

    def block(self, station, side, kind):
        if not self.do(station, "ask_block", side=side, kind=kind, reason="Shunting").done:
            return False
        self.blocks[station, side], pn = True, self.heard(side)
        if side not in self.layout.on_paper:
            pn = self.do(side, "allow_block", side=station, kind=kind).gives.get("pn")
        return pn and self.do(station, "receive_block", side=side, kind=kind, pn=pn).done

    def lift_block(self, station, side):
        if not self.ground.shunting(station):
            self.do(station, "return_shunt_key", side=side)
        for _ in BLOCKS:
            pn = self.do(station, "lift_block", side=side).gives.get("pn")
            if pn and side not in self.layout.on_paper:
                self.do(side, "agree_lift", side=station, pn=pn)
