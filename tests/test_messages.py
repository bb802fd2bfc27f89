import pickle
from copy import deepcopy

import pytest

from railops import words
from railops.audit.verify import verify
from railops.jobs import queue
from railops.messages import as_typed, capitalised, in_sense, join, msg, plural, restored, translated
from railops.stored_messages import messages_in, restore_messages
from railops.translations import speaking
from tests.shift import TRAIN, tamper

MARATHI = """\
msgid ""
msgstr "Content-Type: text/plain; charset=utf-8\\nPlural-Forms: nplurals=2; plural=(n != 1);\\n"

msgid "Gate {gate} is {state}"
msgstr "<{state}|{gate}>"

msgid "shut"
msgstr "बंद"

msgctxt "of a book"
msgid "shut"
msgstr "मिटले"

msgid "{count} train"
msgid_plural "{count} trains"
msgstr[0] "एक गाडी"
msgstr[1] "{count} गाड्या"

#, fuzzy
msgid "open"
msgstr "बंद"

#~ msgid "An older wording"
#~ msgstr "जुने"
"""


@pytest.fixture
def marathi(settings, tmp_path):
    (tmp_path / "mr.po").write_text(MARATHI, encoding="utf-8")
    settings.TRANSLATIONS_DIR = tmp_path
    with speaking("mr"):
        yield


UNRELATED_PLURAL = {"_": "{count} train", "_plural": "{whole}", "whole": "Gate LC-1 is open", "count": "2"}


def gate(state):
    return msg("Gate {gate} is {state}", gate="LC-1", state=state)


@pytest.mark.parametrize(
    ("message", "english", "in_marathi"),
    [
        (gate(msg("shut")), "Gate LC-1 is shut", "<बंद|LC-1>"),
        (gate("shut"), "Gate LC-1 is shut", "<shut|LC-1>"),
        (gate("{gate} {"), "Gate LC-1 is {gate} {", "<{gate} {|LC-1>"),
        (gate(ValueError(msg("shut"))), "Gate LC-1 is shut", "<बंद|LC-1>"),
        (gate(msg("open")), "Gate LC-1 is open", "<open|LC-1>"),
        (msg("Gate {gate} is {state}").filled(gate=1, state="x", spare=2), "Gate 1 is x", "<x|1>"),
        ("(" + msg("shut") + ")", "(shut)", "(बंद)"),
        (join(", ", [msg("shut"), "shut", 7]), "shut, shut, 7", "बंद, shut, 7"),
        (capitalised(msg("shut")), "Shut", "बंद"),
        (as_typed("shut"), "shut", "shut"),
        (in_sense("of a book", "shut"), "shut", "मिटले"),
        (plural("{count} train", "{count} trains", count=1), "1 train", "एक गाडी"),
        (plural("{count} train", "{count} trains", count=3), "3 trains", "3 गाड्या"),
        (msg("An older wording"), "An older wording", "जुने"),
    ],
)
def test_a_message_is_its_english_until_it_is_shown(marathi, message, english, in_marathi):
    document = {"list": [str.__str__(message)]}
    restore_messages(document, messages_in({"list": [message]}))
    for same in (message, deepcopy(message), pickle.loads(pickle.dumps(message)), document["list"][0]):
        assert (same, translated(same)) == (english, in_marathi)


def test_a_message_is_escaped_on_a_page(marathi):
    assert gate("<b>").__html__() == "&lt;&lt;b&gt;|LC-1&gt;"


@pytest.mark.parametrize(
    "parts", [gate(msg("shut")).parts, UNRELATED_PLURAL, {"_": "{nothing}", "a": "b"}, {"a": 1}, [None], 7]
)
def test_stored_parts_that_do_not_give_the_stored_english_are_not_believed(marathi, parts):
    assert translated(restored("Gate LC-1 is open", parts)) == "Gate LC-1 is open"


@pytest.mark.parametrize("altered", ["replace(messages, '57651', '99999')", "'not JSON'", "'[7]'", "NULL"])
def test_altering_an_entrys_ids_cannot_change_what_it_says(shift, altered):
    shift.do("GT", "advise_gate", train=TRAIN, gate="LC-12")
    with speaking("hi"):
        assert "फाटक" in translated(shift.station().entries.latest("seq").text)
        tamper(f"UPDATE register_entry SET messages = {altered}")
        assert translated(shift.station().entries.latest("seq").text) == f"Gate LC-12 advised of train {TRAIN}."
    assert verify().entries


@pytest.mark.parametrize("title", [gate(msg("shut")), gate("a\x1f1"), "shut", 'a\x1f"b"', ""])
def test_a_column_gives_back_what_it_was_given(db, marathi, title):
    job = queue.add("export", "key", title, {})
    job.refresh_from_db()
    assert (job.title, translated(job.title)) == (title, translated(title))


def test_numbers_and_lists_are_spoken_in_the_readers_language():
    with speaking("hi"):
        assert translated(words.listed([words.figures_and_words("S25"), "4"], "or")) == "S25 (S पच्चीस) या 4"
