"""The manual agrees with the code, and leads nowhere that does not exist."""

import re
import tomllib

import pytest
from django.core.management import get_commands

from railops.authorities.models import Status
from railops.interlocking.passage import Stage
from railops.workflow.actions import ACTIONS
from tests.manual import generated, reason_codes
from tests.manual.pages import PAGES, ROOT, anchors, fenced, prose, read, section

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@each_page
def test_what_is_generated_is_up_to_date(page):
    assert generated.up_to_date(read(page)) == read(page), "run `make docs`"


def test_each_generated_part_has_one_place():
    placed = [found["name"] for page in PAGES for found in generated.BLOCK.finditer(read(page))]
    assert sorted(placed) == sorted(generated.blocks())


def test_reason_codes_are_found_in_an_actions_helpers_and_in_the_drills():
    assert reason_codes.of_action(ACTIONS["caught_up"]) == ["not_catching_up", "not_confirmed"]
    assert "point_not_secured" in reason_codes.of_action(ACTIONS["issue"])
    assert reason_codes.of_action(ACTIONS["diary_note"]) == []


def test_the_pictures_show_every_stage_of_a_passage_and_of_an_authority():
    drawn = [set(re.findall(r"--> (\w+)", picture)) for picture in fenced(read("docs/glossary.md"), "mermaid")]
    assert drawn == [set(Stage), set(Status.values)]


@each_page
def test_links_and_their_anchors_resolve(page):
    def resolves(link):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        return target.exists() and (not anchor or anchor in anchors(read(target)))

    links = re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', prose(read(page)))
    assert [link for link in links if not resolves(link)] == []


def test_the_readme_lists_every_page_and_every_image_is_shown():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in read("README.md")] == []
    manual = "".join(map(read, PAGES))
    assert [image.name for image in (ROOT / "docs/images").iterdir() if f"images/{image.name}" not in manual] == []


def test_python_files_that_are_named_exist():
    files = [
        f"/{file.relative_to(ROOT).as_posix()}" for top in ("railops", "tests") for file in ROOT.glob(f"{top}/**/*.py")
    ]
    named = {name for page in PAGES for name in re.findall(r"`([\w/]+\.py)`", prose(read(page)))}
    files.append("/railops/workflow/actions/watering.py")  # whoever follows docs/extending.md writes it
    assert [name for name in named if not any(file.endswith(f"/{name}") for file in files)] == []


def test_the_packages_are_listed_in_the_order_of_their_imports():
    layers = tomllib.loads(read("pyproject.toml"))["tool"]["importlinter"]["contracts"][0]["layers"]
    cells = re.findall(r"^\| (`.*?) \|", section(read("docs/architecture.md"), "Packages"), re.MULTILINE)
    assert [set(re.findall(r"\w+", cell)) for cell in cells] == [set(layer.split(" | ")) for layer in layers]


def test_every_command_and_variable_is_described():
    page = read("docs/running.md")
    commands = {name for name, app in get_commands().items() if app == "railops"}
    assert commands - set(re.findall(r"`([a-z-]+)[ `]", page)) == set()
    code = "".join(read(file) for file in (ROOT / "railops").rglob("*.py"))
    assert set(re.findall(r'"(RAILOPS_[A-Z_]+)"', code)) == set(re.findall(r"`(RAILOPS_[A-Z_]+)`", page))
