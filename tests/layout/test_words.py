import pytest

from railops import piece_names
from railops.files.text import BadFile
from railops.layout.checks import read_layout
from railops.layout.models import the_railway
from railops.layout.revisions import differences, layout_in_force
from railops.layout.yard import yard_of
from railops.workflow.layouts import adopt_layout
from tests.files.capitals import in_capitals
from tests.shift import layout_with

RAILWAY = "{name: South Central Railway,"


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("running_minutes: 16", "running_minutes: soon", "running_minutes: MUST BE A WHOLE NUMBER, NOT 'soon'"),
        ("class: B", "class: D", "class: MUST BE 'a', 'b', 'c' OR 'special', NOT 'd'"),
        ("code: GT", "code: g-t", "code: MUST BE A STATION CODE: UP TO 10 LETTERS AND DIGITS, NOT 'g-t'"),
        ("id: CHZ-3", "id: chz-1", "LINE 36, stations > GT > routes > chz-1: ROUTE chz-1 IS LISTED TWICE"),
        ("      - [11A, 11B]\n", "", "POINT END 11A MUST ALSO BE NAMED AT A ROW'S START OR END"),
    ],
)
def test_a_fault_is_translated_and_what_it_quotes_from_the_file_is_not(old, new, fault):
    with pytest.raises(BadFile) as raised:
        read_layout(layout_with((old, new)))
    assert fault in in_capitals(str(raised.value))


def test_the_differences_of_two_layouts_keep_the_names_as_written():
    old, new = read_layout(layout_with()), read_layout(layout_with(("Goods line", "Coal line")))
    assert [in_capitals(change) for change in differences(old, new)] == [
        "CHANGES STATION GT, LINE 5, name FROM Goods line TO Coal line"
    ]


def test_the_name_of_gear_is_its_key_and_can_be_translated_after_it_is_stored(shift):
    for code in ("GT", "VLG"):
        yard = yard_of(shift.station(code))
        for gear in yard.gear:
            stored = str.__str__(gear.name)
            assert yard.gear.find(stored) is gear
            assert in_capitals(piece_names.gear_in_words(stored)) == in_capitals(gear.name) != stored
    assert in_capitals(yard_of(shift.station()).routes.find("CHZ-5").description) == (
        "RECEIVE FROM CHZ ON LINE 5 (Goods line)"
    )


def test_a_paper_language_needs_its_file_on_import_and_not_afterwards(shift, settings, tmp_path):
    telugu = layout_with(("paper_language: hi", "paper_language: TE"))
    with pytest.raises(BadFile, match="railway > paper_language: there is no translation file for te"):
        adopt_layout(telugu)
    (tmp_path / "te.po").write_text("")
    settings.TRANSLATIONS_DIR = tmp_path
    adopt_layout(telugu)
    settings.TRANSLATIONS_DIR = None
    assert the_railway().paper_language == layout_in_force().railway.paper_language == "te"
    adopt_layout(layout_with((", paper_language: hi", "")))
    assert the_railway().paper_language == ""
