import sys
from argparse import BooleanOptionalAction
from getpass import getpass
from typing import Any

from django.core.management import CommandError, CommandParser

from railops import words
from railops.management.base import RailOpsCommand, day_argument
from railops.staff.models import Role, Staff
from railops.staff.roster import save_staff


class Command(RailOpsCommand):
    help = "Add or change a member of staff, or list them all."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("user", nargs="?", help="leave out to list everyone")
        parser.add_argument("--name", help="as it is to stand in the register")
        parser.add_argument("--role", choices=Role.values)
        parser.add_argument("--stations", nargs="*", metavar="CODE", help="every station of their posting")
        parser.add_argument("--password", action="store_true", help="ask for a password, or read it from a pipe")
        parser.add_argument("--competent-until", type=day_argument, metavar="DATE")
        parser.add_argument("--in-charge", action=BooleanOptionalAction, help="signs the previous day's entries")
        parser.add_argument("--disable", dest="active", action="store_const", const=False)
        parser.add_argument("--enable", dest="active", action="store_const", const=True)

    def run(self, **options: Any) -> None:
        listed = list(Staff.objects.order_by("username"))
        if options["user"]:
            changes = {
                name: options[name] for name in ("name", "role", "stations", "active", "in_charge", "competent_until")
            }
            try:
                listed = [save_staff(options["user"], password=_password() if options["password"] else None, **changes)]
            except ValueError as error:
                raise CommandError(str(error)) from error
        for staff in listed:
            notes = [staff.name, staff.get_role_display(), words.listed(staff.postings.all()) or "no station"]
            notes += [] if staff.has_usable_password() else ["no password yet (--password)"]
            notes += [f"competent until {staff.competent_until}"] if staff.competent_until else []
            notes += ["in charge"] if staff.in_charge else []
            notes += [] if staff.is_active else ["disabled"]
            self.stdout.write(f"{staff.username}: {'; '.join(notes)}")


def _password() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass("Password: ")
    if password != getpass("Again: "):
        raise ValueError("The two passwords differ")
    return password
