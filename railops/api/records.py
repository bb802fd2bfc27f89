"""The inspector's queries and exports."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer
from rest_framework.views import APIView

from railops.api import serializers
from railops.api.views import AnyAccept, caller
from railops.audit.datasets import DATASETS, BadQuery, Dataset
from railops.jobs import queue
from railops.jobs.models import Job
from railops.pages.records import NewestFirst, dataset_named, download, finished_file

_SERIALIZERS: dict[str, type[BaseSerializer[Any]]] = {
    "entries": serializers.EntrySerializer,
    "authorities": serializers.AuthoritySerializer,
    "refusals": serializers.EntrySerializer,
    "private-numbers": serializers.PrivateNumberSerializer,
    "gate-exchanges": serializers.GateExchangeSerializer,
    "failures": serializers.EntrySerializer,
    "restrictions": serializers.EntrySerializer,
    "findings": serializers.FindingSerializer,
}
_FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}


def _list_of(dataset: Dataset) -> type[generics.ListAPIView[Any]]:
    class Records(generics.ListAPIView[Any]):
        __doc__ = f"{dataset.title} at the caller's stations, latest first."

        serializer_class = _SERIALIZERS[dataset.name]
        pagination_class = NewestFirst
        filterset_class = dataset.filters  # for the schema

        def get_queryset(self) -> QuerySet[Any]:
            return dataset.everything().none()

        def filter_queryset(self, queryset: QuerySet[Any]) -> Any:
            return dataset.find(caller(self.request), self.request.query_params)

    return Records


LISTS = {name: _list_of(dataset) for name, dataset in DATASETS.items()}


class Export(APIView):
    """A query as `csv`, `xlsx` or `pdf`, with the filters of its list."""

    content_negotiation_class = AnyAccept

    @extend_schema(operation_id="export_now", responses=_FILE)
    def get(self, request: Request, dataset: str, kind: str) -> HttpResponseBase:
        if file := download(caller(request), dataset_named(dataset, kind), request.query_params.dict(), kind):
            return file
        raise BadQuery(["This is too large to make at once. POST to the same address, and follow its progress."])

    @extend_schema(operation_id="export_later", request=None, responses={202: serializers.JobSerializer})
    def post(self, request: Request, dataset: str, kind: str) -> Response:
        job = queue.order_export(caller(request), dataset_named(dataset, kind), request.query_params.dict(), kind)
        return Response(serializers.JobSerializer(job).data, 202)


class ExportProgress(generics.RetrieveAPIView[Job]):
    serializer_class = serializers.JobSerializer
    queryset = Job.objects.none()
    lookup_field = "id"

    def get_queryset(self) -> QuerySet[Job]:
        return caller(self.request).jobs.all()


class ExportFile(APIView):
    content_negotiation_class = AnyAccept

    @extend_schema(responses=_FILE)
    def get(self, request: Request, id: int) -> HttpResponseBase:
        return finished_file(caller(request), id)
