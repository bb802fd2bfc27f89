"""The kinds of value that actions take. Each one parses itself, and says how a page should ask for it."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated, Any

from django.db.models import Manager, Q, QuerySet, TextChoices
from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, StringConstraints, ValidationInfo

from railops import clock, words
from railops.authorities import life
from railops.authorities.catalogue import catalogue
from railops.authorities.form import Form
from railops.authorities.models import Authority
from railops.files.checking import Keyword, Tidy, TwoDigits, as_text
from railops.findings.models import Finding
from railops.layout.gear import Gear
from railops.layout.models import Gate, Line, Point, Route, Siding, Station
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.register.models import Entry
from railops.staff.models import Role, Staff
from railops.vocabulary import BlockKind, Item, Position, Securing, TrainType
from railops.workflow.spelling import first_spelling
from railops.working import as_written
from railops.working.models import Defect, Restriction

Choices = Iterable[tuple[str, str]]

LONG_TEXT = 2000
RARE = "rare"  # marks a field that a page keeps folded away


@dataclass(frozen=True)
class Ask:
    """How a page asks for a field. `label` is the default where the field has no title of its own."""

    widget: str
    label: str = ""
    choices: Callable[[Yard], Choices] | None = None
    secret: bool = False  # kept out of the register


def _in_yard(find: Callable[[Yard, str], Any], json_type: Any = str) -> PlainValidator:
    def validate(value: Any, info: ValidationInfo) -> Any:
        assert isinstance(info.context, Yard)
        return find(info.context, as_text(value))

    return PlainValidator(validate, json_schema_input_type=json_type)


def _codes(things: Iterable[object]) -> Choices:
    return [(str(thing), str(thing)) for thing in things]


def one_of(choices: type[TextChoices], label: str) -> Ask:
    return Ask("choice", label, lambda _: [(choice.value, str(choice.label)) for choice in choices])


def _own_gate(yard: Yard, code: str) -> Gate:
    gate = yard.gates_in_reach.find(code)
    if gate.station != yard.station:
        raise ValueError(
            msg(
                "gate {gate} reports to {station}, not to {station_2}",
                gate=gate,
                station=gate.station,
                station_2=yard.station,
            )
        )
    return gate


def station_masters(yard: Yard) -> Iterable[Staff]:
    return yard.station.staff.filter(role=Role.STATION_MASTER, is_active=True).order_by("username")


def _colleague(yard: Yard, username: str) -> Staff:
    for staff in station_masters(yard):
        if staff.username == username.lower():
            return staff
    raise ValueError(
        msg("no station master '{username}' is posted at {station}", username=username[:60], station=yard.station)
    )


def _numbered(rows: Callable[[Station], Manager[Any] | QuerySet[Any]], column: str, what: str) -> PlainValidator:
    """One of the station's own records, by its number."""

    def find(yard: Yard, number: str) -> Any:
        found = number.isdecimal() and len(number) < 18 and rows(yard.station).filter(**{column: int(number)}).first()
        if not found:
            raise ValueError(
                msg("{station} has no {what} '{number}'", station=yard.station, what=what, number=number[:40])
            )
        return found

    return _in_yard(find, int)


def _as_list(value: Any) -> Any:
    return [part for part in re.split(r"[\s,;]+", value) if part] if isinstance(value, str) else value


def _paragraphs(value: Any) -> str:
    lines = value.splitlines() if isinstance(value, str) else [value]
    return "\n".join(filter(None, map(as_text, lines)))


def _figures(value: Any) -> str:
    if len(text := as_text(str(value) if isinstance(value, float) else value)) > 60:
        raise ValueError(msg("is longer than 60 characters"))
    return text


def _kilometres(value: Any) -> str:
    return " to ".join(map(str, as_written.places(_figures(value))))


def _restrictions(station: Station) -> QuerySet[Restriction]:
    return Restriction.objects.filter(Q(section__start=station) | Q(section__end=station))


def _failures(station: Station) -> QuerySet[Defect]:
    return station.defects.filter(notice=None)


def _train(text: str, info: ValidationInfo) -> str:
    assert isinstance(info.context, Yard)
    return first_spelling(info.context.station, words.train_number(text))


def _said(text: str) -> str:
    if not text:
        raise ValueError(msg("is empty"))
    return text


Text = Annotated[str, StringConstraints(max_length=200), Tidy, Ask("text")]
LongText = Annotated[str, StringConstraints(max_length=LONG_TEXT), BeforeValidator(_paragraphs), Ask("long_text")]
Person = Annotated[Text, AfterValidator(_said), Ask("person")]
Remark = Annotated[str, StringConstraints(max_length=500), Tidy, Ask("text", msg("Reason"))]
Why = Annotated[Remark, AfterValidator(_said)]
Tick = Annotated[bool, Ask("tick")]
YesNo = Annotated[bool, Ask("choice", choices=lambda _: [("true", msg("Yes")), ("false", msg("No"))])]
Train = Annotated[str, Tidy, AfterValidator(_train), Ask("train", msg("Train"))]
Token = Annotated[str, StringConstraints(max_length=40), Tidy, AfterValidator(words.key), Ask("text", msg("Token"))]
GivenToken = Annotated[Token, AfterValidator(_said)]
Pn = Annotated[TwoDigits, Ask("pn", "PN heard")]
Numbers = Annotated[list[TwoDigits], BeforeValidator(_as_list), Ask("long_text", secret=True)]

