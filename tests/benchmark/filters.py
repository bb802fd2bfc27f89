"""A request for every filter of every dataset, on a generated history."""

from urllib.parse import urlencode

from railops.audit.datasets import DATASETS
from railops.audit.search import index
from railops.register.models import PrivateNumber
from railops.staff.roster import save_staff

# Their user names. The second has only a station through which no train runs; the third has a busy one too.
INSPECTORS = {"inspector": None, "quiet.inspector": ["VLG"], "mixed.inspector": ["VLG", "BN"]}


def prepare():
    """Do what the worker would have done while the history grew, and appoint the inspectors."""
    index.catch_up()
    for username, stations in INSPECTORS.items():
        if stations:
            save_staff(username, name="Inspector", role="inspector", stations=stations)


def _values():
    """For each filter, a value that finds little or nothing and one that finds much."""
    given = {44, *PrivateNumber.objects.values_list("value", flat=True).distinct()}
    return {
        "station": ("VLG", "GT"),
        "train": ("BALLAST 9", "GOODS 0"),
        "date": ("2011-06-01", "2025-12-31"),
        **dict.fromkeys(("date_from", "since"), ("2027-01-01", "2011-06-01")),
        **dict.fromkeys(("date_to", "until"), ("2011-06-01", "2025-12-31")),
        "form": ("T/511", "T/510"),
        "staff": ("vlg.sm1", "gt.sm1"),
        "gate": ("LC-22", "LC-12"),
        "point": ("21", "14"),
        "pn": (min(set(range(10, 100)) - given), 44),
        "neighbour": ("RMNP", "BN"),
        "outcome": ("flagged", "accepted"),
        "text": ("train कोहरा", "train"),
        "status": ("cancelled", "completed"),
        "stage": ("replied", "open"),
        "check": ("overdue", "instant_gate_replies"),
    }


def queries():
    """Each as a name, a dataset and its filters: every filter alone, and with a station. The names are the same on
    every history, though a PN that was never drawn is not. A filter with no values above raises KeyError.
    """
    values = _values()
    yield "authorities by form and status (little)", "authorities", {"form": "T/510", "status": "issued"}
    for dataset in DATASETS.values():
        yield dataset.name, dataset.name, {}
        for name in dataset.filters.base_filters:
            for finds, value in zip(("little", "much"), values[name], strict=True):
                yield f"{dataset.name} by {name} ({finds})", dataset.name, {name: value}
                if name != "station":  # most of what finds much does so at GT, and finds nothing here
                    yield f"{dataset.name} at BN by {name} ({finds})", dataset.name, {"station": "BN", name: value}


def requests():
    """By name, each as an address under `/records/` or `/api/v1/`. Ask as each of `INSPECTORS`."""
    return {name: f"{dataset}/?{urlencode(query)}" for name, dataset, query in queries()}
