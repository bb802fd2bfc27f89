"""What a spreadsheet does to a cell is undone, or is named with its place."""

import io
import re
import zipfile
from datetime import datetime, time

import openpyxl
import pytest
import xlwt

from railops.files.table import open_table
from railops.files.text import BadFile
from railops.timetable.reader import read_timetable

HEADINGS = ["Train", "Seq", "Station code", "Arrival", "Departure", "Name", "Days"]
FORMULA = "=1+1"


def with_format(cell):
    return cell if isinstance(cell, tuple) else (cell, "General")


def xlsx(rows):
    book = openpyxl.Workbook()
    for y, row in enumerate(rows, start=1):
        for x, (value, style) in enumerate(map(with_format, row), start=1):
            book.active.cell(y, x, value).number_format = style
    book.save(file := io.BytesIO())
    return file.getvalue()


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Trains")
    for y, row in enumerate(rows):
        for x, (value, style) in enumerate(map(with_format, row)):
            if value in ("#REF!", "#DIV/0!"):
                sheet.row(y).set_cell_error(x, value)
            else:
                sheet.write(y, x, xlwt.Formula("1+1") if value == FORMULA else value, xlwt.easyxf(num_format_str=style))
    book.save(file := io.BytesIO())
    return file.getvalue()


def text(rows):
    return "".join(";".join(map(str, row)) + "\n" for row in rows).encode()


def as_rows(*times):
    return [HEADINGS, *([7001 + n, 2, "GT", at, ""] for n, at in enumerate(times))]


def as_grid(*times):
    return [["Station", "", *range(7001, 7001 + len(times))], ["GT", "Arr", *times]]


workbooks = pytest.mark.parametrize("kind", [xlsx, xls])
kinds = pytest.mark.parametrize("kind", [xlsx, xls, text])
shapes = pytest.mark.parametrize("shape", [as_rows, as_grid])


@pytest.fixture
def read(tmp_path):
    def read(raw):
        (tmp_path / "file").write_bytes(raw)
        return read_timetable(tmp_path / "file", {"GT", "CHZ"})

    return read


def arrivals(timetable):
    return " ".join(f"{stop.arrival:%H:%M}" for stop in timetable.stops)


def reported(timetable):
    return "\n".join(f"{line}: {why}" for line, why in timetable.why_skipped)


@kinds
@shapes
def test_the_other_times_tell_what_a_bare_number_means(read, kind, shape):
    for times, meant in {
        (0.25, 0.5, 0.125, 0.75, 1.25, 0.899305556, 0.2153): "06:00 12:00 03:00 18:00 06:00 21:35 05:10",
        (0.25, 0.5, 1.25, 5.1, 21.35): "00:25 00:50 01:25 05:10 21:35",
        (0.75, 0.23, 1.25, "21:35"): "18:00 00:23 01:25 21:35",
    }.items():
        found = read(kind(shape(*times)))
        assert (arrivals(found), reported(found)) == (meant, "")


@kinds
@shapes
def test_a_number_that_could_be_two_times_is_named(read, kind, shape):
    for others in (["21:35"], [21.35, 0.899305556], []):
        found = read(kind(shape(0.25, *others)))
        assert re.fullmatch(
            r"2: .*arrival time '0.25' has lost its format, and may mean 00:25 or 06:00.*", reported(found)
        )
        assert len(found.stops) == len(others)


def test_times_that_were_all_rounded_to_two_decimals_are_not_read(read):
    found = read(text(as_rows(0.38, 0.22, "0.90")))
    assert (found.stops, found.skipped) == ([], 3)


@kinds
def test_a_whole_number_follows_the_other_times_unless_it_could_be_an_allowance(read, kind):
    assert arrivals(read(kind(as_rows(21, 0, 21.35)))) == "21:00 00:00 21:35"
    assert arrivals(read(kind(as_rows(21, 0, 2135)))) == "00:21 00:00 21:35"
    assert "may mean 00:21 or 21:00" in reported(read(kind(as_rows(21, "21:35"))))
    assert "'4' may be an allowance" in reported(read(kind(as_grid(4, 21.35))))


def test_every_minute_survives_being_saved_as_a_part_of_a_day(read):
    for decimals in (4, 6, 9):
        found = read(text(as_rows(*(f"{minute / 1440:.{decimals}f}" for minute in range(1440)))))
        assert [stop.arrival for stop in found.stops] == [time(*divmod(minute, 60)) for minute in range(1440)]


@workbooks
@shapes
def test_a_number_is_the_time_that_its_format_shows(read, kind, shape):
    cells = [(21, "0.00"), (15, "0000"), (0.25, "00.00"), (15, r"00\:00"), (9, "#,##0.00_);(0)"), (1.25, "[h]:mm")]
    assert arrivals(read(kind(shape(*cells)))) == "21:00 00:15 00:25 00:15 09:00 06:00"


@workbooks
def test_a_number_typed_into_a_cell_for_times_is_not_taken_for_one(read, kind):
    found = read(kind(as_rows((21.35, "hh:mm"), (510, "hh:mm"), (510, "[h]:mm"))))
    assert (found.stops, found.skipped) == ([], 3)


