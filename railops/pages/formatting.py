"""Template filters, available in every template."""

from django.template import Library

from railops import clock, words

register = Library()
register.filter("hhmm", clock.hhmm)
register.filter("day_and_time", clock.day_and_time)
register.filter("in_words", words.in_words)
register.filter("book_date", lambda moment: clock.book_time(moment).date().isoformat())
