"""What is wrong with a track plan as it is written. Each fault comes with the index of its row, if it has one."""

from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from railops import words
from railops.layout.spec import SectionSpec, StationSpec
from railops.layout.track_plan import IN_TWO_ROWS, POSTS, SECTION_ENDS, Item, ItemKind, Node, TrackPlan
from railops.messages import msg

RowFaults = Iterator[tuple[int | None, str]]
_ONLY_AT_AN_END = (*SECTION_ENDS, ItemKind.BUFFER)


def plan_faults(plan: TrackPlan, station: StationSpec, sections: Mapping[str, SectionSpec]) -> RowFaults:
    """`sections` are the station's, by side. Loops are looked for only in a plan with no other fault."""
    faults = [*_misplaced(plan), *_misnamed(plan, station, sections), *_missing(plan, station, sections)]
    yield from faults or _loops(plan)


def _misplaced(plan: TrackPlan) -> RowFaults:
    for item in plan:
        if plan.at_an_end(item) and item.kind not in (*_ONLY_AT_AN_END, ItemKind.POINT_END):
            begins = msg("the row begins with {item}, and must have a buffer, a section or a point end there")
            ends = msg("the row ends with {item}, and must have a buffer, a section or a point end there")
            yield item.row, (begins if item.index == 0 else ends).filled(item=item)
        elif not plan.at_an_end(item) and item.kind in _ONLY_AT_AN_END:
            yield item.row, msg("{item} is inside the row, and can only be at its start or end", item=item)
        if item.kind in POSTS and not (item.faces and item.name):
            yield item.row, msg("a signal needs a name and one arrow, such as S1> or <S2")
        elif item.kind == ItemKind.CALLING_ON and not plan.signal_above(item):
            fault = msg("{signal} must be written next to the stop signal that it is below, and face the same way")
            yield item.row, fault.filled(signal=item)


def _misnamed(plan: TrackPlan, station: StationSpec, sections: Mapping[str, SectionSpec]) -> RowFaults:
    outside = (gate for section in sections.values() for gate in section.gates if gate.reports_to == station.code)
    listed = {
        ItemKind.LINE: {words.key(line.id) for line in station.lines},
        ItemKind.GATE: {words.key(gate.id) for gate in (*station.gates, *outside)},
    }
    for places in plan.named.values():
        item = places[0]
        yield from _named_too_often_or_too_seldom(plan, places)
        if other := _other_post_of_that_name(plan, item):
            yield item.row, msg("{signal} has the name of {other}", signal=item, other=other)
        if item.kind in listed and item.key not in listed[item.kind]:
            yield item.row, msg("{station} has no {item}", station=station.code, item=item)
        elif item.kind in SECTION_ENDS and item.key not in sections:
            yield item.row, msg("no section joins {station} to {side}", station=station.code, side=item.name)
        elif item.kind in SECTION_ENDS and item.kind not in _ends_of(sections[item.key]):
            yield item.row, _wrong_section_end(item.key, sections[item.key])


def _named_too_often_or_too_seldom(plan: TrackPlan, places: list[Item]) -> RowFaults:
    """`places` are all the items of one kind and name."""
    item, last_row = places[0], places[-1].row
    if item.kind == ItemKind.POINT_END:
        yield from _point_end_faults(plan, places)
    elif item.kind == ItemKind.DIAMOND and (len(places) != 2 or item.row == last_row):
        yield last_row, msg("{diamond} must be named in each of the two rows that cross, and in no other", diamond=item)
    elif item.kind in (ItemKind.LINE, ItemKind.TRAP, *SECTION_ENDS) and len(places) > 1:
        yield last_row, msg("'{item}' is already in row {row}", item=item.as_written, row=item.row + 1)
    elif item.kind == ItemKind.TRAP and plan.find(ItemKind.POINT_END, item.key):
        yield item.row, msg("{trap} has the name of a point end", trap=item)


def _other_post_of_that_name(plan: TrackPlan, item: Item) -> Item | None:
    """Only the kinds listed before its own are searched, so that each clash is reported once."""
    earlier_kinds = POSTS[: POSTS.index(item.kind)] if item.kind in POSTS else ()
    return next(filter(None, (plan.find(kind, item.key) for kind in earlier_kinds)), None)


def _ends_of(section: SectionSpec) -> tuple[ItemKind, ...]:
    return (ItemKind.SINGLE,) if section.track == "single" else (ItemKind.FROM, ItemKind.TO)


def _wrong_section_end(side: str, section: SectionSpec) -> str:
    ends = words.listed(f"'{end} {side}'" for end in _ends_of(section))
    if section.track == "single":
        return msg("the line to {side} is single, so it needs {ends}", side=side, ends=ends)
    return msg("the line to {side} is double, so it needs {ends}", side=side, ends=ends)


def _point_end_faults(plan: TrackPlan, places: list[Item]) -> RowFaults:
    """A point end is named exactly twice: once inside a row, and once at the start or end of another."""
    end = places[0]
    inside = [place for place in places if not plan.at_an_end(place)]
    at_ends = [place for place in places if plan.at_an_end(place)]
    if not inside:
        yield end.row, msg("{end} must also be named inside a row, to show where it leads when normal", end=end)
    elif len(inside) > 1:
        yield inside[1].row, msg("{end} is named inside a row already, in row {row}", end=end, row=inside[0].row + 1)
    if not at_ends:
        fault = msg("{end} must also be named at a row's start or end, to show where it leads when reverse", end=end)
        yield end.row, fault
    elif len(at_ends) > 1:
        fault = msg("{end} is named at a row's start or end already, in row {row}", end=end, row=at_ends[0].row + 1)
        yield at_ends[1].row, fault
    if len(inside) == len(at_ends) == 1 and inside[0].row == at_ends[0].row:
        yield end.row, msg("{end} leads back into its own row", end=end)


def _missing(plan: TrackPlan, station: StationSpec, sections: Mapping[str, SectionSpec]) -> RowFaults:
    wanted = [(ItemKind.LINE, line.id) for line in station.lines]
    wanted += [(end, side) for side, section in sections.items() for end in _ends_of(section)]
    for kind, name in wanted:
        if not plan.find(kind, name):
            yield None, msg("no row has '{item}'", item=f"{kind} {name}")


def _loops(plan: TrackPlan) -> RowFaults:
    order: TopologicalSorter[Node] = TopologicalSorter()
    for row in plan.rows:
        for left, right in pairwise(row):
            order.add(right.node, left.node)
    try:
        order.prepare()
    except CycleError as error:
        _, cycle = error.args
        looped = [item for item in plan if item.kind in IN_TWO_ROWS and item.node in cycle]
        names = words.listed(dict.fromkeys(item.name for item in looped))
        fault = msg("the track runs in a circle through {names}: write every row from left to right", names=names)
        yield looped[-1].row, fault
