"""The filters of the inspector's queries. Pages, the API and the command line share them."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

from django import forms
from django.db.models import Q
from django_filters import CharFilter, ChoiceFilter, DateFilter, DateTimeFilter, FilterSet

from railops import clock, words
from railops.audit.checks import CHECKS
from railops.audit.search.text import words_in
from railops.authorities.catalogue import catalogue
from railops.authorities.form import form_key
from railops.authorities.models import Status
from railops.files.checking import as_private_number
from railops.findings.models import Stage
from railops.layout.models import Gate, Point, Station
from railops.messages import msg
from railops.register.history import spellings_of
from railops.register.models import SELDOM, Outcome
from railops.staff.models import Staff

MOST_WORDS = 12

GATE_ACTIONS = ("advise_gate", "gate_closed", "allow_gate_open", "gate_found_open", "train_passed_gate")
_OF_DEFECTS = (
    *("record_failure", "gate_not_answering", "report_failure", "acknowledge_failure", "restore_failure"),
    *("record_track_safe", "record_joint_test", "reconnect", "reset_axle_counter", "agree_reset"),
)
_OF_CAUTIONS = ("impose_restriction", "acknowledge_restriction", "remove_restriction", "bring_forward_restrictions")
DEFECT_ENTRIES = SELDOM & (Q(action__in=_OF_DEFECTS) | Q(action="issue", details__has_key="defect"))
CAUTION_ENTRIES = SELDOM & (Q(action__in=_OF_CAUTIONS) | Q(action__in=_OF_DEFECTS, details__has_key="caution"))


class Period(NamedTuple):
    """After one moment, up to and including another. Either end may be open."""

    after: datetime | None = None
    until: datetime | None = None

    def within(self, after: datetime | None, until: datetime | None) -> "Period":
        latest_start = max(filter(None, (self.after, after)), default=None)
        return Period(latest_start, min(filter(None, (self.until, until)), default=None))

    def holds(self, moment: datetime) -> bool:
        return (not self.after or moment > self.after) and (not self.until or moment <= self.until)

    def as_condition(self) -> Q:
        return (Q(at__gt=self.after) if self.after else Q()) & (Q(at__lte=self.until) if self.until else Q())


def _checked(normalise: Callable[[str], str]) -> type[CharFilter]:
    """A text filter that reads its value as the desk does."""

    class Field(forms.CharField):
        def to_python(self, value: Any) -> str:
            try:
                return normalise(text) if (text := super().to_python(value)) else ""
            except ValueError as error:
                raise forms.ValidationError(msg("This {error}.", error=error)) from error

    return type("CheckedFilter", (CharFilter,), {"field_class": Field})


class DayField(forms.DateField):
    input_formats = clock.DATE_FORMATS
    default_error_messages = {"invalid": msg("Give a date such as 2026-03-02 or 02-03-2026.")}

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and not 1900 <= value.year <= 2999:
            raise forms.ValidationError(self.error_messages["invalid"])


class MomentField(forms.DateTimeField):
    bare_time = "00:00"  # what a date alone stands for
    input_formats = [f"{day} {time}" for day in clock.DATE_FORMATS for time in ("%H:%M", "%H.%M", "%H%M")]
    default_error_messages = {"invalid": msg("Give a date and time such as 2026-03-02 21:35.")}

    def to_python(self, value: Any) -> datetime | None:
        bare = isinstance(value, str) and re.fullmatch(r"\s*\d+[-/.]\d+[-/.]\d+\s*", value)
        return super().to_python(f"{value.strip()} {self.bare_time}" if bare else value)

    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value and not 1900 <= value.year <= 2999:
            raise forms.ValidationError(self.error_messages["invalid"])


class _LastMomentField(MomentField):
    bare_time = "23:59"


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
    if not 0 < len(set(found := words_in(text))) <= MOST_WORDS:
        raise ValueError(msg("must have from 1 to {most_words} words or numbers", most_words=MOST_WORDS))
    return " ".join(found)


StationFilter, TrainFilter, StaffFilter = _checked(_station), _checked(words.train_number), _checked(_staff)
FormFilter, CodeFilter, TextFilter = _checked(_form), _checked(words.key), _checked(_text)
PnFilter = _checked(lambda text: str(as_private_number(text)))


class Asked(FilterSet):
    """Reads a query. Every dataset's rows have a station, a train and a moment, which they call `at`.

    A filter is looked up in the search index by its name, unless it is one of `by_column`.
    """

    station = StationFilter(label=msg("Station"))
    train = TrainFilter(label=msg("Train"))
    date = _DayFilter(field_name="at", label=msg("On"))
    date_from = _DayFilter(field_name="at", label=msg("From date"))
    date_to = _DayFilter(field_name="at", label=msg("To date"))
    since = _SinceFilter(field_name="at", label=msg("From"))
    until = _UntilFilter(field_name="at", label=msg("To"))

    by_column: tuple[str, ...] = ("station", "date", "date_from", "date_to", "since", "until")

    def is_valid(self) -> bool:
        """A misspelt filter would otherwise be ignored, and find everything."""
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

    @property
    def values(self) -> dict[str, Any]:
        return {name: value for name, value in self.form.cleaned_data.items() if value}

    def period(self) -> Period:
        """By the times that the books show, which are Indian and rounded up."""
        asked = self.values
        period = Period(asked["since"] - timedelta(minutes=1) if "since" in asked else None, asked.get("until"))
        for name in asked.keys() & {"date", "date_from", "date_to"}:
            after, until = clock.day_bounds(asked[name])
            period = period.within(None if name == "date_to" else after, None if name == "date_from" else until)
        return period

    def terms(self, *names: str) -> set[str]:
        """Of those filters, or of all."""
        asked, spelt = self.values, {"train": words.train_key, "form": form_key}
        return {
            f"{name} {spelt.get(name, str)(value)}"
            for name in names or asked.keys() - self.by_column
            for value in (asked[name].split() if name == "text" else [asked[name]])
        }

    def alternatives(self) -> list[Q]:
        """A row must meet one. Each is read by itself, so that none needs sorting."""
        return [Q()]

    def strangers(self) -> Iterator[tuple[str, str]]:
        """Filters that name nothing in today's catalogue or layout, each with its fault unless the records know it."""
        asked = self.values
        if "form" in asked and all(form.form != asked["form"] for form in catalogue()):
            yield "form", msg("This is not a form; there are {catalogue}.", catalogue=words.listed(catalogue()))
        for name, model in (("gate", Gate), ("point", Point)):
            if name in asked and not model.objects.filter(code__iexact=asked[name]).exists():
                yield name, msg("This is not a {name} of any station.", name=name)


