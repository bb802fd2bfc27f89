from typing import Any

from django.conf import settings
from django.core.management import CommandError

from railops.audit.verify import Broken, verify
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Check that no record has been altered or removed."

    def run(self, **options: Any) -> None:
        try:
            tally = verify()
        except Broken as error:
            raise CommandError(f"The records are not whole: {error}") from error
        if not tally.stations:
            self.stdout.write(f"There are no records to verify. The data folder is {settings.DATA_DIR}.")
            return
        self.stdout.write(
            f"The records are whole: {tally.entries} entries, {tally.authorities} authorities and "
            f"{tally.private_numbers} private numbers at {tally.stations} stations."
        )
