"""The filters of the inspector's queries. Pages, the API and the command line share them."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any

import django_filters.fields
from django import forms
from django.db.models import Q
from django_filters import CharFilter, ChoiceFilter, DateFilter, DateTimeFilter, FilterSet

from railops import clock, words
from railops.audit.checks import CHECKS
from railops.audit.search.period import Period
from railops.audit.search.text import words_in
from railops.authorities.catalogue import catalogue
from railops.authorities.form import form_key
from railops.authorities.models import Status
from railops.files.checking import as_private_number
from railops.findings.models import Stage
from railops.layout.models import Gate, Point, Station
from railops.messages import in_sense, join, msg
from railops.register.history import spellings_of
from railops.register.models import Outcome
from railops.staff.models import Staff

MOST_WORDS = 12
LONGEST_TEXT = 500
_YEARS = range(1900, 3000)
_DATE_ALONE = re.compile(r"\s*\d+[-/.]\d+[-/.]\d+\s*")


def _filter_read_by(normalise: Callable[[str], str]) -> type[CharFilter]:
    """A text filter whose value goes through `normalise`, which raises ValueError if it is not valid."""

    class Field(forms.CharField):
        def to_python(self, value: Any) -> str:
            try:
                return normalise(text) if (text := super().to_python(value)) else ""
            except ValueError as error:
                raise forms.ValidationError(msg("This {fault}.", fault=error)) from error

    return type("CheckedFilter", (CharFilter,), {"field_class": Field})


class DayField(forms.DateField):
    input_formats = clock.DATE_FORMATS
    default_error_messages = {
        "invalid": msg("Give a date such as 2026-03-02 or 02-03-2026."),
        "required": msg("This field is required."),
    }

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and value.year not in _YEARS:
            raise forms.ValidationError(self.error_messages["invalid"])


class MomentField(forms.DateTimeField):
    default_time = "00:00"  # for a date that is given with no time
    input_formats = [f"{day} {time}" for day in clock.DATE_FORMATS for time in ("%H:%M", "%H.%M", "%H%M")]
    default_error_messages = {"invalid": msg("Give a date and time such as 2026-03-02 21:35.")}

    def to_python(self, value: Any) -> datetime | None:
        date_alone = isinstance(value, str) and _DATE_ALONE.fullmatch(value)
        return super().to_python(f"{value.strip()} {self.default_time}" if date_alone else value)

    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value and value.year not in _YEARS:
            raise forms.ValidationError(self.error_messages["invalid"])


class _LastMomentField(MomentField):
    default_time = "23:59"


class OneOfField(forms.ChoiceField):
    """Django's own field words its error with `%`, which would leave a message in English."""

    def validate(self, value: Any) -> None:
        if value and not self.valid_value(value):
            raise forms.ValidationError(
                msg("Select a valid choice. {choice} is not one of the available choices.", choice=value)
            )
        super().validate(value)


class _FilterChoiceField(OneOfField, django_filters.fields.ChoiceField):
    pass


class _ChoiceFilter(ChoiceFilter):
    field_class = _FilterChoiceField


class _DayFilter(DateFilter):
    field_class = DayField


class _SinceFilter(DateTimeFilter):
    field_class = MomentField


class _UntilFilter(DateTimeFilter):
    field_class = _LastMomentField


def _station(code: str) -> str:
    if not Station.objects.filter(code=words.key(code)).exists():
        raise ValueError(msg("is not the code of a station"))
    return words.key(code)


def _staff(username: str) -> str:
    if not Staff.objects.filter(username=username.lower()).exists():
        raise ValueError(msg("is not the user name of a member of staff"))
    return username.lower()


def _form(number: str) -> str:
    with suppress(ValueError):
        return catalogue().find(number).form
    return words.tidy(number)


def _text(text: str) -> str:
    found = words_in(text)
    if not 0 < len(set(found)) <= MOST_WORDS:
        raise ValueError(msg("must have from 1 to {most} words or numbers", most=MOST_WORDS))
    if len(tidied := " ".join(found)) > LONGEST_TEXT:
        raise ValueError(msg("is longer than {limit} characters", limit=LONGEST_TEXT))
    return tidied


StationFilter = _filter_read_by(_station)
TrainFilter = _filter_read_by(words.train_number)
StaffFilter = _filter_read_by(_staff)
FormFilter = _filter_read_by(_form)
CodeFilter = _filter_read_by(words.key)
TextFilter = _filter_read_by(_text)
PnFilter = _filter_read_by(lambda text: str(as_private_number(text)))


