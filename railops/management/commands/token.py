from typing import Any

from django.core.management import CommandError, CommandParser

from railops.management.base import RailOpsCommand, find_staff
from railops.staff import changes
from railops.staff.models import ApiToken, ChangeKind


class Command(RailOpsCommand):
    help = "Print a new API token for a member of staff."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("user")
        parser.add_argument("--revoke", action="store_true", help="end all of this user's tokens instead")

    def run(self, **options: Any) -> None:
        staff = find_staff(options["user"])
        if options["revoke"]:
            self.stdout.write(f"Revoked {changes.revoke_tokens(changes.COMMAND_LINE, staff)} tokens.")
        elif not staff.is_active:
            raise CommandError(f"{staff.username} is disabled")
        else:
            changes.log(changes.COMMAND_LINE, staff, ChangeKind.TOKEN_MADE)
            self.stdout.write(ApiToken.make(staff))
