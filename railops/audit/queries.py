"""Read-only queries. Pages and the API share them, and so share their filters."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django import forms
from django.db.models import QuerySet
from django_filters import CharFilter, ChoiceFilter, DateFilter, FilterSet

from railops import clock, words
from railops.authorities.form import form_key
from railops.authorities.models import Authority, Status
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


CodeFilter, TrainFilter = _checked(words.key), _checked(words.train_number)


class AuthorityFilter(FilterSet):
    station = CodeFilter(field_name="station__code", label="Station code")
    # FilterSet's metaclass moves filters off the class, so this does not hide its own `form`.
    form = CodeFilter(method="by_form", label="Form")  # type: ignore[assignment]
    train = TrainFilter(label="Train")
    status = ChoiceFilter(choices=Status.choices, label="Status")
    date = DayFilter(field_name="issued_at", label="Issued on")
    date_from = DayFilter(field_name="issued_at", lookup_expr="gte", label="Issued on or after")
    date_to = DayFilter(field_name="issued_at", lookup_expr="lte", label="Issued on or before")

    def by_form(self, found: QuerySet[Authority], _: str, number: str) -> QuerySet[Authority]:
        # What was issued, not the catalogue: a form that has been withdrawn can still be asked for.
        issued = found.order_by().values_list("form", flat=True).distinct()
        return found.filter(form__in=[form for form in issued if form_key(form) == form_key(number)])


class EntryFilter(FilterSet):
    neighbour = CodeFilter(label="Neighbour's code")
    train = TrainFilter(label="Train")
    outcome = ChoiceFilter(choices=Outcome.choices, label="Outcome")
    date = DayFilter(field_name="at", label="Date")


def authorities_for(staff: Staff) -> QuerySet[Authority]:
    return Authority.objects.filter(station__in=staff.stations()).select_related("station").order_by("-pk")


def entries_of(authority: Authority) -> QuerySet[Entry]:
    return Entry.objects.filter(station=authority.station, authority__gt=0, authority=authority.pk).order_by("seq")
