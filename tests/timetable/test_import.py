import csv
import gzip
import io
import zipfile
from datetime import datetime, time

import openpyxl
import pytest
import xlwt
from django.core.management import CommandError, call_command

from railops import clock
from railops.desk.expected import expected
from railops.files import table
from railops.layout.yard import yard_of
from railops.workflow.reading import Reading

CLEAN = """Train No,Train Name,SEQ,Station Code,Station Name,Arrival time,Departure Time,Destination Station
7001,"DAWN, SPECIAL",1,GT,ONE,00:00:00,05:10:00,BN
7001,"DAWN, SPECIAL",2,BN,TWO,05:20:00,00:00:00,BN
91002,CAFÉ EXP,1,NAN,THREE,00:00:00,23:00:00,XYZ
91002,CAFÉ EXP,2,GT,ONE,23:59:00,00:00:00,XYZ
91002,CAFÉ EXP,3,XYZ,FOUR,01:00:00,00:00:00,XYZ
91003,ELSEWHERE,1,ABC,FIVE,00:00:00,09:00:00,XYZ
"""
AT_GT = 'train,name,arrival,departure\n07001,"DAWN, SPECIAL",,05:10\n91002,CAFÉ EXP,23:59,00:00\n'


def zipped(raw):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("trains.csv", raw)
    return file.getvalue()


def as_cell(text):
    """What Excel makes of the text."""
    return int(text) if text.isdecimal() else time.fromisoformat(text) if text.count(":") == 2 else text


def xlsx(text, cell=as_cell):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["A sheet of notes comes first"])
    sheet = book.create_sheet()
    for row in [["Train timings"], [], *csv.reader(text.splitlines())]:
        sheet.append(list(map(cell, row)))
    book.save(file)
    return file.getvalue()


def xls(text):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet, of_day = book.add_sheet("Trains"), xlwt.easyxf(num_format_str="hh:mm:ss")
    for y, row in enumerate(csv.reader(text.splitlines())):
        for x, value in enumerate(map(as_cell, row)):
            sheet.write(y, x, value, *([of_day] if isinstance(value, time) else []))
    book.save(file)
    return file.getvalue()


def separated(mark):
    return CLEAN.replace(", ", "~").replace(",", mark).replace("~", ", ")


def run(*arguments):
    output = io.StringIO()
    call_command(*arguments, stdout=output)
    return output.getvalue()


@pytest.fixture
def load(shift, tmp_path):
    def load(raw, *options):
        (tmp_path / "timetable").write_bytes(raw if isinstance(raw, bytes) else raw.encode())
        return run("import-timetable", tmp_path / "timetable", *options)

    return load


