"""Seeded property tests of the file readers: damage gives a message, and an ordinary spelling changes nothing."""

import csv
import gzip
import io
import zipfile
from contextlib import suppress

import openpyxl
import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from railops.audit import seals, signing
from railops.audit.signing import Broken
from railops.authorities.catalogue import Catalogue
from railops.drills.demo import SAMPLE
from railops.drills.script import Drill
from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.layout.checks import read_layout
from railops.staff.lists import import_staff
from railops.timetable.reader import read_timetable
from tests.processes import ROOT

SEEDED = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))
TIMETABLE = (SAMPLE / "timetable.csv").read_bytes()
STAFF = b"User,Name,Role,Stations,In charge,Medical\nsm,Station Master,SM,GT,yes,31-03-2027\nti,Inspector,TI,GT;BN,,\n"
TRICKY = [
    b"\0",
    b'"',
    b"\n",
    b"\r",
    b"\t",
    b"\xff",
    b"[",
    b"{",
    b": ",
    b"*a",
    b"&a ",
    b"-1",
    b"9" * 30,
    b"\xc2\xb2",
    b"~",
]


def as_workbook(text):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(text.decode().splitlines()[:20]):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def as_zip(text):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", text)
    return file.getvalue()


def timetable(path):
    return read_timetable(path, {"GT", "BN"})


def staff(path):
    with transaction.atomic():
        import_staff(path)
        transaction.set_rollback(True)


def kept_seals(path):
    with suppress(Broken):
        seals.check_seals(seals.lines_in(path), signing.private_key().public_key())


READERS = {
    "timetable": (timetable, lambda: TIMETABLE),
    "timetable.gz": (timetable, lambda: gzip.compress(TIMETABLE, mtime=0)),
    "timetable.zip": (timetable, lambda: as_zip(TIMETABLE)),
    "timetable.xlsx": (timetable, lambda: as_workbook(TIMETABLE)),
    "staff": (staff, lambda: STAFF),
    "layout": (lambda path: read_layout(YamlFile.open(path)), (SAMPLE / "layout.yaml").read_bytes),
    "drill": (
        Drill.open,
        lambda: (SAMPLE / "shift.yaml").read_bytes().replace(b"layout.yaml", bytes(SAMPLE / "layout.yaml")),
    ),
    "form": (lambda path: Catalogue(path.parent), (ROOT / "forms_catalog/T510.yaml").read_bytes),
    "seals": (
        kept_seals,
        lambda: signing.sign({"kind": "seal", "station": "GT", "seq": 1, "hash": "", "signed_at": ""}).encode(),
    ),
}
DAMAGE = st.lists(
    st.tuples(st.integers(0, 10**6), st.integers(0, 12), st.sampled_from(TRICKY) | st.binary(max_size=4)),
    min_size=1,
    max_size=4,
)


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_is_read_or_refused_by_name(shift, tmp_path, name):
    (read, make), path, refused = READERS[name], tmp_path / "damaged.yaml", []
    path.write_bytes(clean := make())
    read(path)

    @settings(SEEDED, max_examples=40 if name == "form" else 200)
    @given(DAMAGE)
    def check(damage):
        raw = clean
        for place, length, new in damage:
            start = place * 7919 % len(raw)
            raw = raw[:start] + new + raw[start + length :]
        path.write_bytes(raw)
        try:
            read(path)
        except BadFile as error:
            refused.append(error)
            assert all("damaged.yaml" in fault or "layout" in fault for fault in error.faults)

    check()
    assert refused or name == "seals"


NAMES = st.text(st.sampled_from("AZaz09-/.,;|\"'()é"), min_size=1, max_size=12).filter(
    lambda name: name.strip("'") == name
)
STOPS = st.lists(
    st.tuples(st.integers(1, 99999), NAMES, st.sampled_from(["GT", "BN", "SC"]), st.times(), st.times()),
    min_size=1,
    max_size=8,
)


@SEEDED
@given(
    STOPS,
    st.sampled_from(",;\t|"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["%H:%M", "%H:%M:00", "%H.%M", "%H%M", "%I:%M %p"]),
    st.sampled_from([str, str.upper, str.lower]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_any_timetable_in_any_spelling_reads_back_as_written(
    tmp_path, stops, separator, encoding, newline, style, case, quoting
):
    writer = csv.writer(text := io.StringIO(), delimiter=separator, lineterminator=newline, quoting=quoting)
    writer.writerows(
        [["Timetable"], [], map(case, ["Train No", "Train Name", "SEQ", "Station Code", "Arrival", "Departure"])]
    )
    writer.writerows([train, name, 5, case(code), f"{a:{style}}", f"{d:{style}}"] for train, name, code, a, d in stops)
    (path := tmp_path / "timetable").write_bytes(text.getvalue().encode(encoding))
    read = [(s.train, s.name, s.station, f"{s.arrival:%H%M}", f"{s.departure:%H%M}") for s in timetable(path).stops]
    assert read == [
        (f"{train:05}", name, code, f"{a:%H%M}", f"{d:%H%M}") for train, name, code, a, d in stops if code != "SC"
    ]
