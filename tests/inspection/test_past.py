"""At each step of a drill, the past view of that moment says what the desk's own state did."""

from pathlib import Path

import pytest

from railops.audit.past import state_at
from railops.drills import runner
from railops.drills.script import Drill
from railops.interlocking.permissions import holders
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.workflow.reading import Reading
from railops.workflow.standing import on_the_lines, open_in_section

SCRIPTS = Path(__file__).parents[1] / "drills" / "scripts"
CATCHING_UP = "trains worked on paper have yet to be written up"
# Each changes something that no entry keeps a picture of.
DRILLS = (
    *("authority-t510-wrong-line", "block-single-line-shunt", "gate-not-answering", "taken-back-lifting"),
    *("interlock-further-route-disconnected", "late-entry-holds-put-back-home", "put-back-starter-holds-gates"),
    *("paper-token-count", "interlock-stuck-off-route-broken"),
)


def live(state, code):
    sides = state.stations[code].sides.values()
    matters = {
        side.section: {
            *open_in_section(state, side),
            *(
                f"{held.paper} of {held.station} holds {track} for train {held.train}"
                for track in side.tracks()
                for held in holders(state, track)
                if held.paper
            ),
            *([CATCHING_UP] if state.catching_up & {code, side.neighbour} else []),
        }
        or {"line closed"}
        for side in sides
    }
    lines = {said for said in on_the_lines(state, code) if not said.endswith("out of order")}
    return matters | {
        "Lines": lines or {"nothing on record"},
        "gear": {defect.gear for defect in state.defects if defect.station == code},
        "restrictions": {each.id for each in state.restrictions if each.section in matters},
    }


def past(station, moment):
    groups = state_at(station, moment).groups
    matters = {known.name: set(known.state) for known in (*groups["Sections"], *groups["Lines"])}
    restrictions = (known for known in groups.get("Restrictions in force", ()) if known.name in matters)
    return matters | {
        "gear": {known.name for known in groups.get("Gear out of order", ()) if " at " not in known.name},
        "restrictions": {known.entry.details["caution"]["restriction"] for known in restrictions},
    }


@pytest.fixture(scope="module")
def stage():
    return runner.Stage()


@pytest.mark.parametrize("name", DRILLS)
def test_a_past_moment_is_what_the_desk_held(name, stage, db):
    drill = Drill.open(SCRIPTS / f"{name}.yaml")
    with stage.set_for(drill):
        stations = Station.objects.filter(code__in={step.station for step in drill.script.steps})
        then = [
            (played.number, played.at, station, live(Reading(yard_of(station), played.at).state, station.code))
            for played in runner.play(drill)
            if played.answer.done
            for station in stations
        ]
        for number, moment, station, held in then:
            assert past(station, moment) == held, (number, station)


def test_obstruction_danger_shows_on_every_line_between_the_two_stations(stage, db):
    drill = Drill.open(SCRIPTS / "third-line.yaml")
    with stage.set_for(drill):
        signalled = next(played for played in runner.play(drill) if played.step.action == "obstruction_danger")
        sections = state_at(Station.objects.get(code="W"), signalled.at).groups["Sections"]
        assert ["A tree is down" in " ".join(known.state) for known in sections] == [True, True]
