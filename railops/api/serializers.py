"""The shapes of what the API answers."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from railops.authorities.models import Authority
from railops.findings.models import Finding
from railops.jobs.models import Job
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.register.models import Duty, Entry, PrivateNumber


class ReasonSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    subject = serializers.CharField(allow_blank=True)
    rule = serializers.CharField(allow_blank=True)
    message = serializers.CharField()


class EvidenceSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    subject = serializers.CharField()
    detail = serializers.CharField()
    by = serializers.CharField(allow_blank=True)
    at = serializers.DateTimeField(allow_null=True)
    entry = serializers.IntegerField(allow_null=True)
    pn_given = serializers.IntegerField(allow_null=True)
    pn_received = serializers.IntegerField(allow_null=True)


class AuthoritySerializer(serializers.ModelSerializer[Authority]):
    station = serializers.CharField(source="station.code")
    entry = serializers.IntegerField(source="entry_seq")
    also_routes = serializers.ListField(child=serializers.CharField())
    particulars = serializers.DictField(source="document.terms.given")
    evidence = EvidenceSerializer(source="document.evidence", many=True)

    foil = serializers.CharField(source="document.foil")

    class Meta:
        model = Authority
        fields = (
            *("id", "station", "form", "serial", "train", "route", "also_routes", "line", "particulars"),
            *("status", "issued_at", "issued_by", "entry", "delivered_at", "delivered_to", "closed_at"),
            *("closing_note", "handwritten", "prints", "foil", "evidence"),
        )


class EntrySerializer(serializers.ModelSerializer[Entry]):
    station = serializers.CharField(source="station.code")
    struck_by = serializers.IntegerField(allow_null=True)
    reasons = serializers.SerializerMethodField()

    class Meta:
        model = Entry
        fields = (
            *(
                "station",
                "seq",
                "at",
                "written_at",
                "username",
                "author",
                "action",
                "outcome",
                "ink",
                "train",
                "neighbour",
            ),
            *("subject", "pn", "authority", "corrects", "struck_by", "text", "reasons", "hash"),
        )

    @extend_schema_field(ReasonSerializer(many=True))
    def get_reasons(self, entry: Entry) -> Any:
        return entry.details.get("reasons", [])


class GateExchangeSerializer(EntrySerializer):
    pn_given = serializers.IntegerField(source="details.pn_given", allow_null=True, default=None)
    advised_at = serializers.CharField(source="details.advised_at", allow_null=True, default=None)

    class Meta:
        model = Entry
        fields = (*EntrySerializer.Meta.fields, "pn_given", "advised_at")


class PrivateNumberSerializer(serializers.ModelSerializer[PrivateNumber]):
    station = serializers.CharField(source="station.code")
    sheet = serializers.IntegerField(source="sheet_serial")
    entry = serializers.IntegerField(source="entry_seq")
    username = serializers.CharField()
    pn_received = serializers.IntegerField(allow_null=True)

    class Meta:
        model = PrivateNumber
        fields = (
            *("station", "entry", "at", "sheet", "position", "value", "cancelled", "train", "purpose", "username"),
            "pn_received",
        )


class FindingSerializer(serializers.ModelSerializer[Finding]):
    station = serializers.CharField(source="station.code")
    check = serializers.CharField(source="check_name")

    class Meta:
        model = Finding
        fields = (
            "id",
            "station",
            "check",
            "title",
            "rule",
            "serious",
            "danger",
            "at",
            "train",
            "text",
            "entries",
            "stage",
            "talk",
        )


class JobSerializer(serializers.ModelSerializer[Job]):
    percent = serializers.IntegerField()

    class Meta:
        model = Job
        fields = ("id", "title", "state", "percent", "error")


class StationSerializer(serializers.ModelSerializer[Station]):
    on_duty = serializers.SerializerMethodField()
    neighbours = serializers.SerializerMethodField()
    routes = serializers.SerializerMethodField()

    class Meta:
        model = Station
        fields = ("code", "name", "on_duty", "neighbours", "routes")

    def get_on_duty(self, station: Station) -> str | None:
        return Duty.objects.filter(station=station).values_list("staff__username", flat=True).first()

    def get_neighbours(self, station: Station) -> list[str]:
        return [str(side) for side in yard_of(station).sides]

    def get_routes(self, station: Station) -> dict[str, str]:
        return {route.code: route.description for route in yard_of(station).routes}
