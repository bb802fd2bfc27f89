"""What is wrong with a track plan as it is written. Each fault comes with its row, if it has one."""

from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from railops import words
from railops.layout.spec import SectionSpec, StationSpec
from railops.layout.track_plan import POSTS, SECTION_ENDS, Item, Thing, TrackPlan
from railops.messages import msg

RowFaults = Iterator[tuple[int | None, str]]
_ONLY_AT_AN_END = (*SECTION_ENDS, Thing.BUFFER)
_JOINS = (Thing.POINT_END, Thing.DIAMOND)


def plan_faults(plan: TrackPlan, station: StationSpec, sections: Mapping[str, SectionSpec]) -> RowFaults:
    faults = [*_rows(plan), *_names(plan, station, sections), *_missing(plan, station, sections)]
    yield from faults or _loops(plan)


def _rows(plan: TrackPlan) -> RowFaults:
    for item in plan:
        if plan.at_an_end(item) and item.thing not in (*_ONLY_AT_AN_END, Thing.POINT_END):
            where = "begins" if item.index == 0 else "ends"
            yield (
                item.row,
                msg(
                    "the row {where} with {item}, and must have a buffer, a section or a point end there",
                    where=where,
                    item=item,
                ),
            )
        elif not plan.at_an_end(item) and item.thing in _ONLY_AT_AN_END:
            yield item.row, msg("{item} is inside the row, and can only be at its start or end", item=item)
        if item.thing in POSTS and not (item.faces and item.name):
            yield item.row, msg("a signal needs a name and one arrow, such as S1> or <S2")
        elif item.thing == Thing.CALLING_ON and not plan.signal_above(item):
            yield (
                item.row,
                msg(
                    "{item} must be written next to the stop signal that it is below, and face the same way", item=item
                ),
            )


def _names(plan: TrackPlan, station: StationSpec, sections: Mapping[str, SectionSpec]) -> RowFaults:
    lines = {words.key(line.id) for line in station.lines}
    outside = (gate for section in sections.values() for gate in section.gates if gate.reports_to == station.code)
    gates = {words.key(gate.id) for gate in (*station.gates, *outside)}
    for (thing, name), places in plan.named.items():
        item, last = places[0], places[-1].row
        if thing == Thing.POINT_END:
            yield from _point_end(plan, places)
        elif thing == Thing.DIAMOND and (len(places) != 2 or item.row == last):
            yield last, msg("{item} must be named in each of the two rows that cross, and in no other", item=item)
        elif thing in (Thing.LINE, Thing.TRAP, *SECTION_ENDS) and places[1:]:
            yield last, msg("'{item}' is already in row {row}", item=item, row=item.row + 1)
        elif thing == Thing.TRAP and plan.find(Thing.POINT_END, name):
            yield item.row, msg("{item} has the name of a point end", item=item)
        if thing in POSTS and (other := next((k for k in POSTS[: POSTS.index(thing)] if plan.find(k, name)), None)):
            yield item.row, msg("{item} has the name of {find}", item=item, find=plan.find(other, name))
        if (thing == Thing.LINE and name not in lines) or (thing == Thing.GATE and name not in gates):
            yield item.row, msg("{station} has no {item}", station=station.code, item=item)
        elif thing in SECTION_ENDS and name not in sections:
            yield item.row, msg("no section joins {station} to {item}", station=station.code, item=item.name)
        elif thing in SECTION_ENDS and thing not in _ends_of(sections[name]):
            wanted = words.listed(f"'{end} {name}'" for end in _ends_of(sections[name]))
            yield (
                item.row,
                msg(
                    "the line to {name} is {track}, so it needs {wanted}",
                    name=name,
                    track=sections[name].track,
                    wanted=wanted,
                ),
            )


def _ends_of(section: SectionSpec) -> tuple[Thing, ...]:
    return (Thing.SINGLE,) if section.track == "single" else (Thing.FROM, Thing.TO)


def _point_end(plan: TrackPlan, places: list[Item]) -> RowFaults:
    item = places[0]
    inside = [place for place in places if not plan.at_an_end(place)]
    at_ends = [place for place in places if plan.at_an_end(place)]
    for found, where, lie in ((inside, "inside a row", "normal"), (at_ends, msg("at a row's start or end"), "reverse")):
        if not found:
            yield (
                item.row,
                msg(
                    "{item} must also be named {where}, to show where it leads when {lie}",
                    item=item,
                    where=where,
                    lie=lie,
                ),
            )
        elif found[1:]:
            yield (
                found[1].row,
                msg("{item} is named {where} already, in row {row}", item=item, where=where, row=found[0].row + 1),
            )
    if len(places) == 2 and inside and at_ends and item.row == places[1].row:
        yield item.row, msg("{item} leads back into its own row", item=item)


def _missing(plan: TrackPlan, station: StationSpec, sections: Mapping[str, SectionSpec]) -> RowFaults:
    wanted = [(Thing.LINE, line.id) for line in station.lines]
    wanted += [(end, side) for side, section in sections.items() for end in _ends_of(section)]
    yield from (
        (None, msg("no row has '{thing} {name}'", thing=thing, name=name))
        for thing, name in wanted
        if not plan.find(thing, name)
    )


def node_of(item: Item) -> tuple[object, ...]:
    """A point end or a diamond is one place, though it is in two rows."""
    return (item.thing, item.key) if item.thing in _JOINS else (item.row, item.index)


def _loops(plan: TrackPlan) -> RowFaults:
    order: TopologicalSorter[tuple[object, ...]] = TopologicalSorter()
    for left, right in (pair for row in plan.rows for pair in pairwise(row)):
        order.add(node_of(right), node_of(left))
    try:
        order.prepare()
    except CycleError as error:
        looped = [item for item in plan if item.thing in _JOINS and node_of(item) in error.args[1]]
        names = words.listed(dict.fromkeys(item.name for item in looped))
        yield (
            looped[-1].row,
            msg("the track runs in a circle through {names}: write every row from left to right", names=names),
        )
