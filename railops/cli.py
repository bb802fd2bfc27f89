"""The entry point of `railops` and `manage.py`."""

import io
import os
import sys

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, execute_from_command_line, get_commands, load_command_class


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "railops.settings"
    # Windows pipes default to a code page that cannot carry Hindi names.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        django.setup()
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    if sys.argv[1:] in ([], ["help"], ["-h"], ["--help"]):
        print(_overview())
        return
    from railops.management.django_commands import refuse_if_harmful  # its models can be imported only now

    try:
        refuse_if_harmful(sys.argv[1], sys.argv[2:])
    except CommandError as error:
        sys.exit(str(error))
    execute_from_command_line(["railops", *sys.argv[1:]])


def _overview() -> str:
    names = sorted(name for name, app in get_commands().items() if app == "railops")
    rows = (f"  {name:<18}{load_command_class('railops', name).help}" for name in names)
    return "\n".join(["usage: railops COMMAND [--help]", "", *rows])
