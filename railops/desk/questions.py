"""Questions about what looks like a typing slip, but may be right. The desk asks, and then goes by the answer."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.http import QueryDict

from railops import words
from railops.desk.page import StationPage, entry_number
from railops.interlocking.state import State
from railops.messages import msg
from railops.timetable.models import Train
from railops.workflow.action import Action
from railops.workflow.actions import ACTIONS, GROUPS

MEANT = "_meant"  # a hidden field, which names each field whose value is not to be questioned
_HEARD_PNS = ("pn", "guard_pn")
_EMERGENCIES = next(group for group in GROUPS.values() if ACTIONS["obstruction_danger"] in group)


@dataclass(frozen=True)
class Choice:
    label: str
    fields: list[tuple[str, str]]  # the whole form, to be sent again


@dataclass(frozen=True)
class Question:
    words: str
    choices: list[Choice]


def question_about(page: StationPage, action: type[Action], sent: QueryDict) -> Question | None:
    if action in _EMERGENCIES:  # no question may delay one
        return None
    open_to_doubt = action.model_fields.keys() - sent.getlist(MEANT)
    if "train" in open_to_doubt and (question := _which_train(page, sent)):
        return question
    numbers = (name for name in _HEARD_PNS if name in open_to_doubt)
    return next(filter(None, (_whose_pn(page, sent, name) for name in numbers)), None)


def _choice(label: str, sent: QueryDict, *, field: str, value: str) -> Choice:
    left_out = (field, "csrfmiddlewaretoken")
    others = [(name, each) for name, values in sent.lists() if name not in left_out for each in values]
    return Choice(label, [*others, (field, value), (MEANT, field)])


def _which_train(page: StationPage, sent: QueryDict) -> Question | None:
    try:
        as_typed = words.key(sent.get("train", ""))
        typed = words.train_number(as_typed)
    except ValueError:
        return None  # the engine says what is wrong with it
    live = {words.train_key(train): train for train in _live_trains(page.state)}
    # A figure may be missing from a number, and then the zeros that pad it hide the likeness.
    spellings = {words.train_key(typed), words.joined(as_typed)}
    near = sorted(train for key, train in live.items() if any(_one_apart(key, each) for each in spellings))
    if seq := entry_number(sent.get("entry")):  # a correction cannot mean the wrong train that it is replacing
        near = [train for train in near if not page.station.entries.filter(seq=seq, train=train).exists()]
    if not near or words.train_key(typed) in live or _in_timetable(typed):
        return None
    choices = [_choice(msg("I mean {train}", train=train), sent, field="train", value=train) for train in near]
    choices.append(_choice(msg("{train} is another train", train=typed), sent, field="train", value=typed))
    return Question(
        msg("You typed {train}, which is not a known train. Which train do you mean?", train=as_typed), choices
    )


def _live_trains(state: State) -> Iterator[str]:
    for things in (state.passages, state.standing, state.papers, state.signalled, state.siding_trains, state.keys):
        yield from (each.train for each in things if each.train)
    yield from (each.train for each in state.points if state.counts(each, each.point.station))
    yield from (each.train for each in state.advices if state.counts(each, each.gate.station))
    yield from (each.train for each in state.confirmations if state.counts(each, each.route.side.station))


def _in_timetable(train: str) -> bool:
    """In any spelling. All spellings begin and end alike, which is as much as the database can look for."""
    key = words.train_key(train)
    alike = Train.objects.filter(number__startswith=key[0], number__endswith=key[-1]).values_list("number", flat=True)
    return key in map(words.train_key, alike)


def _one_apart(one: str, other: str) -> bool:
    """One character is changed, added or left out."""
    short, long = sorted((one, other), key=len)
    if len(short) == len(long):
        return sum(a != b for a, b in zip(short, long, strict=True)) == 1
    return any(long[:index] + long[index + 1 :] == short for index in range(len(long)))


def _whose_pn(page: StationPage, sent: QueryDict, name: str) -> Question | None:
    """Asked when the PN that was typed as heard is the one that this station has just spoken."""
    typed = words.ascii_digits(sent.get(name, "")).strip()
    if not typed.isdecimal():
        return None
    side = page.yard.sides.get(words.printable(sent.get("with", "")))
    if name == "pn" and side and not side.on_paper:
        return None  # the engine knows which number that station gave
    ours = {str(entry.pn) for entry in page.strip.unanswered}
    ours |= {str(each.pn) for each in page.state.advices if each.gate.code == sent.get("gate") and not each.ended_at}
    if typed not in ours:
        return None
    return Question(
        msg("{pn} is your own PN. Type the PN that you heard. If you are not sure, ask for it again.", pn=typed),
        [_choice(msg("They also said {pn}", pn=typed), sent, field=name, value=typed)],
    )
