"""What a movement proves, outdates and uses up."""

from railops.interlocking import movements
from railops.vocabulary import Item
from tests.interlocking.railway import (
    GATES,
    LINES,
    NOW,
    OTHER,
    ROUTES,
    TRAIN,
    VOIDED,
    advised,
    ago,
    cleared,
    confirmed,
    held,
    lies,
    passage,
    point,
    put_back,
    running,
    shut,
    side,
    signals_off,
    standing,
    state,
)

ITEMS = set(Item.values)


def leaving(*facts):
    """Towards C: the routes that it may have taken, the line that it has left, and where it had come from."""
    found = movements.departure(state(*facts), side("C"), TRAIN)
    return [r.code for r in found.routes], found.place and found.place.line.code, [p.sender for p in found.ran_on]


ANY_WAY_OUT = ["1-C", "2-C", "3-C", "4-C", "4-C loop"]


def test_the_route_given_is_that_of_the_trains_starter_or_paper_to_leave():
    for given, code in ((signals_off("1-C"), "1-C"), (held("4-C"), "4-C"), (held("beyond C"), "beyond C")):
        assert movements.route_given(state(given), side("C"), TRAIN) == ROUTES[code]
    others = (signals_off("C-1"), signals_off("1-A"), signals_off("1-C", OTHER), held("yard C"), cleared("B", "C"))
    assert movements.route_given(state(*others), side("C"), TRAIN) is None


def test_a_train_leaves_from_the_line_that_it_was_given_if_it_may_be_there():
    def line(*facts):
        found = movements.line_to_leave(state(*facts), side("C"), TRAIN)
        return found and found.code

    given = signals_off("1-C")
    assert line() is None
    assert line(given) == line(given, standing("2", at=NOW), standing("1")) == "1"
    assert line(given, standing("2"), running("A", "B")) == "1"
    assert line(standing("2")) == line(given, standing("2")) == "2"
    assert line(given, standing("2"), cleared("A", "B"), running("D", "B", OTHER), running("B", "C")) == "2"


def test_only_a_report_of_this_run_puts_the_train_on_a_line_and_any_other_is_another_rake():
    def is_its_place(came_from, minutes, stage="arrived", **changes):
        place = standing("1", came_from=came_from, at=ago(minutes))
        return movements.came_in_by(place, passage("A", "B", stage, **changes))

    assert is_its_place("A", 8, entered_at=ago(8))
    assert is_its_place("B", 1, "returned")
    assert is_its_place("A", 900, entered_at=None, acknowledged_at=None)
    assert not is_its_place("A", 9, entered_at=ago(8))
    assert not is_its_place("", 1)
    assert not is_its_place("C", 1)
    assert not is_its_place("A", 1, "in_hand")


def test_a_departure_is_by_the_route_given_or_else_by_any_from_the_trains_line():
    assert leaving() == (ANY_WAY_OUT, None, [])
    assert leaving(standing("4")) == (["4-C", "4-C loop"], "4", [])
    assert leaving(standing("1", at=NOW), standing("4"), held("4-C loop")) == (["4-C loop"], "4", [])
    assert leaving(standing("2"), signals_off("1-C")) == (["2-C"], "2", [])


def test_a_train_that_leaves_has_run_on_from_the_section_that_it_came_by():
    assert leaving(running("A", "B"), signals_off("1-C")) == (["1-C"], None, ["A"])
    assert leaving(passage("A", "B", "arrived"), standing("1", came_from="A", at=ago(1))) == (["1-C"], "1", ["A"])
    assert leaving(running("C", "B"), running("A", "B", OTHER), running("B", "D")) == (ANY_WAY_OUT, None, [])


def test_if_it_is_not_known_which_of_two_rakes_has_left_the_one_on_record_stays():
    rake = standing("2", at=ago(900))
    assert leaving(rake, running("A", "B")) == (ANY_WAY_OUT, None, [])
    assert leaving(rake, running("A", "B"), signals_off("2-C")) == (["2-C"], "2", [])
    assert leaving(rake, running("A", "B"), signals_off("1-C")) == (["1-C"], None, ["A"])
    assert leaving(rake, cleared("A", "B")) == (["2-C"], "2", [])
    assert leaving(standing("2", came_from="A", at=NOW), passage("A", "B", "part_arrived")) == (["2-C"], "2", ["A"])


