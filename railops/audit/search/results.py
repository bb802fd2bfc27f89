"""The answer to a query, read only as far as it is wanted. Reading it writes nothing."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import reduce
from itertools import groupby, islice
from operator import itemgetter, or_
from typing import Any, Self

from django.db.models import F, OuterRef, Q, QuerySet, Subquery

from railops.audit.search import index
from railops.audit.search.period import Period
from railops.audit.search.reading import at_each, in_order
from railops.audit.search.terms import searchable_records
from railops.register.history import at_stations
from railops.register.models import Entry, Term

_PROBE = 50  # how many index rows of each term are read to tell which is the rarest
_AT_ONCE = 2_000  # records named in one query
_INSTANT = timedelta(microseconds=1)

Hit = tuple[int, int, int]  # an hour, a station, and a record's number there
Key = tuple[datetime, int]  # a record's moment and its primary key


def key_at(position: str, *, newest: bool = True) -> Key:
    """Reads what `position_of` wrote. A moment with no key sorts after all its records. Raises ValueError."""
    moment, _, pk = position.partition("#")
    if not (at := datetime.fromisoformat(moment)).tzinfo or not 1900 <= at.year <= 2999:
        raise ValueError(position)
    return at, int(pk or (0 if newest else 2**63))


@dataclass(frozen=True)
class SearchResults:
    """The records that match a query. It has as much of a QuerySet's interface as paging and exporting use."""

    dataset: str
    rows: QuerySet[Any]  # the whole dataset; it must have no join, for which PostgreSQL might read a whole table
    stations: list[int]
    terms: set[str]  # a record has every one
    period: Period = field(default_factory=Period)
    alternatives: tuple[Q, ...] = (Q(),)  # a record meets one; each has a database index of its own
    newest: bool = True
    start: Key | None = None  # of the last record of the page before
    gaps: list[index.Gap] | None = None  # if they have been read already

    def position_of(self, row: Any) -> str:
        """For a page's cursor. The moment alone is not enough, since both ends of a section write at the same one."""
        return f"{row.at}#{row.pk}"

    def order_by(self, *columns: str) -> Self:
        return replace(self, newest=columns[0].startswith("-"))

    def filter(self, at__lt: str = "", at__gt: str = "") -> Self:
        """What comes after a position, in the order that has been chosen. Raises ValueError."""
        moment, _ = start = key_at(at__lt or at__gt, newest=self.newest)
        period = self.period.narrowed(None, moment) if self.newest else self.period.narrowed(moment - _INSTANT, None)
        return replace(self, period=period, start=start)

    def __getitem__(self, part: slice) -> list[Any]:
        return self._load(list(islice(self._keys(part.stop), part.start, part.stop)))

    def __iter__(self) -> Iterator[Any]:
        return self.iterator(1000)

    def iterator(self, chunk_size: int) -> Iterator[Any]:
        keys = self._keys(chunk_size)
        while chunk := list(islice(keys, chunk_size)):
            yield from self._load(chunk)

    def count(self) -> int:
        return sum(1 for _ in self._keys(_AT_ONCE))

    def exists(self) -> bool:
        return any(self._keys(1))

    def _load(self, keys: list[Key]) -> list[Any]:
        rows = {row.pk: row for row in self.rows.filter(pk__in=[pk for _, pk in keys])}
        return [rows[pk] for _, pk in keys if pk in rows]

    def _keys(self, step: int) -> Iterator[Key]:
        if not (start := self.start):
            return self._all_keys(step)
        return (key for key in self._all_keys(step + 1) if (key < start if self.newest else key > start))

    def _all_keys(self, step: int) -> Iterator[Key]:
        if not self.terms:
            return self._by_columns(step)
        if not any(self.alternatives):
            return self._by_terms(step)
        # A status can change, so it is not indexed. But the search need only go back to the oldest record with it.
        for oldest, _ in replace(self, newest=False)._by_columns(1):
            return replace(self, period=self.period.narrowed(oldest - _INSTANT, None))._by_terms(step)
        return iter(())

    def _by_columns(self, step: int) -> Iterator[Key]:
        rows = self.rows.filter(self.period.as_condition()).order_by("at", "id").values_list("at", "id", "station")
        each = (in_order(rows.filter(one), self.stations, step, newest=self.newest) for one in self.alternatives)
        return ((at, pk) for at, pk, _ in heapq.merge(*each, reverse=self.newest))

    def _by_terms(self, step: int) -> Iterator[Key]:
        """The index knows only the hour, so the records of whole hours are put in order together."""
        # The gaps are read first: what is indexed meanwhile is then met twice, and not missed.
        recent = sorted(self._unindexed(), reverse=self.newest)
        hits: set[Hit] = set()
        for _, of_the_hour in groupby(heapq.merge(recent, self._indexed(step), reverse=self.newest), itemgetter(0)):
            hits.update(of_the_hour)
            if len(hits) >= step:
                yield from self._keys_of(hits)
                hits = set()
        yield from self._keys_of(hits)

    def _unindexed(self) -> Iterator[Hit]:
        """Matches among the entries that the index has not reached yet."""
        for station, after, until in index.stretches(index.gaps(self.stations) if self.gaps is None else self.gaps):
            for record in searchable_records(station, after, until):
                if record.dataset == self.dataset and self.terms <= record.terms and self.period.includes(record.at):
                    yield index.hour_of(record.at), station, record.number

    def _indexed(self, step: int) -> Iterator[Hit]:
        """Reads the rarest term's rows, and keeps of each the bits that every other term has too."""
        numbers = sorted(index.term_number(self.dataset, term) for term in self.terms)
        blocks = []
        for rarest, stations in self._rarest(numbers).items():
            same = Term.objects.filter(station=OuterRef("station"), hour=OuterRef("hour"), block=OuterRef("block"))
            common: Any = F("bits")
            for number in set(numbers) - {rarest}:
                common = common.bitand(Subquery(same.filter(term=number).values("bits")))
            rows = self._rows_of(rarest).annotate(common=common).filter(common__gt=0)
            blocks.append(
                in_order(rows.values_list("hour", "block", "station", "common"), stations, step, newest=self.newest)
            )
        for hour, block, station, bits in heapq.merge(*blocks, reverse=self.newest):
            while bits:
                yield hour, station, block * index.BLOCK + (bit := bits.bit_length() - 1)
                bits ^= 1 << bit

    def _rows_of(self, term: int) -> QuerySet[Term]:
        rows, (after, until) = Term.objects.filter(term=term).order_by("hour", "block"), self.period
        rows = rows.filter(hour__gte=index.hour_of(after)) if after else rows
        return rows.filter(hour__lte=index.hour_of(until)) if until else rows

    def _rarest(self, terms: list[int]) -> dict[int, list[int]]:
        """The stations at which each term is the rarest: the one whose first rows reach furthest in time."""
        if len(terms) == 1:
            return {terms[0]: self.stations}
        reach = {}
        for term in terms:
            rows = self._rows_of(term).values_list("station", "hour")
            for station, hour in at_each(
                rows.reverse() if self.newest else rows, self.stations, slice(_PROBE - 1, _PROBE)
            ):
                reach[term, station] = -hour if self.newest else hour
        rarest: dict[int, list[int]] = {}
        for station in self.stations:
            _, term = max((reach.get((term, station), float("inf")), term) for term in terms)
            rarest.setdefault(term, []).append(station)
        return rarest

    def _keys_of(self, hits: set[Hit]) -> list[Key]:
        keys: set[Key] = set()
        places = sorted((station, number) for _, station, number in hits)
        for start in range(0, len(places), _AT_ONCE):
            some = places[start : start + _AT_ONCE]
            if self.rows.model is Entry:
                each = (Q(station=one, seq__in=[seq for _, seq in own]) for one, own in groupby(some, itemgetter(0)))
                rows = Entry.objects.filter(reduce(or_, each))
            else:
                rows = at_stations(self.rows.filter(pk__in=[pk for _, pk in some]), self.stations)
            keys.update(rows.filter(reduce(or_, self.alternatives)).values_list("at", "id"))
        return sorted((key for key in keys if self.period.includes(key[0])), reverse=self.newest)
