"""The initials on one day's page of a register."""

from collections import Counter
from collections.abc import Iterable

from railops.messages import msg
from railops.register.models import Entry, Outcome


class Initials:
    def __init__(self) -> None:
        self._times_used: Counter[str] = Counter()
        self._given: dict[tuple[str, str], str] = {}  # the initials, by user name and full name

    def of(self, entries: Iterable[Entry]) -> str:
        """Of those who made these entries at this station. RailOps' own entries have no user, and get none."""
        own = (entry for entry in entries if entry.outcome != Outcome.RECEIVED and entry.username)
        return ", ".join(dict.fromkeys(map(self._of_author, own)))

    def legend(self) -> list[str]:
        """The line at the foot of the page that says whose initials are whose."""
        pairs = [f"{letters} = {name}" for (_, name), letters in self._given.items()]
        return [msg("Initials: {names}", names="; ".join(pairs))] if pairs else []

    def _of_author(self, entry: Entry) -> str:
        """`K. Rao, SM` is KR. A second person with the same letters is KR(2)."""
        if (person := (entry.username, entry.author)) not in self._given:
            name, _, _post = entry.author.partition(",")
            letters = "".join(word[0] for word in name.replace(".", " ").split()).upper() or entry.username
            self._times_used[letters] += 1
            count = self._times_used[letters]
            self._given[person] = letters if count == 1 else f"{letters}({count})"
        return self._given[person]
