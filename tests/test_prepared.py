from datetime import timedelta

import pytest

from railops import clock
from railops.prepared import prepared
from railops.register.models import Entry


@prepared
def notes_between(station, first, last):
    return Entry.objects.filter(station=station, action="diary_note", at__gte=first, at__lte=last).order_by("seq")


def test_kept_sql_takes_new_moments_and_reads_new_rows(shift):
    station, start, hour = shift.station(), clock.now(), timedelta(hours=1)
    assert notes_between(station, start, start + 3 * hour) == []
    for note in ("One", "Two"):
        shift.wait(61)
        shift.do("GT", "diary_note", note=note)
    assert len(notes_between(station, start, start + 3 * hour)) == 2
    assert [entry.text[-3:] for entry in notes_between(station, start + 2 * hour, start + 3 * hour)] == ["Two"]
    assert notes_between(shift.station("BN"), start, start + 3 * hour) == []


def test_a_query_that_changes_its_moment_is_refused(db):
    with pytest.raises(AssertionError, match="has changed a moment"):
        prepared(lambda at: Entry.objects.filter(at__gte=at + timedelta(hours=1)))(clock.now())
