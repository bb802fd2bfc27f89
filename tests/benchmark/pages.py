"""A busy desk's page, fetched after each change as a browser would, beside a bare insert."""

from functools import partial
from itertools import cycle

from railops import clock
from railops.drills import training
from railops.layout.yard import yard_of
from railops.timetable.importing import import_timetable
from tests.benchmark.desk import Desk
from tests.benchmark.history import END
from tests.benchmark.measuring import Ratio, by_turns
from tests.benchmark.timetables import write_timetable
from tests.shift import Shift

TRAINS_A_DAY = 100


class BusyDesk(Desk):
    """At the station with the most routes, or `code`. A train is offered on each side, and another comes and goes."""

    def __init__(self, layout, folder, code=None):
        with clock.stopped_at(END):
            shift = Shift(layout)
        yards = [yard_of(station) for station in training.working_stations() if code in (None, station.code)]
        yard = max(yards, key=lambda each: len(each.routes))
        super().__init__(shift, yard.station.code)
        sides, lines = list(yard.sides), list(yard.lines)
        calls = [sides[0].neighbour.code, self.code, sides[-1].neighbour.code]
        import_timetable(write_timetable(folder, calls, TRAINS_A_DAY))
        for number, side in enumerate(sides):
            train = f"5710{number}"
            if side.on_paper:
                self.do("give_line_clear", train=train, side=str(side), approach_clear=True)
            else:
                self.do("ask_line_clear", train=train, side=str(side))
        self.do("place_train", train="GOODS 1", line=lines[-1].code)
        self.changes = cycle(
            partial(self.do, name, train="57200", line=lines[0].code) for name in ("place_train", "remove_train")
        )

    def page(self):
        next(self.changes)()
        return super().page()


def measure(kind, database, layout, folder, code=None):
    with database.in_use():
        desk = BusyDesk(layout, folder, code)
        times = by_turns(60, *(partial(desk.timed, request) for request in (BusyDesk.page, Desk.bare_insert)))
        queries = desk.queries(BusyDesk.page)
    assert queries <= 20
    yield Ratio(f"Desk page at {desk.code} ({queries} queries), beside a bare insert, {kind}", *times, "ms", most=8)
