"""The first page of every filter, on a history and on one ten times as long."""

from functools import partial

from django.test import Client

from railops.staff.models import ApiToken, Staff
from tests.benchmark import filters
from tests.benchmark.measuring import Ratio, by_turns, milliseconds

RETIMED = 8


def _pages(database, inspectors):
    """By inspector and name, a function that fetches it and gives its number of rows."""

    def fetch(client, path):
        with database.in_use():
            return len(client.get(f"/api/v1/{path}").json()["results"])

    with database.in_use():
        tokens = {name: ApiToken.make(Staff.objects.get(username=name)) for name in inspectors}
        clients = {name: Client(headers={"Authorization": f"Token {token}"}) for name, token in tokens.items()}
        paths = filters.requests()
    return {(who, name): partial(fetch, clients[who], path) for who in inspectors for name, path in paths.items()}


def measure(kind, short, long, quick):
    """All are timed twice, and the worst few many times more. A page with more rows on it cannot be compared."""
    few, many = (_pages(database, [*filters.INSPECTORS][: 1 if quick else None]) for database in (short, long))
    alike = [page for page in few if not (quick and "(much)" in page[1]) and few[page]() == many[page]()]

    def times(page, rounds):
        return by_turns(rounds, partial(milliseconds, many[page]), partial(milliseconds, few[page]))

    def at_a_glance(page):
        return min(milliseconds(many[page]) / milliseconds(few[page]) for _ in range(2))

    worst = {page: times(page, 15) for page in sorted(alike, key=at_a_glance)[-RETIMED:]}
    page = max(worst, key=lambda each: worst[each][0] / worst[each][1])
    work = f"Worst of {len(alike)} filtered pages at ten times the history ({page[1]}), {kind}"
    return Ratio(work, *worst[page], "ms", most=1.3)
