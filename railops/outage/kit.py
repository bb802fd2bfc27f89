"""Gathering a station's outage kit from its layout and the catalogue of forms."""

from collections.abc import Iterator
from itertools import chain

from railops import clock, words
from railops.authorities.catalogue import catalogue
from railops.authorities.checklist import on_printed_stock
from railops.authorities.tables import TABLES
from railops.interlocking.state import State
from railops.layout.models import Route
from railops.layout.yard import Yard
from railops.messages import msg
from railops.outage.checklists import Case, cases_of, cases_with_no_route
from railops.outage.instructions import INSTRUCTIONS
from railops.printing.blank_form import BlankForm
from railops.printing.kit import Checklist, Kit, RouteRow, RuledPage, Tick
from railops.vocabulary import Position, direction_in_words
from railops.workflow.reading import Reading

Key = tuple[str, tuple[Tick, ...]]  # a form and its ticks: what makes two checklists the same

TRAIN_COLUMNS: dict[str, float] = {
    msg("Train"): 10,
    msg("Up / Down"): 6,
    msg("Line clear asked"): 8,
    msg("Line clear given"): 8,
    "PN": 5,
    msg("Entered"): 8,
    msg("Arrived"): 8,
    msg("Out"): 8,
    msg("Line"): 5,
    msg("Token or ticket"): 8,
    msg("Remarks and initials"): 26,
}
GATE_COLUMNS: dict[str, float] = {
    msg("Train"): 10,
    msg("Gate"): 8,
    msg("Advised at"): 9,
    msg("PN given"): 7,
    msg("Shut at"): 9,
    msg("PN received"): 8,
    msg("Gateman"): 18,
    msg("Allowed to open at"): 9,
    msg("Remarks and initials"): 22,
}
PAPER_COLUMNS: dict[str, float] = {
    msg("Number written on it"): 13,
    msg("Form"): 9,
    msg("Train"): 9,
    msg("Route"): 12,
    msg("Issued at"): 8,
    msg("Signed by"): 15,
    msg("Over at"): 8,
    msg("Why it was written by hand"): 26,
}
PAGES_FOR_EACH_SECTION = 2


def kit_for(yard: Yard) -> Kit:
    nothing_on_record = State(now=clock.now(), stations=Reading(yard).state.stations)
    by_route = {route: list(cases_of(route, yard, nothing_on_record)) for route in yard.routes}
    by_form: dict[str, list[Case]] = {form.form: [] for form in catalogue()}
    for case in chain(*by_route.values(), cases_with_no_route(yard, nothing_on_record)):
        by_form[case.form.form].append(case)
    distinct = dict.fromkeys(_key(case) for case in chain(*by_form.values()) if case.ticks)
    numbers = {key: number for number, key in enumerate(distinct, start=1)}
    return Kit(
        station=yard.station,
        instructions=INSTRUCTIONS,
        ruled_pages=list(_ruled_pages(yard)),
        routes=[_route_row(route, cases, numbers) for route, cases in by_route.items()],
        checklists=[Checklist(number, form, ticks) for (form, ticks), number in numbers.items()],
        forms=[_blank_form(cases, numbers) for cases in by_form.values() if cases],
    )


def _key(case: Case) -> Key:
    return case.form.form, case.ticks


def _ruled_pages(yard: Yard) -> Iterator[RuledPage]:
    for side in yard.sides:
        title = msg("Train Signal Register: {station} with {side}", station=yard.station.name, side=side.title)
        note = msg(
            "Trains to {side} are {outward}. Trains from {side} are {inward}.",
            side=side,
            outward=direction_in_words(side.outward_direction),
            inward=direction_in_words(side.inward_direction),
        )
        yield from [RuledPage(title, note, TRAIN_COLUMNS)] * PAGES_FOR_EACH_SECTION
    if yard.gates:
        yield RuledPage(
            msg("Gate PN register: {station}", station=yard.station.name),
            msg("Gates: {gates}.", gates=words.listed(yard.gates)),
            GATE_COLUMNS,
        )
    note = msg("Number each paper with P, the date and the next count of the day, such as P-050326-1.")
    yield RuledPage(msg("List of papers: {station}", station=yard.station.name), note, PAPER_COLUMNS)


def _route_row(route: Route, cases: list[Case], numbers: dict[Key, int]) -> RouteRow:
    def points(position: Position) -> str:
        lying = (setting for setting in route.settings.all() if setting.position == position)
        return ", ".join(f"{setting.point.code}{'*' if setting.facing else ''}" for setting in lying)

    papers: dict[str, str] = {}
    for case in cases:
        paper = str(case.form) + f" [{numbers[_key(case)]}]"
        if earlier := papers.get(case.situation):
            paper = words.listed([earlier, paper], "and" if case.form.demanded_when else "or")
        papers[case.situation] = paper
    return RouteRow(
        code=route.code,
        description=route.description,
        normal=points(Position.NORMAL),
        reverse=points(Position.REVERSE),
        signals=", ".join(filter(None, [*route.signals, route.shunt_signal])),
        gates=", ".join(gate.code for gate in route.gates.all()),
        papers=papers,
    )


def _blank_form(cases: list[Case], numbers: dict[Key, int]) -> BlankForm:
    form = cases[0].form
    return BlankForm(
        form=form,
        table_heading=TABLES[form.table].heading if form.table in TABLES else [],
        checklists=sorted({numbers[_key(case)] for case in cases if case.ticks}),
        printed_stock=on_printed_stock(form),
    )
