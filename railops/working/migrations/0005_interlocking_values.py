"""Stored format 2: what format 1 held in flags, in words, or only in the register."""

import re
from typing import Any

from django.db import migrations

NO_TAIL_LAMP = "it has no tail lamp or board"


def _stage(passage: Any) -> str:
    started = passage.entered_at or passage.acknowledged_at or passage.arrived_at
    if not started:
        if passage.cancelled_at or passage.withdrawn:
            return "cancelled" if passage.cancelled_at else "withdrawn"
        return "in_hand" if passage.received_at else "given" if passage.given_at else "asked"
    if passage.returned_at:
        return "part_returned" if not passage.complete else "cancelled" if passage.cancelled_at else "returned"
    if passage.arrived_at:
        return "arrived" if passage.complete else "part_arrived"
    return "in_siding" if passage.siding_id else "running"


def passages(apps: Any, _: Any) -> None:
    for passage in apps.get_model("working", "Passage").objects.all():
        passage.stage = _stage(passage)
        passage.may_foul = passage.to_examine not in ("", NO_TAIL_LAMP)
        if (passage.withdrawn or passage.cancelled_at) and passage.stage not in ("withdrawn", "cancelled"):
            passage.pn = passage.received_at = passage.cancel_pn = None  # it left on a line clear that was void
        passage.save()


def obstructions(apps: Any, _: Any) -> None:
    for obstruction in apps.get_model("working", "Obstruction").objects.filter(either_end=True):
        divided = re.fullmatch("that train (.+) has divided", obstruction.what)
        obstruction.kind, obstruction.train = ("divided", divided[1]) if divided else ("runaway", "")
        obstruction.save()


def lines_and_gates(apps: Any, _: Any) -> None:
    entries = apps.get_model("register", "Entry").objects.filter(outcome__in=("accepted", "flagged"))
    for place in apps.get_model("working", "StandingTrain").objects.all():
        if arrival := entries.filter(station=place.station_id, seq=place.entry_seq, action="train_arrived").first():
            place.came_from = arrival.neighbour
            place.save()
    for blocked in apps.get_model("working", "BlockedLine").objects.all():
        made = entries.filter(station=blocked.line.station_id, action="block_line", subject=blocked.line.code)
        blocked.entry_seq = max(made.values_list("seq", flat=True), default=0)
        blocked.save()
    for gate in apps.get_model("layout", "Gate").objects.filter(station__on_paper=False):
        ends = (gate.section.start_id, gate.section.end_id) if gate.section_id else (gate.station_id,)
        reports = entries.filter(station__in=ends, action__in=("gate_found_open", "gate_closed"), subject=gate.code)
        last = reports.order_by("at", "pk").last()
        if last and last.action == "gate_found_open":
            apps.get_model("working", "OpenGate").objects.create(gate=gate, at=last.at)


class Migration(migrations.Migration):
    dependencies = [("working", "0004_interlocking_columns"), ("register", "0005_sheet_by_state")]

    operations = [migrations.RunPython(step) for step in (passages, obstructions, lines_and_gates)]
