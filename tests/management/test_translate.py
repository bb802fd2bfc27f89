"""A railway's translator adds Telugu with one file."""

import io

import pytest
from django.core.management import CommandError, call_command

from railops import translations
from railops.files.text import BadFile
from railops.messages import msg, translated
from tests.shift import TRAIN

ADVISED = 'msgid "Gate {gate} advised of train {train}."\nmsgstr '
IN_TELUGU = "రైలు {train} గురించి గేటు {gate} కు తెలిపారు."


@pytest.fixture
def te(settings, tmp_path):
    settings.TRANSLATIONS_DIR = tmp_path
    return tmp_path / "te.po"


def translate(file):
    call_command("translate", file, stdout=(said := io.StringIO()))
    return said.getvalue()


def test_one_file_puts_the_pages_and_the_entries_already_made_into_telugu(shift, client, te):
    shift.do("GT", "advise_gate", train=TRAIN, gate="LC-12")
    te.write_text(f'{ADVISED}"{IN_TELUGU}"\n\nmsgid "Out of use"\nmsgstr "పాతది"\n', encoding="utf-8")
    total, left = (int(word) for word in translate(te).split() if word.isdecimal())
    assert left == total - 1 > 2000
    assert '#~ msgid "Out of use"' in te.read_text(encoding="utf-8")

    client.force_login(shift.user("gt.sm1"))
    assert "తెలుగు" in client.get("/stations/GT/register/").text
    client.post("/preferences/", {"language": "te"})
    page = client.get("/stations/GT/register/").text
    assert IN_TELUGU.format(train=TRAIN, gate="LC-12") in page
    assert "<th>Time</th>" in page  # not yet translated, though Django has a word for it


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_reads_the_same(te, encoding):
    te.with_name("TE.PO").write_text(f'{ADVISED}"{IN_TELUGU}"\n', encoding=encoding, newline="\r\n")
    with translations.speaking("te"):
        said = translated(msg("Gate {gate} advised of train {train}.", gate=1, train=2))
    assert said == IN_TELUGU.format(gate=1, train=2)


def test_a_railways_own_hindi_has_the_last_word_and_only_in_its_own_folder(te, settings):
    te.with_name("hi.po").write_text('msgid "Sign out"\nmsgstr "प्रस्थान"\n', encoding="utf-8")
    with translations.speaking("hi"):
        assert [translated(msg("Sign out")), translated(msg("Five"))] == ["प्रस्थान", "पाँच"]
    settings.TRANSLATIONS_DIR = None
    with translations.speaking("hi"):
        assert translated(msg("Sign out")) not in ("प्रस्थान", "Sign out")


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (f'\n{ADVISED}"గేటు {{gate}}"', "te.po, line 2: the translation leaves out {train}"),
        (f'{ADVISED}"{{gate}} {{train}} {{gate.__class__}}"', "the translation has {gate.__class__}, which"),
        (f'{ADVISED}"{{gate}} {{train!r}}"', "the translation leaves out {train}"),
        (f'{ADVISED}"{{gate}} {{train"', "has a brace without its partner"),
        (f'{ADVISED}"{{gate}} {{train}}', "te.po, line 2: does not belong in a .po file"),
        ("Train,Gate\n1,2", "te.po, line 1: does not belong in a .po file"),
        ("", "te.po: has no messages"),
    ],
)
def test_a_faulty_file_is_named_and_left_alone(te, text, fault):
    te.write_text(text, encoding="utf-8")
    with pytest.raises(BadFile) as refusal:
        translations.check_files()
    assert fault in str(refusal.value)
    with pytest.raises(CommandError):
        translate(te)
    assert te.read_text(encoding="utf-8") == text


@pytest.mark.parametrize("name", ["telugu.po", "te_IN.po", "te.txt", "en.po"])
def test_a_file_is_named_by_its_language(tmp_path, name):
    with pytest.raises(CommandError, match="for Telugu"):
        translate(tmp_path / name)
    assert list(tmp_path.iterdir()) == []
