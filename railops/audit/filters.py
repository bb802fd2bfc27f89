"""The filters of the inspector's queries. Pages, the API and the command line share them."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any

from django import forms
from django.db.models import Exists, OuterRef, Q, QuerySet, TextField, Value
from django.db.models.functions import Cast, Concat
from django_filters import CharFilter, ChoiceFilter, DateFilter, DateTimeFilter, FilterSet

from railops import clock, words
from railops.audit.checks import CHECKS
from railops.authorities.catalogue import catalogue
from railops.authorities.form import form_key
from railops.authorities.models import Authority, Status
from railops.files.checking import as_private_number
from railops.findings.models import Stage
from railops.layout.models import Gate, Point, Station
from railops.register import chain
from railops.register.history import spellings_of
from railops.register.models import SELDOM, Entry, Outcome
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
        for name in set(self.data or ()) - {*self.filters, "cursor"}:
            self.form.add_error(None, f"There is no filter {name!a:.40}; there are {words.listed(self.filters)}.")
        for first, last in (("date_from", "date_to"), ("since", "until")):
            start, end = self.form.cleaned_data.get(first), self.form.cleaned_data.get(last)
            if start and end and end < start:
                self.form.add_error(last, "This is before the start of the range.")
        return not self.form.errors


def _part(model: type[Gate | Point], actions: tuple[str, ...]) -> type[CharFilter]:
    """One that a later layout has dropped can still be asked for."""

    def known(typed: str) -> str:
        code = words.key(typed)
        recorded = Entry.objects.filter(action__in=actions, subject__iexact=code)
        if not model.objects.filter(code__iexact=code).exists() and not recorded.exists():
            raise ValueError(f"is not a {model._meta.verbose_name} of any station")
        return code

    return _checked(known)


StationFilter, FormFilter, TrainFilter = _checked(_station), _checked(_form), _checked(words.train_number)


PnFilter = _checked(lambda text: str(as_private_number(text)))
GATE_ACTIONS = ("advise_gate", "gate_closed", "allow_gate_open", "gate_found_open", "train_passed_gate")
_OF_DEFECTS = (
    *("record_failure", "gate_not_answering", "report_failure", "acknowledge_failure", "restore_failure"),
    *("record_track_safe", "record_joint_test", "reconnect", "reset_axle_counter", "agree_reset"),
)
_OF_CAUTIONS = ("impose_restriction", "acknowledge_restriction", "remove_restriction", "bring_forward_restrictions")
DEFECT_ENTRIES = SELDOM & (Q(action__in=_OF_DEFECTS) | Q(action="issue", details__has_key="defect"))
CAUTION_ENTRIES = SELDOM & (Q(action__in=_OF_CAUTIONS) | Q(action__in=_OF_DEFECTS, details__has_key="caution"))
GateCodeFilter, PointFilter = _part(Gate, GATE_ACTIONS), _part(Point, ("record_point",))


class MomentField(forms.DateTimeField):
    bare_time = "00:00"  # what a date alone stands for
    input_formats = [f"{day} {time}" for day in clock.DATE_FORMATS for time in ("%H:%M", "%H.%M", "%H%M")]
    default_error_messages = {"invalid": "Give a date and time such as 2026-03-02 21:35."}

    def to_python(self, value: Any) -> datetime | None:
        bare = isinstance(value, str) and re.fullmatch(r"\s*\d+[-/.]\d+[-/.]\d+\s*", value)
        return super().to_python(f"{value.strip()} {self.bare_time}" if bare else value)

    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value and not 1900 <= value.year <= 2999:
            raise forms.ValidationError(self.error_messages["invalid"])


class MomentFilter(DateTimeFilter):
    """Compares the time that the books show, which is rounded up."""

    field_class = MomentField

    def filter(self, qs: Any, value: datetime | None) -> Any:
        if value is None:
            return qs
        if self.lookup_expr == "lte":
            return qs.filter(**{f"{self.field_name}__lte": value})
        return qs.filter(**{f"{self.field_name}__gt": value - timedelta(minutes=1)})


class _LastMomentField(MomentField):
    bare_time = "23:59"


class _UntilFilter(MomentFilter):
    field_class = _LastMomentField


def _staff(username: str) -> str:
    if not Staff.objects.filter(username=username.lower()).exists():
        raise ValueError("is not the user name of a member of staff")
    return username.lower()


StaffFilter = _checked(_staff)


class _Dated(Strict):
    """Every query's rows have a station, a train and a moment, which they call `at`."""

    station = StationFilter(method="by_station", label="Station")
    train = TrainFilter(method="by_train", label="Train")
    date = DayFilter(field_name="at", label="On")
    date_from = DayFilter(field_name="at", lookup_expr="gte", label="From date")
    date_to = DayFilter(field_name="at", lookup_expr="lte", label="To date")
    since = MomentFilter(field_name="at", lookup_expr="gte", label="From")
    until = _UntilFilter(field_name="at", lookup_expr="lte", label="To")

    def by_train(self, found: QuerySet[Any], _: str, train: str) -> QuerySet[Any]:
        return found.filter(train__in=spellings_of(train))

    def by_station(self, found: QuerySet[Any], _: str, code: str) -> QuerySet[Any]:
        """Through a join, PostgreSQL would not see that the station's index is already in order of time."""
        return found.filter(station=Station.objects.get(code=code))