SPELLINGS = {
    "clean": CLEAN,
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped(CLEAN),
    "xlsx": xlsx(CLEAN),
    "xlsx, zipped": zipped(xlsx(CLEAN)),
    "xlsx, times as numbers": xlsx(CLEAN, lambda text: {"05:10:00": 5.1, "23:59:00": 1439 / 1440}.get(text, text)),
    "xls": xls(CLEAN),
    "utf-16": CLEAN.encode("utf-16"),
    "mark": CLEAN.encode("utf-8-sig"),
    "code page": CLEAN.encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "semicolons": separated(";"),
    "tabs": separated("\t"),
    "title and empty rows": "Train timings\n\n" + CLEAN.replace("\n91003", "\n,,,,\n\n91003"),
    "case": CLEAN.replace("Train No", "TRAIN NO.").replace(",GT,", ", gt ,"),
    "2015 style": CLEAN.replace("7001", "'07001'").replace("05:10:00", "'05:10:00'").replace("SEQ", "islno"),
    "times": CLEAN.replace("05:10:00", "5.10").replace("23:59:00", "11:59 PM").replace("05:20:00", "0520"),
    "a break in a cell": CLEAN.replace("DAWN, SPECIAL", "DAWN,\nSPECIAL"),
    "any order": "\n".join([CLEAN.splitlines()[0], *reversed(CLEAN.splitlines()[1:])]),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_ordinary_spelling_gives_one_timetable(load, spelling):
    assert "skipped 0. Loaded 2 trains, with 3 calls" in load(SPELLINGS[spelling])
    assert run("timetable", "gt") == AT_GT
    assert run("timetable", "BN").endswith(",05:20,\n")


def test_a_whole_number_in_excel_is_the_time_that_its_cell_shows(load):
    book = openpyxl.Workbook()
    for row in (["Train", "Seq", "Station code", "Arrival", "Departure"], [7016, 2, "GT", 21, 5]):
        book.active.append(row)
    book.active["D2"].number_format, book.active["E2"].number_format = "0.00", "0000"
    book.save(file := io.BytesIO())
    load(file.getvalue())
    assert run("timetable", "GT").endswith("07016,,21:00,00:05\n")


def test_broken_rows_are_reported_by_line_and_the_rest_load(load):
    report = load(CLEAN + '91004,HALF,4,GT,ONE,NA,NA,NA\nK,12:16:00,12:17:00,214,NA,NA,NA,NA\n91005,"OPEN\n')
    assert "line 8: the arrival time 'NA' is not a time" in report
    assert "line 9: 'K' is not a train number" in report
    assert "line 10: has 2 of the 8 columns" in report
    assert run("timetable", "GT") == AT_GT


def test_importing_again_updates_trains_and_drops_others_only_when_asked(load):
    load(CLEAN)
    load(CLEAN)
    assert run("timetable", "GT") == AT_GT
    special = CLEAN.splitlines()[0] + "\n7001,=1+1,1,GT,ONE,,06:00,BN"
    load(special)
    assert run("timetable", "GT").splitlines()[1:] == ["07001,'=1+1,,06:00", "91002,CAFÉ EXP,23:59,00:00"]
    load(special, "--replace")
    assert len(run("timetable", "GT").splitlines()) == 2


@pytest.mark.parametrize(
    ("raw", "fault"),
    [
        (CLEAN.replace("Station Code", "Place"), "has a column for: station code"),
        (CLEAN.splitlines()[0], "has no row that can be read"),
        (gzip.compress(CLEAN.encode())[:-12], "cannot be read"),
        (xlsx(CLEAN)[:-200], "cannot be read"),
        (xls(CLEAN)[:600], "cannot be read"),
        (CLEAN + "x" * 20_000, "line 8: is longer than"),
        (gzip.compress((CLEAN + "\n" * 2_000_000).encode()), "larger than the limit of 1 MB"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_an_unusable_file_changes_nothing(load, monkeypatch, raw, fault):
    monkeypatch.setattr(table, "SIZE_LIMIT", 1024 * 1024)
    load(CLEAN)
    with pytest.raises(CommandError, match=fault):
        load(raw, "--replace")
    assert run("timetable", "GT") == AT_GT


def expected_at(station):
    reading = Reading(yard_of(station))
    return expected(reading.yard, reading.state)


def test_the_desk_lists_trains_in_order_across_midnight_and_those_in_rear(load, shift):
    load(CLEAN.replace("05:10:00", "00:20:00").replace("05:20:00", "00:30:00"))
    with clock.stopped_at(datetime(2030, 1, 1, 23, 50, tzinfo=clock.INDIA)):
        assert [each.train for each in expected_at(shift.station("GT"))] == ["91002", "07001"]
        shift.coming_from_chz("GOODS 9")
        coming = expected_at(shift.station("BN"))
    assert [(each.train, clock.day_and_time(each.due), str(each.side)) for each in coming] == [
        ("GOODS 9", "02-01-2030 00:07", "GT"),
        ("07001", "02-01-2030 00:30", "GT"),
    ]


def test_its_trains_are_offered_at_the_desk(load, shift, client):
    load(CLEAN)
    client.force_login(shift.user("gt.sm1"))
    assert '<option value="07001">DAWN, SPECIAL 05:10</option>' in client.get("/stations/GT/").text
