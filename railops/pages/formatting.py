"""Template filters, available in every template."""

from collections.abc import Callable
from typing import Any

from django.urls import reverse
from django.utils.translation import get_language
from jinja2 import pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from railops import clock, words
from railops.authorities.document import Document
from railops.authorities.form import Form
from railops.pages import phrases
from railops.register.models import Entry, PrivateNumber


def register_address(entry: Entry | PrivateNumber) -> str:
    """Where the entry stands in its day's register."""
    seq = entry.seq if isinstance(entry, Entry) else entry.entry_seq
    return f"{reverse('register', args=[entry.station.code])}?date={clock.book_time(entry.at).date()}#entry-{seq}"


@pass_context  # or Jinja would translate a fixed text once, for all readers
def tr(context: Context, text: object) -> str:
    said = phrases.in_hindi(str(text)) if (context.get("language") or get_language()) == "hi" else str(text)
    return Markup(said) if isinstance(text, Markup) else said


def told(entry: Entry) -> str:
    """An entry's text for its own desk. What a station master wrote freely is never translated."""
    return entry.text if entry.action == "diary_note" or "wording" in entry.details else phrases.tr(entry.text)


def spoken(pn: int) -> str:
    english = words.in_words(pn)
    return f"{phrases.in_hindi(f'PN {pn} in words')} · {english}" if get_language() == "hi" else english


def title_of(form: Form | Document) -> str:
    return form.title_hi if form.title_hi and get_language() == "hi" else form.title


FILTERS: dict[str, Callable[..., Any]] = {
    **{each.__name__: each for each in (tr, register_address, told, spoken, title_of)},
    "hhmm": clock.hhmm,
    "day_and_time": clock.day_and_time,
    "book_date": lambda moment: clock.book_time(moment).date().isoformat(),
}
