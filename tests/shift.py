"""A short way for tests to work a shift."""

import unicodedata
from datetime import timedelta
from functools import cache, cached_property

import pypdfium2
from django.db import connection

from railops import clock
from railops.authorities.models import Authority
from railops.drills import training
from railops.drills.demo import SAMPLE
from railops.files.yaml_file import YamlFile
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.register.guards import remove_guards
from railops.staff.models import Staff
from railops.workflow.engine import perform
from railops.workflow.layouts import adopt_layout
from tests.snapshots import build_once

LAYOUT = SAMPLE / "layout.yaml"
TRAIN = "57651"


def layout_with(*edits):
    """The sample layout, with each (old, new) pair replaced once."""
    text = LAYOUT.read_text(encoding="utf-8")
    for old, new in edits:
        assert old in text
        text = text.replace(old, new, 1)
    return YamlFile(text.encode(), "layout.yaml")


def without_the_junction(text):
    """The sample layout as far as RMNP."""
    text = text[: text.index("  # Its departures and receptions")] + text[text.index("sections:") :]
    return text[: text.index("  - {ends: [RMNP, TRGJN]")]


def codes(answer):
    return {f"{reason.code} {reason.subject}".strip() for reason in answer.reasons}


def pdf_pages(pdf):
    """Each page's text on one line."""
    texts = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    return [" ".join(unicodedata.normalize("NFKC", text).split()) for text in texts]


def tamper(*statements):
    """Raw SQL, with the triggers dropped."""
    connection.check_constraints()
    remove_guards(connection)
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)


class Shift:
    def __init__(self, layout=None, sheets=None):
        def open_the_line():
            adopt_layout(layout or layout_with())
            training.appoint_staff()
            training.open_stations(sheets or {})

        self.ahead = timedelta()
        build_once(open_the_line, key=(layout and layout.text, repr(sheets)))

    def wait(self, minutes):
        self.ahead += timedelta(minutes=minutes)

    def user(self, username):
        return Staff.objects.get(username=username)

    @cached_property
    def _caller(self):
        """The engine reads the user afresh for itself."""
        return cache(lambda username: Staff.objects.get(username=username))

    def station(self, code="GT"):
        return Station.objects.get(code=code)

    def attempt(self, code, action, *, user=None, side=None, key="", dry_run=False, **body):
        body |= {"with": side} if side else {}
        with clock.stopped_at(clock.now() + self.ahead):
            staff = self._caller(user or training.station_master(code))
            return perform(staff, code, action, body, key=key, dry_run=dry_run)

    def do(self, code, action, **body):
        answer = self.attempt(code, action, **body)
        assert answer.outcome == "accepted", answer
        return answer.gives

    def line_clear(self, sender, receiver, train=TRAIN, **enquiry):
        self.do(sender, "ask_line_clear", train=train, side=receiver, **enquiry)
        pn = self.do(receiver, "give_line_clear", train=train, side=sender, approach_clear=True)["pn"]
        self.do(sender, "receive_line_clear", train=train, side=receiver, pn=pn)

    def block(self, code, far, kind):
        self.do(code, "ask_block", side=far, kind=kind, reason="Shunting")
        pn = self.do(far, "allow_block", side=code)["pn"]
        self.do(code, "receive_block", side=far, pn=pn)
        return pn

    def fail(self, code, gear, **details):
        return self.do(code, "record_failure", gear=gear, cause="Broken", **{"reported_to": "Maintainer"} | details)

    def restrict(self, code, far, km="20", **details):
        body = {"side": far, "from_km": km, "speed": 30, "reason": "Track work", "advised_by": "Track Inspector"}
        return self.attempt(code, "impose_restriction", **body | details).gives["restriction"]

    def suspend(self, code="GT", far="BN"):
        pn = self.do(code, "suspend_block_working", side=far, reason="No bell", means="vhf")["pn"]
        self.do(far, "agree_suspension", side=code, pn=pn)
        for here, there in ((code, far), (far, code)):
            self.do(here, "cross_check_trains", side=there, station_master="Station Master")

    def coming_from_chz(self, train=TRAIN):
        self.do("GT", "give_line_clear", train=train, side="CHZ", approach_clear=True)
        self.do("GT", "acknowledge_entry", train=train, side="CHZ")

    def shut(self, code, gate, train=TRAIN, gateman="Gateman"):
        self.do(code, "advise_gate", train=train, gate=gate)
        self.do(code, "gate_closed", train=train, gate=gate, pn=44, gateman=gateman)

    def set_route(self, code, route, train=TRAIN, by="Pointsman"):
        """Clamp the route's points and shut its gates."""
        found = yard_of(self.station(code)).routes.find(route)
        for setting in found.settings.all():
            point = {"point": setting.point.code, "position": setting.position}
            self.do(code, "record_point", train=train, **point, secured="clamped", by=by)
        for gate in found.gates.all():
            self.shut(code, gate.code, train, gateman=by)

    def ready_for_t510(self, train=TRAIN, by="Pointsman"):
        """Put everything on record, and return the body that issues it."""
        self.coming_from_chz(train)
        self.set_route("GT", "CHZ-5", train, by)
        for item in ("train_stopped", "line_clear_to_stop"):
            self.do("GT", "confirm", train=train, route="CHZ-5", item=item)
        return {"form": "T/510", "train": train, "route": "CHZ-5", "pilot": by}

    def issue(self, code="GT", **body):
        return Authority.objects.get(pk=self.do(code, "issue", **body)["authority"])

    def t510(self, **details):
        return self.issue(**self.ready_for_t510(**details))

    def t806(self, code="GT", route="shunt-4-west", train=TRAIN, **body):
        self.set_route(code, route, train)
        return self.issue(
            code, **{"train": train, "route": route, "in_charge": "Guard", "instructions": "Detach"} | body
        )
