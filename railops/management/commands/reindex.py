from typing import Any

from django.core.management import CommandError

from railops import words
from railops.audit.search import index
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Check the search index against the registers, and add what it lacks."

    def run(self, **options: Any) -> None:
        if wanting := index.mend():
            places = words.listed(f"{rows} rows at {code}" for code, rows in wanting.items())
            raise CommandError(f"The search index lacked {places}, so queries could miss records. It is now complete.")
        self.stdout.write("The search index is complete.")
