"""Saying why a listed route's points do not take a train where the route should go."""

from railops.layout import ways
from railops.layout.track_plan import SECTION_ENDS, Item, TrackPlan, point_of
from railops.layout.ways import BadRoute, Positions, Way
from railops.messages import join, msg
from railops.vocabulary import Position

# By the position that is needed, and the one that is listed.
_CORRECTIONS = {
    (Position.NORMAL, Position.REVERSE): msg("point {point} must be normal, not reverse"),
    (Position.REVERSE, Position.NORMAL): msg("point {point} must be reverse, not normal"),
    (Position.NORMAL, None): msg("point {point} must be normal, and is left out"),
    (Position.REVERSE, None): msg("point {point} must be reverse, and is left out"),
}


def why_it_misses(plan: TrackPlan, way: Way, goal: Item, listed: Positions) -> str:
    """Names each point that differs from the most similar way that does reach `goal`."""
    nearest = _most_similar_ways(plan, way, listed).get(goal)
    if nearest is None:
        return msg(
            "no track leads from '{start}' to '{goal}' without reversing or passing through another line",
            start=way.start.as_written,
            goal=goal.as_written,
        )
    corrections = (
        _CORRECTIONS[needed, listed.get(point)].filled(point=point)
        for point, needed in nearest.positions().items()
        if listed.get(point) != needed
    )
    return msg(
        "{corrections}. As listed, {outcome}", corrections=join("; ", corrections), outcome=_outcome(way, listed)
    )


def check_shunt_is_fully_listed(plan: TrackPlan, way: Way, listed: Positions) -> None:
    """A shunt within the station may stop short of any point, but must list every point up to its last."""
    if way.stopped_at is None:
        return
    if way.meets_a_point_set_against_it(listed):
        raise BadRoute(_outcome(way, listed))
    passed = way.positions()
    unreached = {point: position for point, position in listed.items() if point not in passed}
    for longer in _most_similar_ways(plan, way, listed).values():
        further_on = [point for point, position in longer.positions().items() if unreached.get(point) == position]
        if further_on and passed.items() <= longer.positions().items():
            raise BadRoute(
                msg(
                    "it goes on to point {point}, and leaves out point {left_out}",
                    point=further_on[0],
                    left_out=point_of(way.stopped_at.name),
                )
            )


def _most_similar_ways(plan: TrackPlan, way: Way, listed: Positions) -> dict[Item, Way]:
    return ways.best_ways(plan, way.start, way.direction, cost=ways.fewest_changes_to(listed))


def _outcome(way: Way, listed: Positions) -> str:
    if way.stopped_at and point_of(way.stopped_at.name) in listed:
        return msg("the train would meet {end} set against it", end=way.stopped_at)
    if way.stopped_at:
        return msg("the train would meet {end} not set", end=way.stopped_at)
    if way.end.kind in SECTION_ENDS:
        return msg("the train would go to the section end '{end}'", end=way.end.as_written)
    return msg("the train would go to {place}", place=way.end)
