"""Read-only queries. Pages and the API share them, and so share their filters."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import Any

from django import forms
from django.db.models import QuerySet
from django_filters import CharFilter, ChoiceFilter, DateFilter, FilterSet

from railops import clock, words
from railops.authorities.catalogue import catalogue
from railops.authorities.form import form_key
from railops.authorities.models import Authority, Status
from railops.layout.models import Station
from railops.register.history import with_strikes
from railops.register.models import Entry, Outcome
from railops.staff.models import Staff


def _checked(normalise: Callable[[str], str]) -> type[CharFilter]:
    """A text filter that reads its value as the desk does."""

    class Field(forms.CharField):
        def to_python(self, value: Any) -> str:
            try:
                return normalise(text) if (text := super().to_python(value)) else ""
            except ValueError as error:
                raise forms.ValidationError(f"This {error}.") from error

    return type("CheckedFilter", (CharFilter,), {"field_class": Field})


class DayField(forms.DateField):
    input_formats = clock.DATE_FORMATS
    default_error_messages = {"invalid": "Give a date such as 2026-03-02 or 02-03-2026."}

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and not 1900 <= value.year <= 2999:
            raise forms.ValidationError(self.error_messages["invalid"])


class DayFilter(DateFilter):
    """Compares a moment's date in the books (Indian time, rounded up) with a day."""

    field_class = DayField

    def filter(self, qs: Any, value: date | None) -> Any:
        if value is None:
            return qs
        after, until = clock.day_bounds(value)
        if self.lookup_expr != "lte":
            qs = qs.filter(**{f"{self.field_name}__gt": after})
        return qs if self.lookup_expr == "gte" else qs.filter(**{f"{self.field_name}__lte": until})


def _station(code: str) -> str:
    if not Station.objects.filter(code=words.key(code)).exists():
        raise ValueError("is not the code of a station")
    return words.key(code)


def _form(number: str) -> str:
    """A form that has been withdrawn from the catalogue can still be asked for."""
    with suppress(ValueError):
        return catalogue().find(number).form
    for issued in Authority.objects.values_list("form", flat=True).distinct():
        if form_key(issued) == form_key(number):
            return issued
    raise ValueError(f"is not a form; there are {words.listed(catalogue())}")


class Strict(FilterSet):
    """A misspelt filter would otherwise be ignored, and find everything."""

    def is_valid(self) -> bool:
        super().is_valid()
        for name in set(self.data or ()) - {*self.filters, "cursor", "page"}:
            self.form.add_error(None, f"There is no filter {name!a:.40}; there are {words.listed(self.filters)}.")
        return not self.form.errors


StationFilter, FormFilter, TrainFilter = _checked(_station), _checked(_form), _checked(words.train_number)


class AuthorityFilter(Strict):
    station = StationFilter(field_name="station__code", label="Station code")
    # FilterSet's metaclass moves filters off the class, so this does not hide its own `form`.
    form = FormFilter(label="Form")  # type: ignore[assignment]
    train = TrainFilter(label="Train")
    status = ChoiceFilter(choices=Status.choices, label="Status")
    date = DayFilter(field_name="issued_at", label="Issued on")
    date_from = DayFilter(field_name="issued_at", lookup_expr="gte", label="Issued on or after")
    date_to = DayFilter(field_name="issued_at", lookup_expr="lte", label="Issued on or before")


class EntryFilter(Strict):
    neighbour = StationFilter(label="Neighbour's code")
    train = TrainFilter(label="Train")
    outcome = ChoiceFilter(choices=Outcome.choices, label="Outcome")
    date = DayFilter(field_name="at", label="Date")


def authorities_for(staff: Staff) -> QuerySet[Authority]:
    return Authority.objects.filter(station__in=staff.stations()).select_related("station").order_by("-pk")


def entries_of(authority: Authority) -> QuerySet[Entry]:
    own = Entry.objects.filter(station=authority.station, authority__gt=0, authority=authority.pk)
    return with_strikes(own).order_by("seq")
