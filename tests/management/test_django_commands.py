"""Django's own commands, on live records."""

import pytest
from django.core.management import CommandError, get_commands

from railops.layout.models import Railway
from railops.management import django_commands
from railops.management.django_commands import refuse_if_harmful
from railops.staff.roster import save_staff
from tests.processes import railops

HARMFUL = {
    "flush --noinput": "erases the registers",
    "loaddata rows.json": "no rule has checked",
    "dumpdata register": "unused private numbers",
    "createsuperuser": "railops staff",
    "changepassword gt.sm1": "railops staff",
    "axes_reset_username gt.sm1": "railops unlock",
    "testserver rows.json": "makes and destroys",
    "runserver": "no overdue alarm",
    "migrate register zero": "going back",
    "migrate --noinput register 0002": "going back",
    "migrate --fake": "differ from the tables",
    "migrate --fake-i": "differ from the tables",
    "migrate register --prune --check": "differ from the tables",
}


def check(line):
    name, *arguments = line.split()
    refuse_if_harmful(name, arguments)


def test_every_command_has_been_judged():
    theirs = {name for name, app in get_commands().items() if app != "railops"}
    assert theirs <= {*django_commands.HARMLESS, *django_commands.HARM, "migrate"}


def test_what_does_harm_is_refused_on_live_records_and_not_on_a_training_line(shift):
    for line in HARMFUL:
        check(line)
    Railway.objects.update(training=False)
    for line, why in HARMFUL.items():
        with pytest.raises(CommandError, match=f"is refused on live records .*{why}"):
            check(line)
    for line in ("migrate", "migrate sessions 0001", "migrate register zero --plan", "makemigrations --check", "seals"):
        check(line)


def test_records_are_live_from_the_first_member_of_staff_and_an_unknown_command_is_not_trusted(db, monkeypatch):
    monkeypatch.setattr(django_commands, "HARMLESS", set())
    check("clearsessions")
    save_staff("admin", name="Administrator", role="administrator")
    with pytest.raises(CommandError, match="not known to be harmless"):
        check("clearsessions")


def test_flush_at_the_shell_leaves_everything(tmp_path):
    railops("staff", "admin", "--name", "Administrator", "--role", "administrator", data=tmp_path)
    done = railops("flush", "--noinput", data=tmp_path)
    assert (done.returncode, done.stderr.startswith("`flush` is refused on live records")) == (1, True)
    assert "admin" in railops("staff", data=tmp_path).stdout
