"""Paging and downloading a query, for the pages and the API alike."""

from contextlib import suppress
from dataclasses import replace
from io import BytesIO
from typing import Any

from django.db import OperationalError
from django.http import FileResponse, Http404, HttpResponseBase, StreamingHttpResponse
from rest_framework.exceptions import NotFound
from rest_framework.pagination import Cursor, CursorPagination
from rest_framework.request import Request

from railops import clock
from railops.audit.datasets import DATASETS, NEWEST_FIRST, BadQuery, Dataset
from railops.audit.exports import AT_ONCE, CONTENT_TYPES, csv_lines, export_title, write_export
from railops.audit.search import index
from railops.audit.search.results import SearchResults
from railops.jobs import work
from railops.jobs.models import Job, State
from railops.messages import msg
from railops.staff.models import Staff


class NewestFirst(CursorPagination):
    """A page starts from a moment, not from a count of rows, so the last is as quick as the first."""

    ordering = NEWEST_FIRST
    page_size = 100

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any] | None:
        """Raises BadQuery."""
        self.found: SearchResults = queryset
        return super().paginate_queryset(_with_index_caught_up(queryset), request, view)

    def _get_position_from_instance(self, instance: Any, ordering: Any) -> str:
        return self.found.position_of(instance)

    def decode_cursor(self, request: Request) -> Cursor | None:
        """Raises BadQuery."""
        try:
            cursor = super().decode_cursor(request)
            if cursor and cursor.position is not None:
                self.found.filter(str(cursor.position))
        except (NotFound, ValueError) as error:
            raise BadQuery([msg("That page of the results cannot be found. Search again.")]) from error
        return cursor


def _with_index_caught_up(found: SearchResults) -> Any:
    """A background job keeps the search index. If that is far behind, as after an upgrade, this request helps."""
    if not found.terms:
        return found
    gaps = index.gaps(found.stations)
    if (behind := sum(length - done for _, done, length in gaps)) <= index.LEFT_UNINDEXED:
        return replace(found, gaps=gaps)
    with suppress(OperationalError):  # a full disk makes a search slow, but does not stop it
        if not index.catch_up(found.stations):
            wait = msg(
                "The search index is being made, with {count} entries to go. Search again shortly.", count=behind
            )
            raise BadQuery([wait])
    return found


def dataset_named(name: str, kind: str = "csv") -> Dataset:
    if name not in DATASETS or kind not in AT_ONCE:
        raise Http404(msg("There is no such query or format."))
    return DATASETS[name]


def download(staff: Staff, dataset: Dataset, query: dict[str, str], kind: str) -> HttpResponseBase | None:
    """The file, or None if it is large enough to be made in the background. Raises BadQuery."""
    rows, name = dataset.find(staff, query), f"{dataset.name}-{clock.today()}.{kind}"
    if (limit := AT_ONCE[kind]) is None:
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}  # English only
        return StreamingHttpResponse(csv_lines(dataset, rows.iterator(1000)), CONTENT_TYPES[kind], headers=headers)
    if len(few := rows[: limit + 1]) > limit:
        return None
    file = BytesIO()
    write_export(file, dataset, few, kind, export_title(dataset, query))
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=name, content_type=CONTENT_TYPES[kind])


def finished_file(staff: Staff, pk: int) -> FileResponse:
    job = Job.objects.filter(pk=pk, owner=staff, state=State.DONE).first()
    if job is None or not work.file_of(job).exists():
        raise Http404(msg("That file is not ready, or has been cleared away."))
    kind, subject = job.arguments["format"], job.arguments.get("dataset") or f"bundle-{job.arguments['station']}"
    name = f"{subject}-{clock.book_time(job.made_at).date()}.{kind}"
    return FileResponse(
        work.file_of(job).open("rb"), as_attachment=True, filename=name, content_type=CONTENT_TYPES[kind]
    )
