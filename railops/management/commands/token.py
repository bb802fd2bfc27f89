from typing import Any

from django.core.management import CommandError, CommandParser

from railops.management.base import RailOpsCommand, find_staff
from railops.staff.models import ApiToken


class Command(RailOpsCommand):
    help = "Print a new API token for a member of staff."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("user")
        parser.add_argument("--revoke", action="store_true", help="end all of this user's tokens instead")

    def run(self, **options: Any) -> None:
        staff = find_staff(options["user"])
        if options["revoke"]:
            self.stdout.write(f"Revoked {staff.tokens.all().delete()[0]} tokens.")
        elif not staff.is_active:
            raise CommandError(f"{staff.username} is disabled")
        else:
            self.stdout.write(ApiToken.make(staff))
