"""The initials on one day's page of a register."""

from collections.abc import Iterable

from railops.messages import msg
from railops.register.models import Entry, Outcome


class Initials:
    def __init__(self) -> None:
        self._given: dict[tuple[str, str], str] = {}  # by user name and name

    def of(self, entries: Iterable[Entry]) -> str:
        """Of those who made these entries at this station. RailOps' own entries have no user, and get none."""
        own = (entry for entry in entries if entry.outcome != Outcome.RECEIVED and entry.username)
        return ", ".join(dict.fromkeys(map(self._of_author, own)))

    def key(self) -> list[str]:
        pairs = [f"{letters} = {name}" for (_, name), letters in self._given.items()]
        return [msg("Initials: {pairs}", pairs="; ".join(pairs))] if pairs else []

    def _of_author(self, entry: Entry) -> str:
        """What follows a comma is a post, not a name. The second person with the same letters gets a number."""
        if (person := (entry.username, entry.author)) not in self._given:
            words = entry.author.split(",")[0].replace(".", " ").split()
            letters = "".join(word[0] for word in words).upper() or entry.username
            alike = sum(given.split("(")[0] == letters for given in self._given.values())
            self._given[person] = f"{letters}({alike + 1})" if alike else letters
        return self._given[person]
