import csv
import io
from datetime import datetime, time

import openpyxl
import pytest

from railops import clock
from railops.files.text import BadFile
from railops.timetable.days import days_in
from railops.timetable.importing import import_timetable
from railops.timetable.reader import read_timetable
from tests.timetable.test_import import expected_at, run, xls, xlsx

GRID = """Station,,7001,91002,91004
Name,,DAWN,NIGHT MAIL,
Days,,Daily,"Mon, Thu",
CHZ,Arr,,,
,Dep,,23:50,10:00
GT,Arr,Origin,T 4,10:08
,Dep,05:10,23:58,10:10
BN,Arr,05:20,00:07,via
,Dep,,00:09,XYZ
"""
READ = [
    ("07001", "GT", 1, None, time(5, 10), False, "1234567"),
    ("07001", "BN", 2, time(5, 20), None, False, "1234567"),
    ("91002", "GT", 2, None, time(23, 58), True, "14"),
    ("91002", "BN", 3, time(0, 7), time(0, 9), False, "25"),
    ("91004", "GT", 2, time(10, 8), time(10, 10), False, "1234567"),
]
ROWS = list(csv.reader(GRID.splitlines()))


def written(rows, separator=","):
    return "".join(separator.join(f'"{cell}"' if "," in cell else cell for cell in row) + "\n" for row in rows)


def as_excel_has_it(text):
    return int(text) if text.isdecimal() else time.fromisoformat(text) if ":" in text else text


@pytest.fixture
def read(tmp_path):
    def read(raw):
        (tmp_path / "grid").write_bytes(raw if isinstance(raw, bytes) else raw.encode())
        return read_timetable(tmp_path / "grid", {"GT", "BN"})

    return read


def stops(timetable):
    return [(s.train, s.station, s.sequence, s.arrival, s.departure, s.passes, s.days) for s in timetable.stops]


SPELLINGS = {
    "clean": GRID,
    "full-width letters": GRID.replace("GT,Arr", "\uff27\uff34,\uff21rr"),
    "xlsx": xlsx(GRID, as_excel_has_it),
    "xlsx, 100 columns across": xlsx(written([*row[:3], *[""] * 100, *row[3:]] for row in ROWS), as_excel_has_it),
    "xls": xls(GRID),
    "utf-16 with tabs": written(ROWS, "\t").encode("utf-16"),
    "semicolons": written(ROWS, ";"),
    "a title": "Working timetable No. 79\n\n" + GRID,
    "other words": GRID.replace("Station", "TRAIN NO.").replace("Arr", "a").replace("Dep", "D.").replace("T 4", "(4)"),
    "other times": GRID.replace("05:10", "5.10").replace("23:58", "2358").replace("10:10", "10:10*"),
    "names and kilometres": written([f"{n}.5" if row[1] == "Arr" else "", *row] for n, row in enumerate(ROWS)).replace(
        ",GT,", ",Ghatkesar (gt),"
    ),
    "the station on both rows": GRID.replace(",Dep,05:10", "GT,Dep,05:10"),
    "read upwards": written([*ROWS[:3], *reversed(ROWS[3:])]),
    "two pages": written(row[:3] for row in ROWS) + "\n" + written([*row[:2], *row[3:]] for row in ROWS),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_ordinary_spelling_gives_one_timetable(read, spelling):
    timetable = read(SPELLINGS[spelling])
    assert (stops(timetable), timetable.skipped) == (READ, 0)


def test_each_sheet_of_a_workbook_is_read(read):
    book = openpyxl.Workbook()
    for sheet, columns in ((book.active, (0, 1, 2)), (book.create_sheet(), (0, 1, 3, 4))):
        for row in [["Down trains"], *([row[column] for column in columns] for row in ROWS)]:
            sheet.append(row)
    book.save(file := io.BytesIO())
    assert stops(read(file.getvalue())) == READ


def test_a_cell_that_cannot_be_read_is_named_and_the_rest_load(read):
    timetable = read(GRID.replace("10:08", "10:88").replace("Mon, Thu", "M, T"))
    assert timetable.why_skipped == [
        (3, "train 91002: the running days 'M, T' cannot be read, so it is listed daily"),
        (6, "train 91004: the arrival time '10:88' is not a time"),
    ]
    assert len(timetable.stops) == len(READ)


def test_a_control_character_spoils_only_its_own_cell(read):
    timetable = read(GRID.replace("10:08", "10\x01:08"))
    assert timetable.why_skipped == [(6, "train 91004: the arrival time '10\ufffd:08' is not a time")]
    assert len(timetable.stops) == len(READ)


def test_too_many_trains_across_are_refused_and_not_cut_off(read):
    wide = written([["Station", "", *map(str, range(10_000, 10_600))], ["GT", "Dep", *["10:00"] * 600]])
    with pytest.raises(BadFile, match="more than 500 trains across"):
        read(xlsx(wide))


@pytest.mark.parametrize(
    ("cell", "days"),
    [
        *((cell, "1234567") for cell in ("", "DAILY", "All days", "-")),
        *((cell, "135") for cell in ("M W F", "Mon/Wed/Fri", "1,3,5", "135", "Mon-Wed-Fri", "Mondays, Wed & Fri.")),
        *((cell, "123456") for cell in ("Except Sun", "Daily (Ex. Su)", "Mon to Sat", "1-6")),
        ("Sat-Mon", "167"),
        ("Tues, Thurs only", "24"),
    ],
)
def test_running_days(cell, days):
    assert days_in(cell) == days


@pytest.mark.parametrize("cell", ["T", "M S", "1111100", "1111111", "YNYNYNN", "8", "Holidays"])
def test_running_days_are_never_guessed(cell):
    with pytest.raises(ValueError, match="cannot be read"):
        days_in(cell)


def test_days_in_a_row_for_each_stop_move_on_at_midnight(read):
    rows = "Train,Seq,Station code,Arrival,Departure,Runs on\n"
    rows += "91002,1,CHZ,00:00,23:50,Sun\n91002,2,GT,23:57,23:58,Sun\n91002,3,BN,00:07,00:00,Sun\n"
    assert [stop.days for stop in read(rows).stops] == ["7", "1"]


def test_the_desk_offers_a_train_that_passes_on_its_own_days_only(shift, tmp_path, client):
    (tmp_path / "grid.csv").write_text(GRID)
    import_timetable(tmp_path / "grid.csv")
    assert "91002,NIGHT MAIL,,23:58" in run("timetable", "GT")
    with clock.stopped_at(datetime(2030, 1, 3, 23, 0, tzinfo=clock.INDIA)):  # a Thursday
        mail = expected_at(shift.station("GT"))[0]
        assert (mail.train, str(mail.side), mail.form_id) == ("91002", "CHZ", "give-CHZ")
        assert expected_at(shift.station("BN"))[0].train == "91002"
    with clock.stopped_at(datetime(2030, 1, 4, 23, 0, tzinfo=clock.INDIA)):
        assert "91002" not in [each.train for each in expected_at(shift.station("GT"))]
    client.force_login(shift.user("gt.sm1"))
    page = client.get("/stations/GT/timetable/").text
    assert ("Passes" in page, "Mon, Thu" in page) == (True, True)
