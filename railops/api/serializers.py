"""The shapes of what the API answers."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from railops.authorities.models import Authority
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.register.models import Duty, Entry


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

    class Meta:
        model = Authority
        fields = (
            *("id", "station", "form", "serial", "train", "route", "also_routes", "line", "particulars"),
            *("status", "issued_at", "issued_by", "entry", "delivered_at", "delivered_to", "closed_at"),
            *("closing_note", "handwritten", "prints", "evidence"),
        )


class EntrySerializer(serializers.ModelSerializer[Entry]):
    reasons = serializers.SerializerMethodField()

    class Meta:
        model = Entry
        fields = (
            *(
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
            *("subject", "pn", "authority", "corrects", "text", "reasons", "hash"),
        )

    @extend_schema_field(ReasonSerializer(many=True))
    def get_reasons(self, entry: Entry) -> Any:
        return entry.details.get("reasons", [])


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
