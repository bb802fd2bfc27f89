"""Getting a database ready, saying why it has failed, and working in one other than the live one."""

import errno
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from django.core.management import call_command
from django.db import (
    DEFAULT_DB_ALIAS,
    DatabaseError,
    InterfaceError,
    OperationalError,
    connection,
    connections,
    transaction,
)
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.executor import MigrationExecutor

from railops import folders
from railops.files.text import BadFile
from railops.messages import msg

Thing = TypeVar("Thing")

ROWS_IN_A_TURN = 400
_UPGRADE_LOCK = int.from_bytes(b"railops")
_NO_ROOM = "disk_full", msg("The server's disk is full, or cannot be written")


def described() -> str:
    """Which database this is, without its password."""
    named = connection.settings_dict
    if connection.vendor == "sqlite":
        return str(named["NAME"])
    return f"{named['NAME']} at {named['HOST'] or 'this machine'}:{named['PORT'] or 5432}"  # English only


def make_ready(*, in_any_encoding: bool = False) -> None:
    """Create the database or bring it up to date, so that nobody has to run `migrate`."""
    if connection.vendor == "sqlite" and connection.settings_dict["NAME"] != ":memory:":
        folders.make_private(Path(connection.settings_dict["NAME"]).parent)
    if not in_any_encoding and (encoding := _encoding()) not in ("UTF8", "UTF-8"):
        raise DatabaseError(
            f"it is in {encoding}, and RailOps needs one in UTF8. "  # English only
            "`backup` and `restore` move any records"
        )
    with _one_at_a_time():
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def _encoding() -> str:
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA encoding" if connection.vendor == "sqlite" else "SHOW server_encoding")
        name = cursor.fetchone()[0]
    return name.decode() if isinstance(name, bytes) else str(name)


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """A division's processes start together, and only one of them may upgrade its database."""
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_UPGRADE_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_UPGRADE_LOCK])


def in_short_turns(
    things: Iterable[Thing], write: Callable[[list[Thing]], None], weight: Callable[[Thing], int]
) -> None:
    """Write many things, a few to each transaction. `weight` says about how many rows one of them makes.

    SQLite has one writer at a time, so after each transaction the desks get as long to themselves.
    """
    turns: list[list[Thing]] = []
    room = 0
    for thing in things:
        if room <= 0:
            turns.append([])
            room = ROWS_IN_A_TURN
        turns[-1].append(thing)
        room -= weight(thing)
    held = 0.0
    for turn in turns:
        time.sleep(held if connection.vendor == "sqlite" else 0)
        with transaction.atomic():
            began = time.monotonic()
            write(turn)
        held = time.monotonic() - began


@contextmanager
def may_stop_part_way(file_name: str) -> Iterator[None]:
    """For an import that writes `in_short_turns`. If a turn fails, BadFile says that the earlier ones may stand."""
    try:
        yield
    except (ValueError, OperationalError) as error:
        fault = msg("{file}: was stopped, and may be partly imported. Import it again. ({cause})")
        raise BadFile(fault.filled(file=file_name, cause=error)) from error


def why_unavailable(error: BaseException | None) -> tuple[str, str] | None:
    """A reason code and a message, if `error` is the database's or the disk's and not a fault of ours."""
    if isinstance(error, OSError):
        return _NO_ROOM if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) else None
    if not isinstance(error, OperationalError | InterfaceError):
        return None
    name = getattr(error.__cause__, "sqlite_errorname", "") or getattr(error.__cause__, "sqlstate", "") or ""
    if name.startswith(("SQLITE_FULL", "SQLITE_IOERR", "53100", "58030")):
        return _NO_ROOM
    return "database_unavailable", msg("The database is busy or does not answer")


@contextmanager
def _opened(file: Path | str, alias: str) -> Iterator[BaseDatabaseWrapper]:
    wanted = {DEFAULT_DB_ALIAS: folders.sqlite_settings(file) | {"CONN_MAX_AGE": None}}
    connections.settings[alias] = connections.configure_settings(wanted)[DEFAULT_DB_ALIAS]
    opened = connections[alias] = connections.create_connection(alias)
    try:
        yield opened
    finally:
        if opened.connection:
            opened.connection.close()  # Django's own close() leaves a database in memory open


@contextmanager
def sqlite_database(file: Path | str) -> Iterator[BaseDatabaseWrapper]:
    """Send every query, from this thread and from new ones, to `file`."""
    live_settings, live = connections.settings[DEFAULT_DB_ALIAS], connections[DEFAULT_DB_ALIAS]
    try:
        with _opened(file, DEFAULT_DB_ALIAS) as opened:
            yield opened
    finally:
        connections.settings[DEFAULT_DB_ALIAS], connections[DEFAULT_DB_ALIAS] = live_settings, live


@contextmanager
def beside(file: Path) -> Iterator[str]:
    """Open `file` as well as the live database. Gives its alias."""
    alias = "beside"
    try:
        with _opened(file, alias):
            yield alias
    finally:
        del connections[alias], connections.settings[alias]
