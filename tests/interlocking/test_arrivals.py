"""Whether a train that has come in should have."""

from railops.interlocking import arrivals
from tests.interlocking.railway import (
    LINES,
    OTHER,
    ROUTES,
    TRAIN,
    codes,
    failed,
    held,
    line_blocked,
    need,
    passage,
    put_back,
    running,
    side,
    signals_off,
    standing,
    state,
)

NO_AUTHORITY = {"no_authority"}


def came_in(line, *facts):
    return codes(arrivals.on_to_line(state(*facts), side("A"), TRAIN, LINES[line]))


def test_a_trains_way_in_is_its_paper_or_else_its_home():
    def way_in(*facts):
        found = arrivals.way_in(state(*facts), side("A"), TRAIN)
        return found and found.routes[0].code

    assert way_in(signals_off("A-1")) == "A-1"
    assert way_in(signals_off("A-1"), held("A-4")) == "A-4"
    assert way_in(put_back("A-1"), signals_off("A-1", OTHER), signals_off("C-1"), signals_off("1-A")) is None


def test_it_took_the_route_that_it_was_given_or_else_any_that_leads_to_its_line():
    def taken(line, *facts, far="A", came_back=False):
        routes = arrivals.routes_taken(state(*facts), side(far), TRAIN, LINES[line], came_back=came_back)
        return [route.code for route in routes]

    assert taken("2") == taken("2", signals_off("A-1")) == taken("2", held("A-2"), came_back=True) == ["A-2"]
    assert taken("2", came_back=True) == taken("2", held("A-2 wrong")) == ["A-2 wrong"]
    assert taken("1", held("A-2 wrong")) == []
    assert taken("2", far="C", came_back=True) == ["C-2"]


def test_a_clear_signalled_line_needs_no_paper():
    assert not came_in("1") | came_in("1", signals_off("A-1"), standing("2", OTHER))


def test_a_line_with_no_signal_needs_a_paper():
    assert came_in("4") == came_in("4", held("A-4", added=True)) == NO_AUTHORITY
    assert not came_in("4", held("A-4"))


def test_an_obstructed_line_needs_a_paper_that_warned_of_it():
    for hazard in (standing("1", OTHER), standing("1"), line_blocked("1")):
        assert came_in("1", hazard) == came_in("1", hazard, signals_off("A-1")) == NO_AUTHORITY
        assert came_in("1", hazard, held("A-1")) == NO_AUTHORITY
        assert not came_in("1", hazard, held("A-1", when="obstructed"))


def test_a_paper_that_has_lost_something_else_is_still_authority_for_its_line():
    assert not came_in("4", held("A-4", need("points")))


def test_coming_in_on_another_line_than_was_given_is_flagged_and_judged_as_with_no_paper():
    assert came_in("2", signals_off("A-1")) == came_in("2", held("A-4")) == {"wrong_line_used"}
    assert came_in("4", held("A-1")) == {"wrong_line_used", "no_authority"}


def test_passing_a_signal_that_is_held_at_on_needs_a_paper_for_that_route():
    def passed(*facts, routes="A-1"):
        taken = [ROUTES[code] for code in routes.split()]
        return codes(arrivals.past_a_defect(state(failed("point 12"), *facts), side("A"), TRAIN, taken))

    assert passed() == passed(held("A-3")) == passed(held("A-1", added=True)) == NO_AUTHORITY
    assert not passed(held("A-1", grants="passing_signals"))
    assert not passed(routes="A-2") | passed(routes="A-1 A-2") | passed(routes="")


def test_a_ready_route_is_authority_only_for_a_train_that_was_warned_in_rear():
    def passed(far, **changes):
        now = state(failed(f"signal Home {far}"), held(f"{far}-2", grants="ready_route"), running(far, "B", **changes))
        return codes(arrivals.past_a_defect(now, side(far), TRAIN, [ROUTES[f"{far}-2"]]))

    assert passed("A") == passed("P", train=OTHER) == NO_AUTHORITY
    assert not passed("A", warned=True) | passed("P")


def causes_against_return(far, stage, *facts):
    back = passage("B", far, stage)
    reasons = list(arrivals.coming_back(state(back, *facts), side(far), back))
    assert codes(reasons) <= NO_AUTHORITY
    return [reason.cause for reason in reasons]


def test_a_return_needs_permission_to_push_back_or_a_paper_to_return():
    assert causes_against_return("C", "pushing_back") == []
    for papers in (held("beyond C"), held("C-1")):
        assert causes_against_return("C", "running", papers) == []
    for papers in (held("beyond C", added=True), held("beyond P"), held("beyond C", train=OTHER), held("yard C")):
        assert causes_against_return("C", "running", papers) == ["permission"]


def test_on_a_double_line_a_return_needs_a_t510_too():
    assert causes_against_return("A", "running") == ["permission", "wrong_line"]
    assert causes_against_return("A", "pushing_back") == ["wrong_line"]
    assert causes_against_return("A", "running", held("A-2 wrong")) == []
