"""A long history that passes `verify`: one shift is worked through the engine, then copied forward and chained anew."""

import json
from collections import Counter
from copy import copy
from datetime import UTC, datetime, timedelta

from django.db import connection, transaction
from django.db.models import Max

from railops import clock
from railops.audit.checks import check_day
from railops.authorities.models import Authority, new_code
from railops.backends.keys import set_last_key
from railops.findings.models import Finding
from railops.register import chain
from railops.register.models import Entry, PrivateNumber, Register, Sheet, SheetState
from railops.working.models import Passage
from tests.shift import Shift

START, END = (datetime(year, 1, 1, 1, 0, tzinfo=UTC) for year in (2010, 2026))
PERIOD = timedelta(hours=8)


def pass_a_train(shift, train, route):
    for sender, receiver in route:
        if gated := "NRDP" in (sender, receiver):
            shift.shut("NRDP", "LC-21", train)
        shift.line_clear(sender, receiver, train)
        shift.do(sender, "train_entered", train=train, side=receiver)
        shift.do(receiver, "acknowledge_entry", train=train, side=sender)
        shift.wait(6)
        shift.do(receiver, "train_arrived", train=train, side=sender, line="1", complete=True)
        shift.do(receiver, "train_out", train=train, side=sender, signals_on=True)
        if gated:
            shift.do("NRDP", "allow_gate_open", gate="LC-21")
    shift.do(receiver, "remove_train", train=train, line="1")


def bring_in(shift, train):
    """After its T/510."""
    shift.do("GT", "train_arrived", train=train, side="CHZ", line="5", complete=True)
    shift.do("GT", "train_out", train=train, side="CHZ", signals_on=True)
    shift.do("GT", "remove_train", train=train, line="5")


def _work_a_shift(shift, trains):
    for number in range(trains):
        down = [("GT", "BN"), ("BN", "NRDP")]
        pass_a_train(shift, f"571{number:02}", down if number % 2 else [pair[::-1] for pair in reversed(down)])
        if number % 4 == 0:
            goods = f"GOODS {number}"
            shift.attempt("GT", "issue", train=goods, route="CHZ-5")
            shift.t510(train=goods)
            bring_in(shift, goods)
            failure = shift.fail("GT", "signal S3")["failure"]
            shift.do("GT", "restore_failure", failure=failure, by="Maintainer", tested=True)
            shift.do("GT", "remove_restriction", restriction=shift.restrict("GT", "BN"), advised_by="Track Inspector")


def _insert(model, rows):
    """Far quicker than bulk_create."""
    fields = [field for field in model._meta.concrete_fields if not field.primary_key or model is Authority]
    adapt = {"DateTimeField": connection.ops.adapt_datetimefield_value, "JSONField": json.dumps}
    readers = [(field.attname, adapt.get(field.get_internal_type(), lambda value: value)) for field in fields]
    columns = ", ".join(f'"{field.column}"' for field in fields)
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})",
            [[read(getattr(row, name)) for name, read in readers] for row in rows],
        )


def _changed(row, **values):
    row = copy(row)
    row.__dict__.update(values)
    return row


class History:
    """In the current database, which must be empty."""

    def __init__(self, trains=24):
        with clock.stopped_at(START):
            self.shift = Shift()
            opened = dict(Register.objects.values_list("station", "length"))
            _work_a_shift(self.shift, trains)
        with clock.stopped_at(START + PERIOD):
            check_day(self.shift.station(), START.date())
        self.registers = {head.pk: head for head in Register.objects.select_related("station")}
        self.span = {pk: head.length - opened[pk] for pk, head in self.registers.items()}
        self.entries = [entry for entry in Entry.objects.order_by("pk") if entry.seq > opened[entry.station_id]]
        self.papers, self.findings = list(Authority.objects.order_by("pk")), list(Finding.objects.all())
        self.numbers = list(PrivateNumber.objects.order_by("pk"))
        self.passages = Entry.objects.aggregate(last=Max("passage"))["last"]

    def grow_to(self, entries):
        """However long it is, it ends at the same moment."""
        shifts = -(-entries // len(self.entries))
        for turn in range(1, shifts):
            with transaction.atomic():
                self._copy(turn, END - START - PERIOD * (shifts - turn))
        for head in self.registers.values():
            head.save()
        set_last_key(connection, Passage._meta.db_table, self.passages * shifts)
        set_last_key(connection, Authority._meta.db_table, len(self.papers) * shifts)
        self.shift.ahead = timedelta()
        return self

    def _copy(self, turn, later):
        span = {pk: length * turn for pk, length in self.span.items()}
        told = {head.station.code: span[pk] for pk, head in self.registers.items()}
        papers = {paper.pk: self._paper(paper, turn, later, span) for paper in self.papers}
        sheets = {
            sheet.station_id: _changed(sheet, id=None, serial=turn + 2, state=SheetState.WITHDRAWN)
            for sheet in Sheet.objects.filter(serial=1)
        }
        Sheet.objects.bulk_create(sheets.values())
        entries = []
        for entry in self.entries:
            head, details, paper = self.registers[entry.station_id], dict(entry.details), papers.get(entry.authority)
            if "told" in details:
                details["told"] = {code: seq + told[code] for code, seq in details["told"].items()}
            if "scored_out" in details:
                details["scored_out"] = [[turn + 2, *rest] for _, *rest in details["scored_out"]]
            if "defect" in details:
                details["defect"] = [details["defect"][0], details["defect"][1] + told[details["defect"][0]]]
            if "authority_state" in details:
                details["authority_state"] = paper.state_digest()
            if "document" in details:
                details |= {"serial": paper.serial, "document": chain.digest(paper.frozen)}
            new = _changed(
                entry, seq=head.length + 1, at=entry.at + later, written_at=entry.written_at + later, details=details,
                authority=paper and paper.pk, passage=entry.passage and entry.passage + self.passages * turn,
            )  # fmt: skip
            new.canonical = chain.canonical_text(new, head.station.code, head.head)
            new.hash = chain.digest(new.canonical)
            head.length, head.head, head.written_at = new.seq, new.hash, new.written_at
            entries.append(new)
        _insert(Entry, entries)
        _insert(Authority, papers.values())
        numbers = (
            _changed(n, sheet_id=sheets[n.station_id].pk, at=n.at + later, entry_seq=n.entry_seq + span[n.station_id])
            for n in self.numbers
        )
        _insert(PrivateNumber, numbers)
        _insert(Finding, (_changed(each, at=each.at + later, key=f"{each.key} {turn}") for each in self.findings))

    def _paper(self, paper, turn, later, span):
        alike = Counter((each.station_id, each.form) for each in self.papers)[paper.station_id, paper.form]
        serial, issued_at = paper.serial + alike * turn, paper.issued_at + later
        return _changed(
            paper, id=paper.pk + len(self.papers) * turn, serial=serial, code=new_code(), issued_at=issued_at,
            closed_at=paper.closed_at + later, entry_seq=paper.entry_seq + span[paper.station_id],
            frozen=paper.document.model_copy(update={"serial": serial, "issued_at": issued_at}).model_dump_json(),
        )  # fmt: skip
