import pytest
from django.db.models import Q

from railops.layout.models import Station
from railops.prepared import Prepared
from railops.register.models import Entry


def test_a_prepared_query_gives_what_the_plain_one_does(shift):
    def query(stations, action):
        found = Entry.objects.filter(Q(station__in=stations), Q(action=action) | Q(text=action), outcome="accepted")
        return found.select_related("station").order_by("pk")

    def described(entries):
        return [(entry.station.code, entry.at, entry.details) for entry in entries]

    prepared, (gt, bn, vlg) = Prepared(query), map(shift.station, ("GT", "BN", "VLG"))
    for stations, action, rows in [
        ([gt], "take_charge", 1),
        ([bn], "supply_pn_sheet", 2),
        ([vlg, gt], "take_charge", 2),
        ([gt, gt], "take_charge", 1),
        ([], "take_charge", 0),
        ([gt], "' OR 1=1 --", 0),
    ]:
        assert described(found := prepared(stations, action)) == described(query(stations, action))
        assert len(found) == rows


def test_an_argument_that_is_altered_on_its_way_is_refused(db):
    with pytest.raises(TypeError, match="does not reach"):
        Prepared(lambda code: Station.objects.filter(code__startswith=code))("GT")
