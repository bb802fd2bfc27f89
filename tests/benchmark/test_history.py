"""What the benchmark rests on, at a small size and with nothing timed."""

from railops.audit.datasets import DATASETS
from railops.audit.verify import verify
from railops.authorities.models import Authority
from railops.register.models import Entry
from tests.benchmark.desk import Desk
from tests.benchmark.history import History


def test_a_generated_history_verifies_and_each_request_makes_its_pinned_number_of_queries(db):
    desk = Desk(History(trains=2).grow_to(2000).shift)
    tally = verify()
    assert tally.entries == Entry.objects.count() >= 2000
    assert tally.authorities == Authority.objects.count() > 10
    requests = {"page": [Desk.page], "poll": [Desk.poll], "action": [Desk.action], "T/510": [Desk.t510]}
    requests |= {name: [Desk.query, f"{name}/"] for name in DATASETS}
    desk.queries(Desk.page)  # the layout is read once
    counts = {name: desk.queries(*request) for name, request in requests.items()}
    assert counts == dict.fromkeys(DATASETS, 9) | {"page": 20, "poll": 5, "action": 15, "T/510": 14}
    verify()
