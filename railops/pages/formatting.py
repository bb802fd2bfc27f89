"""Template filters, available in every template."""

from collections.abc import Callable
from typing import Any

from django.urls import reverse
from django.utils.translation import get_language

from railops import clock, words
from railops.authorities.document import Document
from railops.authorities.form import Form
from railops.messages import capitalised, translated
from railops.pages.language import tr
from railops.register.models import Entry, PrivateNumber


def register_address(entry: Entry | PrivateNumber) -> str:
    """Where the entry stands in its day's register."""
    seq = entry.seq if isinstance(entry, Entry) else entry.entry_seq
    return f"{reverse('register', args=[entry.station.code])}?date={clock.book_time(entry.at).date()}#entry-{seq}"


def spoken(pn: int) -> str:
    """In the reader's language, and always in English too."""
    said = words.in_words(pn)
    return " · ".join(dict.fromkeys([translated(said), str.__str__(said)]))


def title_of(form: Form | Document) -> str:
    return form.title_hi if form.title_hi and get_language() == "hi" else form.title


FILTERS: dict[str, Callable[..., Any]] = {
    **{each.__name__: each for each in (tr, capitalised, register_address, spoken, title_of)},
    "hhmm": clock.hhmm,
    "day_and_time": clock.day_and_time,
    "book_date": lambda moment: clock.book_time(moment).date().isoformat(),
}
