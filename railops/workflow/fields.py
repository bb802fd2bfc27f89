"""The types of an action's fields. Each parses its value, and has an `Ask` that says how a page asks for it.

A type such as `ALine` takes a code or a number, and gives the row that it names at the acting station.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated, Any

from django.db.models import Manager, Q, QuerySet, TextChoices
from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainValidator,
    StringConstraints,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WrapValidator,
)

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
from railops.messages import Message, in_sense, join, msg, translated
from railops.piece_names import gear_in_words
from railops.register.models import Entry
from railops.staff.models import Role, Staff
from railops.vocabulary import BlockKind, Item, Position, Securing, TrainType
from railops.workflow.spelling import first_spelling
from railops.working import as_written
from railops.working.models import Defect, Restriction

Choices = Iterable[tuple[str, str]]  # each as the value that is sent, and its label

RARE = "rare"  # marks a field that a page keeps folded away
_LONGEST_FIGURES = 60
_LONGEST_CHOICE = 90
_MOST_DIGITS = 17  # a longer number might not fit in a database column


@dataclass(frozen=True)
class Ask:
    """How a page asks for a field. `label` is the default where the field has no title of its own."""

    widget: str  # templates/desk/parts/input.html draws each
    label: str = ""
    choices: Callable[[Yard], Choices] | None = None
    secret: bool = False  # kept out of the register


def _in_yard(find: Callable[[Yard, str], Any], json_type: Any = str) -> PlainValidator:
    """Look the value up at the acting station, whose yard the engine gives pydantic as its context."""

    def validate(value: Any, info: ValidationInfo) -> Any:
        assert isinstance(info.context, Yard)
        return find(info.context, as_text(value))

    return PlainValidator(validate, json_schema_input_type=json_type)


def _codes(things: Iterable[object]) -> Choices:
    return [(str(thing), str(thing)) for thing in things]


def one_of(choices: type[TextChoices], label: str) -> Ask:
    """Ask for a member of an enum."""
    return Ask("choice", label, lambda _: [(choice.value, str(choice.label)) for choice in choices])


def _own_gate(yard: Yard, code: str) -> Gate:
    gate = yard.gates_in_reach.find(code)
    if gate.station != yard.station:
        fault = msg(
            "gate {gate} reports to {owner}, not to {station}", gate=gate, owner=gate.station, station=yard.station
        )
        raise ValueError(fault)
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


def _numbered(
    rows: Callable[[Station], Manager[Any] | QuerySet[Any]], *, column: str, if_none: Message
) -> PlainValidator:
    """One of the station's rows, found by the number in that column. `if_none` has blanks for station and number."""

    def find(yard: Yard, number: str) -> Any:
        possible = number.isdecimal() and len(number) <= _MOST_DIGITS
        if possible and (found := rows(yard.station).filter(**{column: int(number)}).first()):
            return found
        raise ValueError(if_none.filled(station=yard.station, number=number[:40]))

    return _in_yard(find, json_type=int)


def _as_list(value: Any) -> Any:
    """A list may be typed into one box, with spaces, commas or semicolons between its items."""
    return [part for part in re.split(r"[\s,;]+", value) if part] if isinstance(value, str) else value


def _paragraphs(value: Any) -> str:
    """Tidy each line, and drop the empty ones."""
    lines = value.splitlines() if isinstance(value, str) else [value]
    return "\n".join(filter(None, map(as_text, lines)))


def _figures(value: Any) -> str:
    """As `as_text`, but a number with a decimal point is taken too."""
    text = as_text(str(value) if isinstance(value, float) else value)
    if len(text) > _LONGEST_FIGURES:
        raise ValueError(msg("is longer than {max_length} characters", max_length=_LONGEST_FIGURES))
    return text


def _kilometres(value: Any) -> str:
    """In one spelling, which `as_written.places` can read again."""
    return " to ".join(map(str, as_written.places(_figures(value))))


def _restrictions(station: Station) -> QuerySet[Restriction]:
    return Restriction.objects.filter(Q(section__start=station) | Q(section__end=station))


def _failures(station: Station) -> QuerySet[Defect]:
    """Without gear that is only disconnected under a notice."""
    return station.defects.filter(notice=None)


def _train(text: str, info: ValidationInfo) -> str:
    assert isinstance(info.context, Yard)
    return first_spelling(info.context.station, words.train_number(text))


def _not_empty(text: str) -> str:
    if not text:
        raise ValueError(msg("is empty"))
    return text


