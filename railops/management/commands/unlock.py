from typing import Any

from axes.handlers.proxy import AxesProxyHandler
from django.core.management import CommandParser

from railops.management.base import RailOpsCommand, find_staff


class Command(RailOpsCommand):
    help = "Let someone who is locked out by wrong passwords try again now."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("user")

    def run(self, **options: Any) -> None:
        username = find_staff(options["user"]).username
        AxesProxyHandler.reset_attempts(username=username)
        self.stdout.write(f"{username} can sign in.")
