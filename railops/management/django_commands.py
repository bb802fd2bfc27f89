"""The commands that Django and its apps bring with them, and which of those may be run on a railway's live records."""

from argparse import Namespace
from pathlib import Path

from django.core.management import CommandError, get_commands, load_command_class
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from railops.database import described
from railops.layout.models import Railway
from railops.staff.models import Staff

# Whoever opens `shell` or `dbshell` could open the database itself. The register's triggers and seals are for them.
HARMLESS = {
    *("axes_list_attempts", "check", "clearsessions", "collectstatic", "compilemessages", "createcachetable"),
    *("dbshell", "diffsettings", "findstatic", "generateschema", "inspectdb", "makemessages", "makemigrations"),
    *("optimizemigration", "sendtestemail", "shell", "showmigrations", "spectacular", "sqlflush", "sqlmigrate"),
    *("sqlsequencereset", "squashmigrations", "startapp", "startproject"),
}
_ERASES_SIGN_INS = "it erases the record of wrong passwords. Use `railops unlock USER`"
_MAKES_A_DATABASE = "it makes and destroys a database beside this one. Use `railops demo`, or `pytest`"
HARM = {
    "flush": "it erases the registers, which must be kept",
    "loaddata": "it writes rows that no rule has checked. Use `railops restore`, or an import",
    "dumpdata": "it prints the unused private numbers and the passwords' hashes. Use `railops backup` or `query`",
    "createsuperuser": "it passes by the roster's checks. Use `railops staff USER --role administrator`",
    "changepassword": "it passes by the roster and its log. Use `railops staff USER --password`",
    "remove_stale_contenttypes": "it deletes rows, and whatever refers to them",
    "runserver": "it raises no overdue alarm and makes no seal. Use `railops serve`",
    **dict.fromkeys(("test", "testserver"), _MAKES_A_DATABASE),
    **dict.fromkeys(("axes_reset", "axes_reset_ip", "axes_reset_ip_username", "axes_reset_username"), _ERASES_SIGN_INS),
    **dict.fromkeys(("axes_reset_logs", "axes_reset_failure_logs"), _ERASES_SIGN_INS),
}


def refuse_if_harmful(name: str, arguments: list[str]) -> None:
    """Raises CommandError. A command that a later Django adds is refused until it is listed as harmless."""
    app = get_commands().get(name, "railops")
    if app == "railops" or name in HARMLESS:
        return
    parser = load_command_class(app, name).create_parser("railops", name)
    options = parser.parse_args(arguments)  # which answers --help
    try:
        if name == "migrate":
            harm = _harm_of_migrating(options)
        else:
            harm = HARM.get(name, "it is not RailOps's own, and is not known to be harmless")
        if harm and _is_live():
            raise CommandError(f"`{name}` is refused on live records ({described()}): {harm}.")
    except DatabaseError as error:
        cause = str(error).partition("\n")[0]
        raise CommandError(f"`{name}` is refused, since {described()} may hold live records: {cause}") from error


def _harm_of_migrating(options: Namespace) -> str:
    if options.fake or options.fake_initial or options.prune:
        return "it would make the list of upgrades differ from the tables. Each command upgrades the database itself"
    if options.migration_name and not (options.plan or options.check_unapplied) and _goes_back(options):
        return "going back drops tables and columns, with the records in them. Restore a backup instead"
    return ""


def _goes_back(options: Namespace) -> bool:
    if options.migration_name == "zero":
        return True
    executor = MigrationExecutor(connection)
    named = [
        (app, name)
        for app, name in executor.loader.graph.nodes
        if app == options.app_label and name.startswith(options.migration_name)
    ]
    return any(backwards for _, backwards in executor.migration_plan(named))


def _is_live() -> bool:
    """It has staff or a layout, and is not a training line."""
    if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).exists():
        return False
    tables = connection.introspection.table_names()
    if Railway._meta.db_table in tables and (training := list(Railway.objects.values_list("training", flat=True))):
        return not all(training)
    return Staff._meta.db_table in tables and Staff.objects.exists()
