"""The worked examples of adding an action and a form, followed from the manual's own blocks of code."""

import json
import re
import shlex
import shutil

import yaml
from babel.messages.pofile import read_po, write_po

from tests.manual.pages import ROOT, fenced, read, section
from tests.processes import railops

# As manage.py, but it copies the test run's empty database in place of migrating one.
MANAGE = """
import sys
from pathlib import Path
sys.path.append({root!r})
from railops.cli import main
from tests.migrated import migrate_once
migrate_once(Path({shared!r}))
main()
"""
PAGE_IN_HINDI = """
from django.test import Client
from railops.staff.models import Staff
client = Client(headers={{"Host": "localhost", "Accept-Language": "hi"}})
client.force_login(Staff.objects.get(username="gt.sm1"))
for address in {addresses}:
    print(client.get(address).text)
"""


def succeeds(*arguments, **options):
    done = railops(*arguments, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def play(drill, data, **options):
    """Gives each step's answer, and leaves the records in `data`."""
    lines = succeeds("drill", drill, "--json", "--keep", data, data=data.with_name("unused"), **options)
    return [json.loads(line) for line in lines.splitlines()]


def pages_in_hindi(*addresses, **options):
    return succeeds("shell", "--no-imports", "-c", PAGE_IN_HINDI.format(addresses=addresses), **options)


def catalog_in(file):
    with file.open("rb") as opened:
        return read_po(opened)


def apply_diff(diff, file):
    """Each `+` line goes after the unchanged line above it, in the one place that has that line."""
    lines = read(file).splitlines()
    for line in diff.splitlines():
        if line.startswith(" "):
            assert lines.count(line[1:]) == 1, line
            place = lines.index(line[1:])
        elif line.startswith("+"):
            lines.insert(place := place + 1, line[1:])
    file.write_text("\n".join([*lines, ""]), encoding="utf-8")


def test_adding_an_action(tmp_path, settings):
    example = section(read("docs/extending.md"), "Example: adding an action")
    [module], [diff], [hindi], [drill] = (fenced(example, kind) for kind in ("python", "diff", "po", "yaml"))
    [translate] = re.findall(r"^\.venv/bin/railops (translate .+)$", example, re.MULTILINE)
    checkout = tmp_path / "checkout"
    for folder in ("railops", "templates", "forms_catalog"):
        shutil.copytree(ROOT / folder, checkout / folder)
    (checkout / "manage.py").write_text(
        MANAGE.format(root=str(ROOT), shared=str(settings.SHARED_DIR)), encoding="utf-8"
    )
    in_the_copy = {"program": [checkout / "manage.py"], "afresh": True}

    [module_file] = re.findall(r"Save this as `(\S+\.py)`", example)
    (checkout / module_file).write_text(module, encoding="utf-8")
    apply_diff(diff, checkout / "railops/workflow/actions/__init__.py")

    command, po_file = shlex.split(translate)
    succeeds(command, checkout / po_file, data=tmp_path / "unused", **in_the_copy)
    (tmp_path / "typed.po").write_text(hindi, encoding="utf-8")
    typed = {entry.id: entry.string for entry in catalog_in(tmp_path / "typed.po") if entry.id}
    catalog = catalog_in(checkout / po_file)
    to_fill_in = {entry.id for entry in catalog if module_file in dict(entry.locations) and not entry.string}
    assert to_fill_in == typed.keys()
    for english, translation in typed.items():
        catalog[english].string = translation
    with (checkout / po_file).open("wb") as file:
        write_po(file, catalog)

    (checkout / "drill.yaml").write_text(drill, encoding="utf-8")
    answers = play(checkout / "drill.yaml", tmp_path / "data", **in_the_copy)
    assert [answer["outcome"] for answer in answers] == ["refused", "accepted", "accepted"]

    shown = pages_in_hindi(
        "/stations/GT/actions/allow_watering/", "/records/entries/", data=tmp_path / "data", **in_the_copy
    )
    for translation in typed.values():
        assert translation.format(train="57651", line="3", supervisor="Carriage Fitter") in shown


def test_adding_a_form(tmp_path):
    blocks = fenced(section(read("docs/forms.md"), "Example: adding a form"), "yaml")
    [form] = (block for block in blocks if "form" in yaml.safe_load(block))
    [drill] = (yaml.safe_load(block) for block in blocks if "steps" in yaml.safe_load(block))
    (tmp_path / "forms").mkdir()
    (tmp_path / "forms/added.yaml").write_text(form, encoding="utf-8")
    (tmp_path / "drill.yaml").write_text(json.dumps(drill | {"layout": str(ROOT / drill["layout"])}), encoding="utf-8")
    with_the_form = {"RAILOPS_FORMS": str(tmp_path / "forms")}

    answers = play(tmp_path / "drill.yaml", tmp_path / "data", **with_the_form)
    issues = [answer for step, answer in zip(drill["steps"], answers, strict=True) if step["action"] == "issue"]
    assert (issues[0]["outcome"], issues[-1]["outcome"]) == ("refused", "accepted")
    written = yaml.safe_load(form)
    assert issues[-1]["form"] == written["form"]

    address = f"/stations/GT/authorities/{issues[-1]['authority']}/"
    title_in_hindi = written["translations"]["hi"][written["title"]]
    assert title_in_hindi in pages_in_hindi(address, data=tmp_path / "data", **with_the_form)
