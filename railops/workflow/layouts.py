"""Adopting a layout file. It is no action, since it changes every station at once, but it takes the same locks."""

from collections.abc import Iterator

from django.db import transaction

from railops import clock, words
from railops.authorities import life
from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.layout.checks import read_layout
from railops.layout.models import LayoutRevision, Station
from railops.layout.revisions import latest_revision, layout_in_force
from railops.layout.routing import full_routes
from railops.layout.spec import LayoutSpec, SectionSpec
from railops.layout.store import store_layout
from railops.layout.yard import yard_of
from railops.messages import join, msg
from railops.patience import somebody_waiting
from railops.register import chain
from railops.register.models import Entry, Ink, Outcome, Register
from railops.workflow.reading import Reading
from railops.workflow.standing import open_in_section, signals_in_words
from railops.working import cautions
from railops.working.models import BlockedLine, Defect, Restriction


def adopt_layout(file: YamlFile) -> LayoutRevision | None:
    """Returns None if the layout is already in force. Raises BadFile, and then changes nothing."""
    layout = read_layout(file)
    while True:
        # Every desk waits while a layout is stored, so all that can be is worked out first.
        in_force, old = latest_revision(), layout_in_force()
        changed = _changed_stations(old, layout)
        if old and not changed and old.railway == layout.railway:
            return None
        routes = {spec.code: full_routes(spec) for spec in layout.stations if spec.code in changed}
        _refuse_if_live(file, changed, old, layout)
        with somebody_waiting(), transaction.atomic():
            chain.lock(Station.objects.all())
            if latest_revision() == in_force:  # if not, another was adopted meanwhile: start again
                _refuse_if_live(file, changed, old, layout)
                store_layout(layout, routes)
                return _put_on_record(file, changed)


def _refuse_if_live(file: YamlFile, changed: list[str], old: LayoutSpec | None, new: LayoutSpec) -> None:
    if in_the_way := _obstacles(changed, old, new):
        raise BadFile(join(": ", (file.name, why)) for why in in_the_way)


def _put_on_record(file: YamlFile, changed: list[str]) -> LayoutRevision:
    """Keep the file, and make an entry at each station that it changes."""
    now = clock.now()
    revision = LayoutRevision.objects.create(adopted_at=now, text=file.text, digest=chain.digest(file.text))
    Register.objects.bulk_create(Register(station=new) for new in Station.objects.filter(on_paper=False, register=None))
    for register in chain.lock(Station.objects.filter(code__in=changed)).values():
        entry = Entry(
            at=now,
            written_at=now,
            username="",
            author=msg("Administration"),
            action="adopt_layout",
            outcome=Outcome.ACCEPTED.value,
            ink=Ink.BLACK.value,
            text=msg("Layout revision {revision} is in force.", revision=revision.pk),
            details={"revision": revision.pk, "digest": revision.digest},
        )
        chain.append(register, entry)
    return revision


def obstacles(layout: LayoutSpec) -> list[str]:
    """Why the layout could not be adopted just now."""
    old = layout_in_force()
    return _obstacles(_changed_stations(old, layout), old, layout)


def _obstacles(changed: list[str], old: LayoutSpec | None, new: LayoutSpec) -> list[str]:
    touched = Station.objects.filter(code__in=changed, retired=False)
    return list(dict.fromkeys(why for station in touched for why in _live_at(station, old, new)))


def _changed_stations(old: LayoutSpec | None, new: LayoutSpec) -> list[str]:
    before, after = _text_by_station(old) if old else {}, _text_by_station(new)
    return [code for code in before | after if before.get(code) != after.get(code)]


def _text_by_station(layout: LayoutSpec) -> dict[str, str]:
    """All that the layout says about each station, in a form that can be compared."""
    texts = {}
    for spec in layout.stations:
        sections = (_section_text(layout, spec.code, side) for side in sorted(layout.sections_at(spec.code)))
        texts[spec.code] = spec.model_dump_json() + "".join(sections)
    return texts


def _section_text(layout: LayoutSpec | None, code: str, side: str) -> str:
    if layout is None or (section := layout.sections_at(code).get(side)) is None:
        return ""
    on_paper = [spec.on_paper for spec in layout.stations if spec.code in section.ends]
    return section.model_dump_json() + str(on_paper)


def _live_at(station: Station, old: LayoutSpec | None, new: LayoutSpec) -> Iterator[str]:
    """What is in use at the station, and so must not be changed just now."""
    yard = yard_of(station)
    reading = Reading(yard)
    for authority in life.live_at(station):
        yield msg("it changes {station}, where {matter}", station=station, matter=life.describe_live(authority))
    for move in reading.signalled:
        yield msg("it changes {station}, where {matter}", station=station, matter=signals_in_words(move))
    for side in yard.sides:
        if _section_text(old, station.code, str(side)) != _section_text(new, station.code, str(side)):
            for matter in open_in_section(reading.state, reading.plain_side(side)):
                yield msg("it changes {section}, where {matter}", section=side.section, matter=matter)
    yield from _left_without_a_place(station, new)
    yield from _lines_in_use(station, new)


def _lines_in_use(station: Station, new: LayoutSpec) -> Iterator[str]:
    """Of those that the new layout removes."""
    kept = {
        words.key(line.id)
        for spec in new.stations
        if spec.code == station.code and not spec.on_paper
        for line in spec.lines
    }
    for place in station.standing_trains.select_related("line"):
        if words.key(place.line.code) not in kept:
            yield msg(
                "it removes line {line} at {station}, where train {train} stands",
                line=place.line,
                station=station,
                train=place.train,
            )
    for blocked in BlockedLine.objects.filter(line__station=station).select_related("line"):
        if words.key(blocked.line.code) not in kept:
            yield msg("it removes line {line} at {station}, which is blocked", line=blocked.line, station=station)


def _left_without_a_place(station: Station, new: LayoutSpec) -> Iterator[str]:
    """A restriction or a failure must not vanish with its section or its gear."""
    sections = {(*section.ends, section.block_line): section for section in new.sections}
    for side in yard_of(station).sides:
        kept = sections.get((side.section.start.code, side.section.end.code, side.section.block_line))
        for restriction in cautions.in_section(side.section):
            if not kept or not _keeps_its_gate(kept, restriction):
                yield msg("it removes the place of {restriction}", restriction=restriction)
        if not kept and Defect.objects.filter(section=side.section).exists():
            yield msg("it removes {section}, which has a failure on record", section=side.section)


def _keeps_its_gate(section: SectionSpec, restriction: Restriction) -> bool:
    """A restriction for a gate that does not answer needs the gate to stay, and to report to the same station."""
    gates = [words.key(gate.id) for gate in section.gates if gate.reports_to == restriction.station.code]
    return restriction.gate is None or words.key(restriction.gate.code) in gates
