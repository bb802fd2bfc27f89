"""Template filters, available in every template."""

from django.template import Library
from django.urls import reverse

from railops import clock, words
from railops.register.models import Entry, PrivateNumber

register = Library()
register.filter("hhmm", clock.hhmm)
register.filter("day_and_time", clock.day_and_time)
register.filter("in_words", words.in_words)
register.filter("book_date", lambda moment: clock.book_time(moment).date().isoformat())


@register.filter
def register_address(entry: Entry | PrivateNumber) -> str:
    """Where the entry stands in its day's register."""
    seq = entry.seq if isinstance(entry, Entry) else entry.entry_seq
    return f"{reverse('register', args=[entry.station.code])}?date={clock.book_time(entry.at).date()}#entry-{seq}"
