from datetime import date

import pytest

from railops.files.text import BadFile
from railops.staff.lists import import_staff
from railops.staff.models import Staff
from tests.timetable.test_import import as_cell, xlsx

CLEAN = """User,Name,Role,Stations,In charge,Medical until
4021,స్టేషన్ మాస్టర్,station_master,GT,yes,01-03-2027
ti.east,Traffic Inspector (east),inspector,NRDP VLG,,
"""
SPELLINGS = {
    "clean": CLEAN.encode(),
    "as typed": (
        "Staff\n\n" + CLEAN.replace("User", "EMP. NO").replace("station_master,GT,yes", " S.M. ,gt,Y") + ",,\n"
    ).encode(),
    "utf-16, tabs": CLEAN.replace(",", "\t")
    .replace("NRDP VLG", "NRDP, VLG")
    .replace("01-03-", "1/3/")
    .encode("utf-16"),
    "excel": xlsx(CLEAN, lambda text: date(2027, 3, 1) if text == "01-03-2027" else as_cell(text)),
}


@pytest.fixture
def load(shift, tmp_path):
    def load(raw):
        (tmp_path / "staff").write_bytes(raw)
        return import_staff(tmp_path / "staff", "staff.csv")

    return load


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_gives_the_same_staff_and_a_second_import_changes_nothing(load, shift, spelling):
    assert load(SPELLINGS[spelling]) == "Staff added: 2, changed: 0, unchanged: 0."
    master = shift.user("4021")
    assert (master.name, master.role, master.in_charge) == ("స్టేషన్ మాస్టర్", "station_master", True)
    assert (master.medical_until, master.has_usable_password()) == (date(2027, 3, 1), False)
    assert [str(station) for station in shift.user("ti.east").stations()] == ["NRDP", "VLG"]
    assert load(CLEAN.encode()) == "Staff added: 0, changed: 0, unchanged: 2."


def test_every_bad_row_is_named_and_nobody_is_added(load):
    rows = "a,A,driver,GT\nb,B,SM,XX\n4021,C,SM,GT\nd,D,SM,GT,no,13/13/2027\n"
    with pytest.raises(BadFile) as raised:
        load((CLEAN + rows).encode())
    causes = ["4: the role 'driver'", "5: The layout has no station XX", "6: 4021 is on line 2", "7: the date of"]
    assert all(cause in fault for cause, fault in zip(causes, raised.value.faults, strict=True))
    assert not Staff.objects.filter(username="4021").exists()


def test_a_date_that_has_lost_its_format_is_named(load):
    with pytest.raises(BadFile, match=r"line 2: .* 46447, a date that has lost its format"):
        load(CLEAN.replace("01-03-2027", "46447").encode())
