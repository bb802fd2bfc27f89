"""The endpoints: parse, call, show."""

from typing import cast

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from railops.api.serializers import AuthoritySerializer, StationSerializer
from railops.authorities.models import Authority
from railops.layout.models import Station
from railops.pages.access import readable_authority
from railops.pages.pdf import authority_response
from railops.register.models import Duty
from railops.staff.models import Staff
from railops.workflow.engine import perform


def caller(request: Request) -> Staff:
    return cast(Staff, request.user)


class ActionView(APIView):
    schema = None  # each action gets a path of its own in railops.api.schema
    dry_run = False

    def post(self, request: Request, code: str, action: str) -> Response:
        key = request.headers.get("Idempotency-Key", "")
        body = request.data if request.stream else {}
        answer = perform(caller(request), code, action, body, key=key, dry_run=self.dry_run)
        return Response(answer.as_json(), answer.http_status)


class Stations(generics.ListAPIView[Station]):
    """The stations that the caller may read."""

    serializer_class = StationSerializer
    queryset = Station.objects.none()

    def get_queryset(self) -> QuerySet[Station]:
        return caller(self.request).stations()


class OneAuthority(generics.RetrieveAPIView[Authority]):
    """One authority, with what it rested on."""

    serializer_class = AuthoritySerializer

    def get_object(self) -> Authority:
        return readable_authority(caller(self.request), self.kwargs["id"])


class AnyAccept(DefaultContentNegotiation):
    """The paper is a PDF and an error is JSON, whatever the client says that it accepts."""

    def get_accept_list(self, request: Request) -> list[str]:
        return ["*/*"]


class Paper(APIView):
    """Both copies as a PDF.

    For the station master on duty each fetch is a print: it is logged, and all after the first are marked
    as reprints. Anyone else who may read the station's records gets a marked copy.
    """

    http_method_names = ["get"]  # a HEAD must not count as a print
    content_negotiation_class = AnyAccept

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: int) -> HttpResponse:
        staff = caller(request)
        authority = readable_authority(staff, id)
        number = None
        if Duty.objects.filter(station=authority.station, staff=staff).exists():
            answer = perform(staff, authority.station.code, "print_authority", {"authority": authority.pk})
            number = answer.gives.get("print")
            authority.refresh_from_db()
        return authority_response(request, authority, number)