@workbooks
@pytest.mark.parametrize(("cell", "cause"), [(FORMULA, "formula with no stored value"), ("#DIV/0!", "error #DIV/0!")])
def test_a_spoilt_cell_is_named_wherever_it_stands(read, kind, cell, cause):
    rows = [[7001 + n, 2, "GT", "05:10", "05:12", "DAWN", "Mon"] for n in range(7)]
    found = read(kind([HEADINGS, *([*row[:at], cell, *row[at + 1 :]] for at, row in enumerate(rows))]))
    assert [(line, cause in why) for line, why in found.why_skipped] == [(line, True) for line in range(2, 9)]
    assert [stop.name for stop in found.stops] == ["", "DAWN"]

    grid = [
        ["Station", "", cell, 7002],
        ["Name", "", "", cell],
        ["Days", "", "", cell],
        ["GT", "Arr", "05:10", cell],
        ["", "Dep", "05:12", "06:12"],
        [cell, "Arr", "05:20", "06:20"],
    ]
    found = read(kind(grid))
    assert sorted((line, cause in why) for line, why in found.why_skipped) == [(n, True) for n in (2, 3, 4, 4, 6)]
    assert [(stop.train, stop.name) for stop in found.stops] == [("07002", "")]


@workbooks
def test_a_row_may_end_in_empty_cells(read, kind):
    assert arrivals(read(kind([HEADINGS, [7001, 2, "GT", "05:10"]]))) == "05:10"


def test_a_formula_that_was_worked_out_gives_its_value_even_if_that_is_empty(read):
    source = zipfile.ZipFile(io.BytesIO(xlsx([HEADINGS, [7001, 2, "GT", ("=1/4", "hh:mm"), "=T(1)"]])))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as saved:
        for name in source.namelist():
            part = re.sub(rb"1/4</f><v ?(/>|></v>)", b"1/4</f><v>0.25</v>", source.read(name))
            saved.writestr(name, part.replace(b'r="E2"', b'r="E2" t="str"'))
    found = read(file.getvalue())
    assert (arrivals(found), found.stops[0].departure, found.skipped) == ("06:00", None, 0)


@pytest.mark.parametrize(
    "code", ["CHZ.", "\uff23HZ", "chz*", "C.H.Z.", "CHZ Jn.", "CHZ (Jn)", "Charlapalli (CHZ)", '="CHZ"']
)
def test_a_station_code_with_marks_about_it(read, code):
    for rows in ([HEADINGS, [7001, 2, code, "05:10", ""]], [["Station", "", 7001], [code, "Arr", "05:10"]]):
        assert [stop.station for stop in read(text(rows)).stops] == ["CHZ"]


def test_a_train_number_as_a_spreadsheet_shows_it(read):
    def both_shapes(kind, train):
        yield read(kind([HEADINGS, [train, 2, "GT", "05:10", ""], [7002, 2, "CHZ", "05:10", ""]]))
        yield read(kind([["Station", "", 7002, train], ["GT", "Arr", "", "05:10"]]))

    for kind, train in [*((text, each) for each in ("7001.00", "7,001", '="07001"')), (xls, (7001, "0.00"))]:
        assert [found.stops[0].train for found in both_shapes(kind, train)] == ["07001", "07001"]
    a_date = datetime(1919, 3, 2), "dd-mm-yy"  # noqa: DTZ001
    for kind, train in [*((text, each) for each in ("1.28E+04", "7001.5", "02-03-1919", "0")), (xlsx, a_date)]:
        for found in both_shapes(kind, train):
            assert ("train number" in reported(found), found.spans.keys() - {"07002"}) == (True, set())


def staff_rows(path, raw):
    path.write_bytes(raw)
    headings = {"user name": {"user"}, "name": {"name"}, "medical_until": {"medical"}}
    with open_table(path, headings, ["user name"], "staff", dates=["medical_until"]) as table:
        return [cells for _, cells in table.rows]


@workbooks
def test_a_list_that_is_taken_whole_is_refused_for_a_spoilt_cell_in_one_of_its_columns(tmp_path, kind):
    headings = ["User", "Name", "Medical", "Notes"]
    fine = [[(4021, "000000"), "A", "", "#REF!"], ["4022.0", "B", "", FORMULA]]
    assert [row[0] for row in staff_rows(tmp_path / "staff", kind([headings, *fine]))] == ["004021", "4022"]
    with pytest.raises(BadFile) as raised:
        staff_rows(tmp_path / "staff", kind([headings, ["a", "#REF!", FORMULA], ["1.23457E+11", "B", 46477]]))
    assert [fault.split(": ")[:2] for fault in raised.value.faults] == [
        ["staff, line 2", "the cell for 'name' is the spreadsheet's error #REF!"],
        ["staff, line 2", "the cell for 'medical until' is a formula with no stored value"],
        ["staff, line 3", "the cell for 'user name' is a number that the spreadsheet has shortened to 1.23457E+11"],
        ["staff, line 3", "the cell for 'medical until' is 46477, a date that has lost its format"],
    ]
