"""What the benchmark rests on, at a small size and with nothing timed."""

import pytest

from railops.audit.datasets import DATASETS
from railops.audit.verify import verify
from railops.authorities.models import Authority
from railops.register.models import Entry
from tests.benchmark import filters
from tests.benchmark.desk import Desk
from tests.benchmark.history import History
from tests.benchmark.pages import BusyDesk


def test_a_generated_history_verifies_and_each_request_makes_its_pinned_number_of_queries(db):
    desk = Desk(History(trains=2).grow_to(2000).shift)
    filters.prepare()
    tally = verify()
    assert tally.entries == Entry.objects.count() >= 2000
    assert tally.authorities == Authority.objects.count() > 10
    requests = {"page": [Desk.page], "poll": [Desk.poll], "action": [Desk.action], "T/510": [Desk.t510]}
    requests |= {name: [Desk.query, f"{name}/"] for name in DATASETS}
    desk.queries(Desk.page)  # the layout is read once
    counts = {name: desk.queries(*request) for name, request in requests.items()}
    assert max(counts.pop(name) for name in DATASETS) <= 30  # however many rows a page has
    assert counts == {"page": 16, "poll": 4, "action": 15, "T/510": 14}
    verify()


@pytest.mark.parametrize("code", ["GT", "TRGJN"])
def test_a_busy_desk_makes_at_most_20_queries(db, tmp_path, code):
    desk = BusyDesk(None, tmp_path, code)
    desk.queries(BusyDesk.page)
    assert desk.queries(BusyDesk.page) <= 20