def test_a_movement_proves_the_points_on_which_all_its_possible_routes_agree():
    assert movements.points_proved([ROUTES["4-C"]]) == {point("22"): "normal", point("24"): "normal"}
    assert movements.points_proved([ROUTES["4-C"], ROUTES["4-C loop"]]) == {point("22"): "normal"}
    assert movements.points_proved([]) == {}


def test_a_movement_outdates_any_trains_record_of_a_point_the_other_way():
    wrong = [lies("12", "reverse"), lies("12", "reverse", train=OTHER)]
    now = state(*wrong, lies("11", "normal"), lies("21", "reverse"))
    assert list(movements.outdated(now, TRAIN, ROUTES["A-1"].positions())) == wrong


def test_an_arrival_outdates_the_confirmations_that_cannot_have_stayed_true():
    def outdated(route, train, on_to=LINES["1"]):
        now = state(*(confirmed(route, item, train) for item in ITEMS))
        return {record.item for record in movements.outdated(now, TRAIN, ROUTES["A-1"].positions(), on_to)}

    of_points = {"points_inspected", "shunt_signal_off"}
    assert outdated("A-3", TRAIN) == of_points
    of_the_track = {"conflicting_moves_stopped", "track_seen_clear"}
    assert outdated("A-3", OTHER) == of_points | of_the_track
    assert outdated("C-1", OTHER) == outdated("A-1", OTHER) == {*of_the_track, "line_clear_to_stop"}
    assert outdated("A-1", TRAIN) == outdated("C-2", OTHER) == set()
    assert outdated("A-1", OTHER, on_to=None) == {"track_seen_clear"}


def test_a_train_that_moves_is_no_longer_at_a_stand_on_that_side():
    stood = [confirmed("A-1", "train_stopped"), confirmed("A-4", "train_stopped")]
    others = [confirmed(route, "train_stopped") for route in ("C-1", "1-A")]
    now = state(*stood, *others, confirmed("A-1", "train_stopped", OTHER), confirmed("A-1", "signals_on"))
    assert list(movements.no_longer_at_a_stand(now, side("A"), TRAIN)) == stood


def test_a_home_is_freed_by_the_stop_and_a_starter_by_the_acknowledgement_on_any_route_of_that_side():
    def freed_by(held_route, named, train=TRAIN):
        return {item for item in ITEMS if movements.releases_route(confirmed(named, item, train), put_back(held_route))}

    assert freed_by("A-1", "A-1") == freed_by("A-1", "A-4") == {"train_stopped"}
    assert freed_by("1-A", "1-A") == freed_by("1-A", "2-A") == {"put_back_acknowledged"}
    assert freed_by("A-1", "C-1") == freed_by("A-1", "1-A") == freed_by("A-1", "A-1", OTHER) == set()


def may_run_past(route, *facts):
    return movements.may_run_past(state(*facts), signals_off(route), put_back_at=ago(2))


def test_a_home_that_goes_back_is_held_only_once_the_train_is_in_the_section():
    assert may_run_past("A-1", running("A", "B", entered_at=ago(2)))
    assert may_run_past("A-1", running("A", "B", entered_at=None, acknowledged_at=None))
    for other in (running("A", "B", entered_at=ago(1)), cleared("A", "B"), running("A", "B", OTHER), running("C", "B")):
        assert not may_run_past("A-1", other)


def test_a_starter_that_goes_back_is_held_unless_it_has_been_acknowledged_since():
    assert may_run_past("1-A")
    assert not may_run_past("1-A", confirmed("1-A", "put_back_acknowledged", at=ago(1)))
    for record in (
        confirmed("1-A", "put_back_acknowledged", at=ago(2)),
        confirmed("1-A", "put_back_acknowledged", at=ago(1), **VOIDED),
        confirmed("1-A", "train_stopped", at=ago(1)),
    ):
        assert may_run_past("1-A", record)


def test_a_movement_uses_up_its_own_records_but_for_those_that_a_live_permission_rests_on():
    own = [lies("22", "reverse"), advised("G1"), shut("G2"), shut("LC-B"), confirmed("C-3", "signals_on")]
    others = [lies("22", "reverse", train=OTHER), lies("11", "normal"), advised("LC-D"), shut("LC-D")]

    def used_up(*facts):
        now = state(*own, *others, confirmed("C-1", "signals_on"), *facts)
        return list(movements.used_up(now, TRAIN, [ROUTES["C-3"]], [GATES["LC-B"]]))

    assert used_up() == used_up(held("3-C", train=OTHER)) == own
    assert used_up(held("3-C")) == [shut("LC-B")]