class RecordFilter(FilterSet):
    """Reads a query. Every dataset's rows have a station, a train and a moment, which they call `at`.

    A filter is looked up in the search index by its name, unless it is one of `by_column`.
    """

    station = StationFilter(label=msg("Station"))
    train = TrainFilter(label=msg("Train"))
    date = _DayFilter(field_name="at", label=in_sense("a date", "On"))
    date_from = _DayFilter(field_name="at", label=msg("From date"))
    date_to = _DayFilter(field_name="at", label=msg("To date"))
    since = _SinceFilter(field_name="at", label=in_sense("a time", "From"))
    until = _UntilFilter(field_name="at", label=in_sense("a time", "To"))

    by_column: tuple[str, ...] = ("station", "date", "date_from", "date_to", "since", "until")

    def is_valid(self) -> bool:
        """Also refuses an unknown filter, which would otherwise be ignored and so find everything."""
        super().is_valid()
        for name in set(self.data or ()) - {*self.filters, "cursor"}:
            self.form.add_error(
                None,
                msg(
                    "There is no filter {name}; there are {filters}.",
                    name=f"{name!a:.40}",
                    filters=words.listed(self.filters),
                ),
            )
        for first, last in (("date_from", "date_to"), ("since", "until")):
            start, end = self.form.cleaned_data.get(first), self.form.cleaned_data.get(last)
            if start and end and end < start:
                self.form.add_error(last, msg("This is before the start of the range."))
        return not self.form.errors

    def faults(self) -> Iterator[str]:
        for name, faults in self.errors.items():
            for fault in faults:
                yield join(": ", (self.filters[name].label, fault)) if name in self.filters else str(fault)

    @property
    def values(self) -> dict[str, Any]:
        return {name: value for name, value in self.form.cleaned_data.items() if value}

    def period(self) -> Period:
        """The times asked for are book times, so "since 10:10" takes in all that is rounded up to 10:10."""
        asked = self.values
        period = Period(asked["since"] - timedelta(minutes=1) if "since" in asked else None, asked.get("until"))
        for name in asked.keys() & {"date", "date_from", "date_to"}:
            after, until = clock.day_bounds(asked[name])
            period = period.narrowed(None if name == "date_to" else after, None if name == "date_from" else until)
        return period

    def terms(self, *names: str) -> set[str]:
        """The search terms for the named filters, or for every filter that the index answers."""
        asked, as_indexed = self.values, {"train": words.train_key, "form": form_key}
        terms = set()
        for name in names or asked.keys() - self.by_column:
            values = asked[name].split() if name == "text" else [asked[name]]
            terms |= {f"{name} {as_indexed.get(name, str)(value)}" for value in values}
        return terms

    def alternatives(self) -> list[Q]:
        """Conditions on columns, of which a row must meet one. Each gets its own query, which an index can order."""
        return [Q()]

    def unknown_names(self) -> Iterator[tuple[str, str]]:
        """Each filter that names a form, gate or point that does not exist today, with the error to show for it."""
        asked = self.values
        if "form" in asked and all(form.form != asked["form"] for form in catalogue()):
            yield "form", msg("This is not a form; there are {forms}.", forms=words.listed(catalogue()))
        if "gate" in asked and not Gate.objects.filter(code__iexact=asked["gate"]).exists():
            yield "gate", msg("This is not a gate of any station.")
        if "point" in asked and not Point.objects.filter(code__iexact=asked["point"]).exists():
            yield "point", msg("This is not a point of any station.")


class EntryFilter(RecordFilter):
    # FilterSet's metaclass moves filters off the class, so this does not hide its own `form`.
    form = FormFilter(label=msg("Form"))  # type: ignore[assignment]
    staff = StaffFilter(label=msg("Staff"))
    gate = CodeFilter(label=msg("Gate"))
    point = CodeFilter(label=msg("Point"))
    pn = PnFilter(label="PN")
    neighbour = StationFilter(label=msg("Neighbour"))
    outcome = _ChoiceFilter(choices=Outcome.choices, label=msg("Outcome"))
    text = TextFilter(label=msg("With the words"), max_length=LONGEST_TEXT)


class RefusalFilter(EntryFilter):
    outcome = None  # type: ignore[assignment]


class GateFilter(RefusalFilter):
    point = neighbour = None  # type: ignore[assignment]


class AuthorityFilter(RecordFilter):
    form = FormFilter(label=msg("Form"))  # type: ignore[assignment]
    staff = StaffFilter(label=msg("Staff"))
    gate = CodeFilter(label=msg("Gate"))
    point = CodeFilter(label=msg("Point"))
    pn = PnFilter(label="PN")
    status = _ChoiceFilter(choices=Status.choices, label=msg("Status"))

    by_column = (*RecordFilter.by_column, "status")

    def alternatives(self) -> list[Q]:
        return [Q(status=self.values["status"]) if "status" in self.values else Q()]


class NumberFilter(RecordFilter):
    staff = StaffFilter(label=msg("Staff"))
    gate = CodeFilter(label=msg("Gate"))
    pn = PnFilter(label="PN")


class FindingFilter(RecordFilter):
    stage = _ChoiceFilter(choices=[("open", msg("Any that is open")), *Stage.choices], label=msg("Stage"))
    check = _ChoiceFilter(
        field_name="check_name",
        choices=[(check.name, check.title) for check in CHECKS],
        label=in_sense("an inspector's", "Check"),
    )

    by_column = (*RecordFilter.by_column, "train", "stage", "check")

    def alternatives(self) -> list[Q]:
        train, stage, check = (self.values.get(name) for name in ("train", "stage", "check"))
        stages = [each for each in Stage.values if each == stage or (stage == "open" and each != Stage.CLOSED)]
        return [
            of_train & at_stage & (Q(check_name=check) if check else Q())
            for of_train in ([Q(train=name) for name in spellings_of(train)] if train else [Q()])
            for at_stage in [Q(stage=each) for each in stages] or [Q()]
        ]
