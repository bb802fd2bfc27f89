import re

import pytest
from django.template.loader import render_to_string

from railops.layout.checks import read_layout
from railops.pages.diagram_marks import Marks
from railops.pages.diagrams import diagram_of
from tests.layout.test_track_plan import junction
from tests.processes import ROOT
from tests.shift import TRAIN, layout_with

OVERLAPPING = """() => {
  const labels = [...document.querySelectorAll("svg text")].map((t) => [t.textContent, t.getBoundingClientRect()]);
  const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  return labels.flatMap(([one, a], n) =>
    labels.slice(n + 1).filter(([, b]) => meet(a, b)).map(([two]) => [one, two]));
}"""


def drawn(file, code, marks=None):
    layout = read_layout(file)
    return diagram_of(layout, next(each for each in layout.stations if each.code == code)).drawing(marks or Marks())


def test_lines_lie_level_and_in_the_order_of_the_plan():
    lines = drawn(layout_with(), "GT")["lines"]
    assert [name[0] for name, _, _ in sorted(lines, key=lambda line: line[2])] == list("54312")
    assert len({x for _, x, _ in lines}) == 1


def test_a_route_is_lit_over_its_own_point_ends_and_no_others():
    drawing = drawn(junction(), "JN", Marks(routes={"NORTH-2": "go"}))
    [(path, _)] = drawing["held"]
    assert {name for name, _, x, y in drawing["points"] if f"{x},{y}" in path.split()} == {
        "10",
        "13",
        "11B",
        "11A",
        "12A",
    }


def test_a_track_that_leaves_a_row_and_rejoins_it_is_not_hidden_behind_that_row():
    bypassed = junction(("19B, 17, buffer]", "19B, 17, 18, buffer]"), ("[17, buffer]", "[17, 18]"))
    assert len({spot.split(",")[1] for spot in drawn(bypassed, "JN")["rails"][-1].split()}) == 2


def test_only_the_home_that_has_failed_is_marked():
    signals = drawn(junction(), "JN", Marks(signals={("HOME", "WEST")}))["signals"]
    assert [failed for name, failed, *_ in signals if name == "Home"] == [False, True]


@pytest.mark.parametrize(("file", "code"), [(junction, "JN"), (layout_with, "GT"), (layout_with, "VLG")])
def test_no_label_overlaps_another_with_everything_marked(browser, file, code):
    points = dict.fromkeys(map(str, range(30)), "R++")
    marks = Marks(
        points=points, lines=dict.fromkeys("12345", ("T/510: GOODS 43", "go")), gates={"LC-12": ("NOT SHUT", "stop")}
    )
    styles = (ROOT / "railops/pages/static/railops/railops.css").read_text(encoding="utf-8")
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_content(
        f"<style>{styles}</style>" + render_to_string("parts/diagram.html", {"diagram": drawn(file(), code, marks)})
    )
    assert page.locator("svg text").count() > 10
    assert page.evaluate(OVERLAPPING) == []


def test_the_checklist_lights_the_route_that_it_would_authorise(shift, client):
    client.force_login(shift.user("gt.sm1"))
    page = client.get("/stations/GT/checklist/", {"train": TRAIN, "route": "CHZ-5"}).text
    assert page.count('<polyline class="held') == 1
    lies = dict(re.findall(r'<g class="point set">.*?>(\w+)</text>.*?>(\w+)</text>', page))
    assert lies == {"11A": "N", "11B": "N", "12": "R", "13": "R", "14": "R"}
