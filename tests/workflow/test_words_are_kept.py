"""A message stays translatable wherever the engine keeps it or hands it on."""

from gettext import NullTranslations

import pytest

from railops.messages import msg, reader, translated
from railops.register.models import PrivateNumber
from railops.workflow.models import Receipt, Reversal
from railops.working import as_written
from railops.working.models import Obstruction, Restriction
from tests.shift import TRAIN, Shift


class Bracketed(NullTranslations):
    """A language that puts brackets round each message, and so shows which words are ours."""

    def gettext(self, message):
        return f"[{message}]"

    def pgettext(self, context, message):
        return f"[{message}]"


def shown(text):
    token = reader.set(Bracketed())
    try:
        return translated(text)
    finally:
        reader.reset(token)


def entry_of(shift, given, code="GT"):
    return shift.station(code).entries.get(seq=given["entry"])


def test_a_repeated_request_gets_the_same_messages(shift):
    first, again = (shift.attempt("GT", "diary_note", user="gt.sm2", note="Here", key="k") for _ in range(2))
    assert again.as_json() == first.as_json()
    assert shown(again.reasons[0].message) == "[You are not on duty at GT: Station Master 1, GT is]"


def test_an_answer_that_an_earlier_release_kept_is_repeated_in_english(shift):
    first = shift.attempt("GT", "diary_note", user="gt.sm2", note="Here", key="k")
    Receipt.objects.update(messages=None)
    again = shift.attempt("GT", "diary_note", user="gt.sm2", note="Here", key="k")
    assert again.as_json() == first.as_json()
    assert shown(again.reasons[0].message) == first.reasons[0].message


@pytest.mark.parametrize(
    ("action", "body", "for_the_api", "on_a_page"),
    [
        ("advise_gate", {"gate": "LC-12"}, "train: is missing", "[Train]: [is missing]"),
        (
            "correct_entry",
            {"entry": 999, "reason": "Slip"},
            "entry: GT has no entry '999'",
            "entry: [GT has no entry '999']",
        ),
    ],
)
def test_a_page_calls_a_bad_field_by_its_label(shift, action, body, for_the_api, on_a_page):
    answer = shift.attempt("GT", action, **body)
    assert [reason["message"] for reason in answer.as_json()["reasons"]] == [for_the_api]
    assert [shown(fault) for fault in answer.faults({"train": msg("Train")})] == [on_a_page]


def a_removed_obstruction(shift, *, stored_in_english=False):
    shift.attempt("GT", "train_divided", train=TRAIN, side="BN")
    if stored_in_english:
        Obstruction.objects.update(what="that train 57651 has divided")
    words = {shown(each.what) for each in Obstruction.objects.all()}
    removal = shift.do("GT", "obstruction_removed", side="BN", section_clear=True)
    assert not Obstruction.objects.exists()
    return words, removal["entry"]


def test_a_row_that_is_put_back_keeps_its_message(shift):
    words, removal = a_removed_obstruction(shift)
    assert all(text.startswith("[") for text in words)
    assert shift.attempt("GT", "correct_entry", entry=removal, reason="Too soon").done
    assert {shown(each.what) for each in Obstruction.objects.all()} == words


def test_a_row_that_an_earlier_release_kept_in_english_is_put_back(shift):
    words, removal = a_removed_obstruction(shift, stored_in_english=True)
    assert {row["before"]["what"] for row in Reversal.objects.get().rows} == words
    assert shift.attempt("GT", "correct_entry", entry=removal, reason="Too soon").done
    assert {shown(each.what) for each in Obstruction.objects.all()} == {"that train 57651 has divided"}


def test_a_cancelled_number_says_why_in_the_entry_and_on_the_sheet(db):
    shift = Shift(sheets={"GT": [[25, 25, 32]]})
    shift.do("GT", "advise_gate", train=TRAIN, gate="LC-12")
    entry = entry_of(shift, shift.do("GT", "advise_gate", train="57652", gate="LC-12"))
    assert entry.pn == 32
    assert shown(entry.text).endswith("[PN 25 cancelled: [same as the last given].]")
    assert shown(PrivateNumber.objects.get(cancelled=True).purpose) == "[Cancelled: [same as the last given]]"


@pytest.mark.parametrize(("reason", "ours"), [(msg("Reason"), True), ("Reason", False)])
def test_a_reason_is_translated_only_if_it_came_as_a_message(shift, reason, ours):
    entry = entry_of(shift, shift.attempt("GT", "block_line", line="2", reason=reason).gives)
    assert ("[Reason]" in shown(entry.text)) == ours


@pytest.mark.parametrize(
    ("typed", "english", "bracketed"),
    [
        ("30", "30 km/h", "[30 km/h]"),
        ("75/50", "75/50 km/h (passenger/goods)", "[[75/50 km/h] (passenger/goods)]"),
        ("SD", "stop dead", "[stop dead]"),
        ("stop dead & 10", "stop dead, then 10 km/h", "[stop dead, then [10 km/h]]"),
    ],
)
def test_a_stored_speed_is_worded(typed, english, bracketed):
    words = as_written.speed_in_words(str(as_written.speed(typed)), with_unit=True)
    assert (words, shown(words)) == (english, bracketed)


def test_a_restriction_is_worded_around_what_was_typed(shift):
    shift.restrict("GT", "BN", "264/4-6", direction="DN", reason="stop dead")
    assert shown(Restriction.objects.get().in_full) == (
        "[restriction GT/1], GT-BN [Down], [km [264/4 to 264/6]], [30 km/h], stop dead"
    )