class EntryFilter(Asked):
    # FilterSet's metaclass moves filters off the class, so this does not hide its own `form`.
    form = FormFilter(label=msg("Form"))  # type: ignore[assignment]
    staff = StaffFilter(label=msg("Staff"))
    gate = CodeFilter(label=msg("Gate"))
    point = CodeFilter(label=msg("Point"))
    pn = PnFilter(label="PN")
    neighbour = StationFilter(label=msg("Neighbour"))
    outcome = ChoiceFilter(choices=Outcome.choices, label=msg("Outcome"))
    text = TextFilter(label=msg("With the words"), max_length=500)


class RefusalFilter(EntryFilter):
    outcome = None  # type: ignore[assignment]


class GateFilter(RefusalFilter):
    point = neighbour = None  # type: ignore[assignment]


class AuthorityFilter(Asked):
    form = FormFilter(label=msg("Form"))  # type: ignore[assignment]
    staff = StaffFilter(label=msg("Staff"))
    gate = CodeFilter(label=msg("Gate"))
    point = CodeFilter(label=msg("Point"))
    pn = PnFilter(label="PN")
    status = ChoiceFilter(choices=Status.choices, label=msg("Status"))

    by_column = (*Asked.by_column, "status")

    def alternatives(self) -> list[Q]:
        return [Q(status=self.values["status"]) if "status" in self.values else Q()]


class NumberFilter(Asked):
    staff = StaffFilter(label=msg("Staff"))
    gate = CodeFilter(label=msg("Gate"))
    pn = PnFilter(label="PN")


class FindingFilter(Asked):
    stage = ChoiceFilter(choices=[("open", msg("Any that is open")), *Stage.choices], label=msg("Stage"))
    check = ChoiceFilter(
        field_name="check_name", choices=[(test.name, test.title) for test in CHECKS], label=msg("Check")
    )

    by_column = (*Asked.by_column, "train", "stage", "check")

    def alternatives(self) -> list[Q]:
        train, stage, check = (self.values.get(name) for name in ("train", "stage", "check"))
        stages = [each for each in Stage.values if each == stage or (stage == "open" and each != Stage.CLOSED)]
        return [
            of_train & at_stage & (Q(check_name=check) if check else Q())
            for of_train in ([Q(train=name) for name in spellings_of(train)] if train else [Q()])
            for at_stage in [Q(stage=each) for each in stages] or [Q()]
        ]
