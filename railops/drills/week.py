"""The demonstration's week of traffic, as drill steps, with a few irregularities planted in it."""

from datetime import date, datetime, time, timedelta
from itertools import count, pairwise
from typing import Any

from railops import clock
from railops.drills.runner import STEP
from railops.drills.script import Step
from railops.drills.training import INSPECTOR, station_master

DAYS = 7
_MINUTES_TO = {"CHZ": 0, "GT": 7, "BN": 10, "NRDP": 16, "VLG": 10, "RMNP": 12}  # minutes from the station before
_ON_PAPER = ("CHZ", "RMNP")
_WORKING = ("GT", "BN", "NRDP", "VLG")


class _Week:
    def __init__(self, start: datetime) -> None:
        self.now, self.due, self.steps = start, start, list[Step]()
        self._pns_spoken = count()

    def at(self, day: date, hour: int, minute: int = 0) -> None:
        self.due = datetime.combine(day, time(hour, minute), clock.INDIA)

    def after(self, minutes: float) -> None:
        self.due = max(self.due, self.now) + timedelta(minutes=minutes)

    def do(self, station: str, action: str, **fields: Any) -> None:
        wait = max(self.due - self.now - STEP, timedelta())
        self.now += wait + STEP
        self.steps.append(Step(station=station, action=action, wait=wait.total_seconds() / 60, **fields))

    def spoken_pn(self) -> int:
        """A PN from a gateman or a station on paper."""
        return 10 + next(self._pns_spoken) * 37 % 90

    def run(self, train: str, *, down: bool, fault: str = "") -> None:
        for sender, receiver in pairwise(_MINUTES_TO if down else reversed(_MINUTES_TO)):
            at_sender: dict[str, Any] = {"train": train, "with": receiver}
            at_receiver: dict[str, Any] = {"train": train, "with": sender}
            gated, tokens = {sender, receiver} == {"BN", "NRDP"}, {sender, receiver} == {"NRDP", "VLG"}
            token = {"token": 10 + len(self.steps) % 20} if tokens else {}
            if gated:
                self._shut_gate(train)
            without_line_clear = fault == "no line clear" and (sender, receiver) == ("GT", "BN")
            if not without_line_clear:
                self._line_clear(train, sender, receiver, misheard=tokens and fault == "wrong PNs")
            flag = {"flagged": ["no_line_clear"]} if without_line_clear else {}
            if tokens:
                self.do(sender, "issue_token", **at_sender, **token)
            if sender not in _ON_PAPER:
                self.do(sender, "train_entered", **at_sender, **flag)
            if receiver not in _ON_PAPER:
                self.do(receiver, "acknowledge_entry", **at_receiver, **flag)
            if gated and fault == "gate open":
                self.after(3)
                self.do("NRDP", "gate_found_open", gate="LC-21", flagged=["authority_endangered"])
                self._shut_gate(train)
            self.after(_MINUTES_TO[receiver if down else sender])
            if receiver in _ON_PAPER:
                self.do(sender, "train_out", **at_sender, signals_on=True)
            else:
                self.do(receiver, "train_arrived", **at_receiver, **token, line="1" if down else "2", complete=True)
                self.do(receiver, "train_out", **at_receiver, signals_on=True)
            if gated:
                self.do("NRDP", "allow_gate_open", gate="LC-21")

    def _shut_gate(self, train: str) -> None:
        self.do("NRDP", "advise_gate", train=train, gate="LC-21")
        self.after(1.5)
        self.do("NRDP", "gate_closed", train=train, gate="LC-21", pn=self.spoken_pn(), gateman="Gateman LC-21")

    def _line_clear(self, train: str, sender: str, receiver: str, *, misheard: bool) -> None:
        at_sender, at_receiver = {"train": train, "with": receiver}, {"train": train, "with": sender}
        if sender not in _ON_PAPER:
            self.do(sender, "ask_line_clear", **at_sender)
        if receiver not in _ON_PAPER:
            self.do(receiver, "give_line_clear", **at_receiver, approach_clear=True, id="clear")
        if misheard:
            for _ in range(3):
                self.do(sender, "receive_line_clear", **at_sender, pn="$clear.another_pn", refused=["pn_mismatch"])
        if sender not in _ON_PAPER:
            self.do(
                sender, "receive_line_clear", **at_sender, pn=self.spoken_pn() if receiver in _ON_PAPER else "$clear.pn"
            )

    def open_the_day(self, day: date, *, first: bool, unsigned: str = "") -> None:
        self.at(day, 0, 2)
        for station, far in (("NRDP", "VLG"), ("VLG", "NRDP")):
            self.do(station, "count_tokens", **{"with": far}, count=18)
        for station in (*_WORKING, "TRGJN"):
            if not first and station != unsigned:
                self.do(station, "sign_day")

    def relieve(self, station: str, giver: int, taker: int) -> None:
        self.do(station, "hand_over", user=station_master(station, giver), to=station_master(station, taker))
        self.do(station, "take_charge", user=station_master(station, taker), instruments_tested=True)

    def shunt_unsigned(self) -> None:
        train = {"train": "GOODS 17"}
        self.do("BN", "record_point", **train, point="21", position="normal", secured="clamped", by="Pointsman")
        work = {"in_charge": "Guard", "instructions": "Attach one wagon."}
        self.do("BN", "issue", **train, route="shunt-1-east", **work, id="order")
        self.after(25)
        self.do("BN", "complete", authority="$order.authority", all_vehicles_back=True)


def week_before(end: datetime) -> tuple[datetime, list[Step]]:
    """When it starts, and its steps. The last of them falls on `end`."""
    last = clock.book_time(end - timedelta(minutes=10)).date()
    days = [last - timedelta(days=back) for back in range(DAYS, 0, -1)]
    week = _Week(start := datetime.combine(days[0], time(0, 1), clock.INDIA))
    for index, day in enumerate(days):
        week.open_the_day(day, first=not index, unsigned="VLG" if index == 3 else "")
        week.at(day, 6, 25)
        week.run("90105", down=True, fault={2: "wrong PNs", 6: "no line clear"}.get(index, ""))
        if index == 3:
            week.at(day, 11)
            week.shunt_unsigned()
        week.at(day, 13, 55)
        week.run("90110", down=False, fault="gate open" if index == 4 else "")
        station = _WORKING[index % len(_WORKING)]
        week.at(day, 16, 5)
        week.relieve(station, 1, 2)
        if index == 1:
            week.do(station, "inspector_visit", user=INSPECTOR, remarks="Found in order.")
        week.at(day, 22)
        week.relieve(station, 2, 1)
    week.open_the_day(last, first=False)
    week.due = end
    week.do("GT", "diary_note", note="The training shift begins.")
    return start, week.steps