HeardNumbers = Annotated[list[TwoDigits], BeforeValidator(_as_list), Ask("text")]
Kilometre = Annotated[str, BeforeValidator(_kilometres), Ask("text")]
OtherEnd = Annotated[str, BeforeValidator(_figures), Ask("text")]
Speed = Annotated[int | str, BeforeValidator(lambda value: as_written.speed(_figures(value))), Ask("text")]
Direction = Annotated[
    str | None,
    BeforeValidator(lambda value: as_written.direction(_figures(value))),
    Ask("choice", choices=lambda _: [("up", msg("Up")), ("down", msg("Down"))]),
]
Moment = Annotated[
    datetime, PlainValidator(lambda value: clock.past_moment(as_text(value)), json_schema_input_type=str), Ask("time")
]
HappenedAt = Annotated[Moment | None, RARE, Field(title=msg("When it happened, if not just now"))]
LateReason = Annotated[Remark, RARE, Field(title=msg("Why it is entered late"))]
Day = Annotated[
    date, PlainValidator(lambda value: clock.day_of(as_text(value)), json_schema_input_type=str), Ask("date")
]
TypeOfTrain = Annotated[TrainType, Keyword, one_of(TrainType, msg("Type of train"))]
KindOfBlock = Annotated[BlockKind, Keyword, one_of(BlockKind, msg("Kind"))]
PointPosition = Annotated[Position, Keyword, one_of(Position, msg("Lies"))]
PointSecuring = Annotated[Securing, Keyword, one_of(Securing, msg("Secured"))]
ConfirmedItem = Annotated[Item, Keyword, one_of(Item, msg("What"))]

Neighbour = Annotated[
    Side,
    _in_yard(lambda yard, code: yard.sides.find(code.replace(" ", ""))),
    Ask("choice", msg("With"), lambda yard: [(str(side), f"{side} {side.title}") for side in yard.sides]),
]
ALine = Annotated[
    Line,
    _in_yard(lambda yard, code: yard.lines.find(code)),
    Ask("choice", msg("Line"), lambda yard: [(line.code, f"{line} {line.name}") for line in yard.lines]),
]
APoint = Annotated[
    Point,
    _in_yard(lambda yard, code: yard.points.find(code)),
    Ask("choice", msg("Point"), lambda y: _codes(y.points)),
]
OwnGate = Annotated[Gate, _in_yard(_own_gate), Ask("choice", msg("Gate"), lambda yard: _codes(yard.gates))]
AnyGate = Annotated[
    Gate,
    _in_yard(lambda yard, code: yard.gates_in_reach.find(code)),
    Ask("choice", msg("Gate"), lambda yard: _codes(yard.gates_in_reach)),
]
ARoute = Annotated[
    Route,
    _in_yard(lambda yard, code: yard.routes.find(code)),
    Ask("choice", msg("Movement"), lambda yard: [(route.code, route.description) for route in yard.routes]),
]
ASiding = Annotated[
    Siding,
    _in_yard(lambda yard, code: yard.sidings.find(code)),
    Ask("choice", msg("Siding"), lambda y: _codes(y.sidings)),
]
AnEntry = Annotated[Entry, _numbered(lambda station: station.entries, "seq", "entry"), Ask("text", msg("Entry number"))]
AFinding = Annotated[Finding, _numbered(lambda station: station.findings, "pk", "finding"), Ask("text", msg("Finding"))]
SomeGear = Annotated[
    Gear, _in_yard(lambda yard, name: yard.gear.find(name)), Ask("choice", msg("Gear"), lambda y: _codes(y.gear))
]
AFailure = Annotated[
    Defect,
    _numbered(_failures, "entry_seq", msg("standing failure")),
    Ask(
        "choice",
        msg("Failure"),
        lambda yard: [(str(each.entry_seq), f"{each.gear}: {each.cause}") for each in _failures(yard.station)],
    ),
]
ARestriction = Annotated[
    Restriction,
    _numbered(_restrictions, "pk", msg("restriction in its sections with the id")),
    Ask(
        "choice",
        msg("Restriction"),
        lambda yard: [(str(each.pk), each.in_full[:90]) for each in _restrictions(yard.station)],
    ),
]
AForm = Annotated[
    Form,
    _in_yard(lambda _, number: catalogue().find(number)),
    Ask("choice", msg("Form"), lambda _: _codes(catalogue())),
]
AnAuthority = Annotated[
    Authority,
    _numbered(lambda station: station.authorities, "pk", msg("authority with the id")),
    Ask(
        "choice",
        msg("Authority"),
        lambda y: [(str(a.pk), f"{a}, {a.train or a.document.terms.gear}") for a in life.live_at(y.station)],
    ),
]
Colleague = Annotated[
    Staff,
    _in_yard(_colleague),
    Ask(
        "choice", msg("Station master"), lambda yard: [(staff.username, staff.name) for staff in station_masters(yard)]
    ),
]
