"""Template filters, available in every template."""

from django.template import Library
from django.template.defaultfilters import stringfilter
from django.urls import reverse
from django.utils.translation import get_language

from railops import clock, words
from railops.authorities.document import Document
from railops.authorities.form import Form
from railops.pages import phrases
from railops.register.models import Entry, PrivateNumber

register = Library()
register.filter("hhmm", clock.hhmm)
register.filter("day_and_time", clock.day_and_time)
register.filter("book_date", lambda moment: clock.book_time(moment).date().isoformat())


@register.filter
def register_address(entry: Entry | PrivateNumber) -> str:
    """Where the entry stands in its day's register."""
    seq = entry.seq if isinstance(entry, Entry) else entry.entry_seq
    return f"{reverse('register', args=[entry.station.code])}?date={clock.book_time(entry.at).date()}#entry-{seq}"


@register.filter(is_safe=True)
@stringfilter
def tr(text: str) -> str:
    return phrases.tr(text)


@register.filter
def told(entry: Entry) -> str:
    """An entry's text for its own desk. What a station master wrote freely is never translated."""
    return entry.text if entry.action == "diary_note" or "wording" in entry.details else phrases.tr(entry.text)


@register.filter
def spoken(pn: int) -> str:
    english = words.in_words(pn)
    return f"{phrases.in_hindi(f'PN {pn} in words')} · {english}" if get_language() == "hi" else english


@register.filter
def title_of(form: Form | Document) -> str:
    return form.title_hi if form.title_hi and get_language() == "hi" else form.title