def _about(code: str, actions: tuple[str, ...], reason: str) -> Q:
    """Entries made about a point or gate, and those whose reasons name it."""
    named = Q(canonical__contains=f'"code":"{reason}') & Q(canonical__icontains=f'"subject":{chain.canonical(code)}}}')
    return Q(action__in=actions, subject__iexact=code) | Q(details__gear__iexact=f"{reason[:-1]} {code}") | named


class EntryFilter(_Dated):
    # FilterSet's metaclass moves filters off the class, so this does not hide its own `form`.
    form = FormFilter(method="by_form", label="Form")  # type: ignore[assignment]
    staff = StaffFilter(field_name="username", label="Staff")
    gate = GateCodeFilter(method="by_gate", label="Gate")
    point = PointFilter(method="by_point", label="Point")
    pn = PnFilter(method="by_pn", label="PN")
    neighbour = StationFilter(method="by_neighbour", label="Neighbour")
    outcome = ChoiceFilter(choices=Outcome.choices, label="Outcome")

    def by_neighbour(self, found: QuerySet[Entry], _: str, code: str) -> QuerySet[Entry]:
        """On any block line."""
        return found.filter(Q(neighbour=code) | Q(neighbour__startswith=f"{code}/"))

    def by_form(self, found: QuerySet[Entry], _: str, form: str) -> QuerySet[Entry]:
        of_that_form = Authority.objects.filter(pk=OuterRef("authority"), form=form)
        return found.filter(Q(details__form=form) | Exists(of_that_form))

    def by_gate(self, found: QuerySet[Entry], _: str, gate: str) -> QuerySet[Entry]:
        return found.filter(_about(gate, GATE_ACTIONS, "gate_"))

    def by_point(self, found: QuerySet[Entry], _: str, point: str) -> QuerySet[Entry]:
        return found.filter(_about(point, ("record_point",), "point_"))

    def by_pn(self, found: QuerySet[Entry], _: str, pn: str) -> QuerySet[Entry]:
        """Given, heard, or tried and refused."""
        return found.filter(Q(pn=pn) | Q(details__request__pn=int(pn)) | Q(details__pn_given=int(pn)))


class RefusalFilter(EntryFilter):
    outcome = None  # type: ignore[assignment]


class GateFilter(RefusalFilter):
    point = neighbour = None  # type: ignore[assignment]

    def by_form(self, found: QuerySet[Entry], _: str, form: str) -> QuerySet[Entry]:
        """The closures that such an authority rested on, and the advices that they answered."""

        def names(key: str, column: str, end: str = ",") -> Q:
            return Q(
                frozen__contains=Concat(
                    Value(key), Cast(OuterRef(column), TextField()), Value(end), output_field=TextField()
                )
            )

        papers = Authority.objects.filter(station=OuterRef("station"), train=OuterRef("train"), form=form)
        soon = papers.filter(entry_seq__gt=OuterRef("seq"), issued_at__lte=OuterRef("at") + clock.A_DAY / 2)
        advised = soon.filter(names('"kind":"gate","subject":"', "subject", '"'), names('"pn_given":', "pn"))
        return found.filter(
            Q(Exists(papers.filter(names('"entry":', "seq")))) | Q(Exists(advised), action="advise_gate")
        )


class AuthorityFilter(_Dated):
    form = FormFilter(label="Form")  # type: ignore[assignment]
    staff = StaffFilter(field_name="issued_by", label="Staff")
    gate = GateCodeFilter(method="rested_on", label="Gate")
    point = PointFilter(method="rested_on", label="Point")
    pn = PnFilter(method="by_pn", label="PN")
    status = ChoiceFilter(choices=Status.choices, label="Status")

    def rested_on(self, found: QuerySet[Authority], kind: str, code: str) -> QuerySet[Authority]:
        return found.filter(frozen__icontains=f'"kind":"{kind}","subject":{chain.canonical(code)},')

    def by_pn(self, found: QuerySet[Authority], _: str, pn: str) -> QuerySet[Authority]:
        return found.filter(Q(frozen__contains=f'"pn_given":{pn},') | Q(frozen__contains=f'"pn_received":{pn}}}'))


class NumberFilter(_Dated):
    staff = StaffFilter(field_name="username", label="Staff")
    gate = GateCodeFilter(method="by_gate", label="Gate")
    pn = PnFilter(field_name="value", label="PN")

    def by_gate(self, found: QuerySet[Any], _: str, gate: str) -> QuerySet[Any]:
        return found.filter(purpose__istartswith=f"Gate {gate} ")


class FindingFilter(_Dated):
    stage = ChoiceFilter(method="by_stage", choices=[("open", "Any that is open"), *Stage.choices], label="Stage")
    check = ChoiceFilter(field_name="check_name", choices=[(test.name, test.title) for test in CHECKS], label="Check")

    def by_stage(self, found: QuerySet[Any], _: str, stage: str) -> QuerySet[Any]:
        return found.exclude(stage=Stage.CLOSED) if stage == "open" else found.filter(stage=stage)
