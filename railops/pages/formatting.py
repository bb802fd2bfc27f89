"""Template filters, available in every template."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from django.urls import reverse
from django.utils.text import Truncator

from railops import clock, words
from railops.messages import capitalised, in_english, translated
from railops.pages.language import tr
from railops.register.models import Entry, PrivateNumber
from railops.vocabulary import direction_in_words


def register_address(entry: Entry | PrivateNumber) -> str:
    """Where the entry stands in its day's register."""
    seq = entry.seq if isinstance(entry, Entry) else entry.entry_seq
    return f"{reverse('register', args=[entry.station.code])}?date={clock.book_time(entry.at).date()}#entry-{seq}"


def upper(text: object) -> str:
    """As Jinja's, but a message is translated first."""
    return translated(str(text)).upper()


def truncatechars(text: object, length: int) -> str:
    """As Django's, but a message is translated first."""
    return _truncated(translated(str(text)), length)


@lru_cache(maxsize=4096)
def _truncated(text: str, length: int) -> str:
    return Truncator(text).chars(length, truncate="…")


FILTERS: dict[str, Callable[..., Any]] = {
    "tr": tr,
    "english": in_english,
    "capitalised": capitalised,
    "upper": upper,
    "truncatechars": truncatechars,
    "direction_in_words": direction_in_words,
    "register_address": register_address,
    "in_words": words.in_words,
    "hhmm": clock.hhmm,
    "day_and_time": clock.day_and_time,
    "book_date": lambda moment: clock.book_time(moment).date().isoformat(),
}