def _keep_message(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    """The desk sends some ready-made reasons as messages, which pydantic would turn into plain English."""
    text = validate(value)
    return value if isinstance(value, Message) and value == text else text


def _sides_to_choose(yard: Yard) -> Choices:
    return [(str(side), join(" ", (side, side.title))) for side in yard.sides]


def _gear_to_choose(yard: Yard) -> Choices:
    """A name is a message. The f-string makes it plain English, so that the value that is sent is not translated."""
    return [(f"{gear.name}", gear.name) for gear in yard.gear]


def _failures_to_choose(yard: Yard) -> Choices:
    return [
        (str(each.entry_seq), join(": ", (gear_in_words(each.gear), each.cause))) for each in _failures(yard.station)
    ]


def _restrictions_to_choose(yard: Yard) -> Choices:
    return [(str(each.pk), translated(each.in_full)[:_LONGEST_CHOICE]) for each in _restrictions(yard.station)]


def _authorities_to_choose(yard: Yard) -> Choices:
    return [
        (str(authority.pk), join(", ", (authority, authority.train or gear_in_words(authority.document.terms.gear))))
        for authority in life.live_at(yard.station)
    ]


# Words and ticks.
Text = Annotated[str, StringConstraints(max_length=200), Tidy, Ask("text")]
LongText = Annotated[str, StringConstraints(max_length=2000), BeforeValidator(_paragraphs), Ask("long_text")]
Person = Annotated[Text, AfterValidator(_not_empty), Ask("person")]
Remark = Annotated[
    str, StringConstraints(max_length=500), Tidy, WrapValidator(_keep_message), Ask("text", msg("Reason"))
]
Why = Annotated[Remark, AfterValidator(_not_empty)]  # a reason that must be given
Tick = Annotated[bool, Ask("tick")]
YesNo = Annotated[bool, Ask("choice", choices=lambda _: [("true", msg("Yes")), ("false", msg("No"))])]

# Trains, tokens and private numbers.
Train = Annotated[str, Tidy, AfterValidator(_train), Ask("train", msg("Train"))]
Token = Annotated[str, StringConstraints(max_length=40), Tidy, AfterValidator(words.key), Ask("text", msg("Token"))]
GivenToken = Annotated[Token, AfterValidator(_not_empty)]
Pn = Annotated[TwoDigits, Ask("pn", msg("PN heard"))]
Numbers = Annotated[list[TwoDigits], BeforeValidator(_as_list), Ask("long_text", secret=True)]  # of a PN sheet
HeardNumbers = Annotated[list[TwoDigits], BeforeValidator(_as_list), Ask("text")]

# The particulars of a restriction.
Kilometre = Annotated[str, BeforeValidator(_kilometres), Ask("text")]
OtherEnd = Annotated[str, BeforeValidator(_figures), Ask("text")]  # may be only a mast, so its action parses it
Speed = Annotated[int | str, BeforeValidator(lambda value: as_written.speed(_figures(value))), Ask("text")]
Direction = Annotated[
    str | None,
    BeforeValidator(lambda value: as_written.direction(_figures(value))),
    Ask("choice", choices=lambda _: [("up", in_sense("of a train", "Up")), ("down", in_sense("of a train", "Down"))]),
]

# Times and dates. A moment must not be in the future.
Moment = Annotated[
    datetime, PlainValidator(lambda value: clock.past_moment(as_text(value)), json_schema_input_type=str), Ask("time")
]
HappenedAt = Annotated[Moment | None, RARE, Field(title=msg("When it happened, if not just now"))]
LateReason = Annotated[Remark, RARE, Field(title=msg("Why it is entered late"))]
Day = Annotated[
    date, PlainValidator(lambda value: clock.day_of(as_text(value)), json_schema_input_type=str), Ask("date")
]

# Terms of the vocabulary.
TypeOfTrain = Annotated[TrainType, Keyword, one_of(TrainType, msg("Type of train"))]
KindOfBlock = Annotated[BlockKind, Keyword, one_of(BlockKind, msg("Kind"))]
PointPosition = Annotated[Position, Keyword, one_of(Position, msg("Lies"))]
PointSecuring = Annotated[Securing, Keyword, one_of(Securing, msg("Secured"))]
ConfirmedItem = Annotated[Item, Keyword, one_of(Item, msg("What"))]

# Parts of the layout.
Neighbour = Annotated[
    Side,
    _in_yard(lambda yard, code: yard.sides.find(code.replace(" ", ""))),
    Ask("choice", msg("With"), _sides_to_choose),
]
ALine = Annotated[
    Line,
    _in_yard(lambda yard, code: yard.lines.find(code)),
    Ask("choice", msg("Line"), lambda yard: [(line.code, f"{line} {line.name}") for line in yard.lines]),
]
APoint = Annotated[
    Point,
    _in_yard(lambda yard, code: yard.points.find(code)),
    Ask("choice", msg("Point"), lambda yard: _codes(yard.points)),
]
# An own gate reports to this station. Any gate may also be a neighbour's, in a section between the two.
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
    Ask("choice", msg("Siding"), lambda yard: _codes(yard.sidings)),
]
SomeGear = Annotated[
    Gear, _in_yard(lambda yard, name: yard.gear.find(name)), Ask("choice", msg("Gear"), _gear_to_choose)
]

# Records, forms and people.
AnEntry = Annotated[
    Entry,
    _numbered(lambda station: station.entries, column="seq", if_none=msg("{station} has no entry '{number}'")),
    Ask("text", msg("Entry number")),
]
AFinding = Annotated[
    Finding,
    _numbered(lambda station: station.findings, column="pk", if_none=msg("{station} has no finding '{number}'")),
    Ask("text", msg("Finding")),
]
AFailure = Annotated[
    Defect,
    _numbered(_failures, column="entry_seq", if_none=msg("{station} has no standing failure '{number}'")),
    Ask("choice", msg("Failure"), _failures_to_choose),
]
ARestriction = Annotated[
    Restriction,
    _numbered(
        _restrictions, column="pk", if_none=msg("{station} has no restriction in its sections with the id '{number}'")
    ),
    Ask("choice", msg("Restriction"), _restrictions_to_choose),
]
AForm = Annotated[
    Form,
    _in_yard(lambda _, number: catalogue().find(number)),
    Ask("choice", msg("Form"), lambda _: [(form.form, str(form)) for form in catalogue()]),
]
AnAuthority = Annotated[
    Authority,
    _numbered(
        lambda station: station.authorities,
        column="pk",
        if_none=msg("{station} has no authority with the id '{number}'"),
    ),
    Ask("choice", msg("Authority"), _authorities_to_choose),
]
Colleague = Annotated[
    Staff,
    _in_yard(_colleague),
    Ask(
        "choice", msg("Station master"), lambda yard: [(staff.username, staff.name) for staff in station_masters(yard)]
    ),
]
