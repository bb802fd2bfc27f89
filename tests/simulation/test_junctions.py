from functools import cache
from itertools import permutations
from random import Random

import pytest

from tests.simulation.episode import Episode
from tests.simulation.ground import Accident
from tests.simulation.junctions import JUNCTION, generated_junction, layout_text
from tests.simulation.plan import ENTRIES, EXITS
from tests.simulation.planted import FAULTS
from tests.simulation.proof import prove_what_it_bars
from tests.simulation.track import Layout

SEED = 5


@cache
def _junction(seed):
    return Layout(layout_text(Random(seed)))


def _reversed_ends(run):
    return sum(step.lie == "reverse" for step in run.steps)


def _ways_between_lines_and_sections(plan):
    """Each way that the rails allow, with the name that its route should have."""
    for end in plan.section_ends():
        side = end.split()[1]
        for run in plan.ways(end, plan.inwards(end)):
            line = run.end.removeprefix("line ")
            if run.end.startswith("line ") and end.startswith(ENTRIES):
                yield f"{side}-{line}", run
            if run.end.startswith("line ") and end.startswith(EXITS):
                yield f"{line}-{side}", run


def _signalled_routes(layout):
    """Those of the junction that a train can be brought to at once, and that need no paper."""
    routes = layout.find(station=JUNCTION, starter="own")
    return [r for r in routes if r.kind == "departure" or (r.kind == "reception" and r.side in layout.on_paper)]


def _only_at_a_diamond(one, other):
    return {piece.split()[0] for piece in one.meets(other)} == {"diamond"}


def _only_in_an_overlap(one, other):
    return not {*one.run.pieces} & {*other.run.pieces} and {*one.run.pieces} & {*other.beyond}


def _only_by_the_lie_of_a_point(one, other):
    met = one.meets(other)
    return met and all(piece.endswith("both ways") for piece in met) and not one.beyond and not other.beyond


def _not_at_all_though_over_one_point(one, other):
    return not one.meets(other) and one.points.keys() & other.points.keys()


def _episode_at(layout):
    episode = Episode(SEED, lambda random: (layout, JUNCTION))
    episode.masters.patience = 1
    return episode


def _first_junction_where_two_routes_meet(how):
    """An episode there that has not begun, and the two routes."""
    for seed in range(100):
        layout = _junction(seed)
        for one, other in permutations(_signalled_routes(layout), 2):
            if how(one, other):
                return _episode_at(layout), one, other
    pytest.fail("No generated junction has two such routes")


def test_a_seed_always_gives_the_same_junction_and_other_seeds_give_others():
    texts = [layout_text(Random(seed)) for seed in (1, 1, 2, 3)]
    assert texts[0] == texts[1]
    assert len({*texts}) == 3


@pytest.mark.parametrize("seed", range(20))
def test_railops_derives_a_route_wherever_the_rails_lead_and_by_the_straightest_way(seed):
    layout = _junction(seed)
    fewest = {}
    for name, run in _ways_between_lines_and_sections(layout.plans[JUNCTION]):
        fewest[name] = min(_reversed_ends(run), fewest.get(name, len(run.steps)))
    derived = layout.find(station=JUNCTION, limit="")
    assert {route.id: _reversed_ends(route.run) for route in derived} == fewest
    assert [route.run.end for route in derived] == [route.goal for route in derived]


@pytest.mark.django_db
def test_trains_run_through_a_junction_with_no_accident_and_it_comes_back_to_normal(tmp_path):
    episode = Episode(SEED, generated_junction).play()
    episode.desk.write_drill(drill := tmp_path / "episode.yaml", episode.accident)
    assert not episode.accident, f"seed {SEED}, written to {drill}"
    assert all(episode.desk.counts[name] for name in ("arrivals", "refused", "routes barred", "routes left free"))


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("how", "fault", "accident"),
    [
        (_only_at_a_diamond, "diamond-not-claimed", "collision: on JN diamond"),
        (_only_in_an_overlap, "overlap-not-claimed", "collision: on JN point end"),
        (_only_by_the_lie_of_a_point, "lie-not-claimed", "point both ways"),
    ],
)
def test_the_second_of_two_routes_that_meet_is_refused_and_a_planted_fault_ends_in_an_accident(how, fault, accident):
    episode, one, other = _first_junction_where_two_routes_meet(how)
    episode.traffic.try_route(one)
    episode.traffic.try_route(other)
    assert [grant.route for grant in episode.ground.held(form="signals")] == [one]
    with FAULTS[fault], pytest.raises(Accident, match=accident):
        episode.traffic.try_route(other)


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("how", "fault", "accident"),
    [
        (_only_at_a_diamond, "diamond-not-claimed", "missed conflict"),
        (_not_at_all_though_over_one_point, "lie-never-shared", "false refusal"),
    ],
)
def test_the_proof_notices_a_home_that_bars_too_little_or_too_much(how, fault, accident):
    episode, _, home = _first_junction_where_two_routes_meet(lambda a, b: b.kind == "reception" and how(a, b))
    episode.traffic.try_route(home)
    prove_what_it_bars(episode.masters, home)
    with FAULTS[fault], pytest.raises(Accident, match=accident):
        prove_what_it_bars(episode.masters, home)
