"""Input past a stated limit is refused by name, by a process that has little memory."""

import gzip
import io
import zipfile

import pytest

from railops.staff.models import ApiToken
from tests.processes import act, railops, web_process
from tests.security.capped import CAP
from tests.shift import LAYOUT, Shift

resource = pytest.importorskip("resource")
MB = 1024 * 1024


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, megabytes in parts.items():
            with archive.open(name, "w") as part:
                for _ in range(megabytes):
                    part.write(b"0" * MB)
    return file.getvalue()


def aliases():
    levels = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]" for n in range(1, 12)]
    return "\n".join(["a0: &a0 x", *levels]).encode()


BOMBS = {
    "aliases": ("check-layout", aliases, "expand past"),
    "nesting": ("check-layout", lambda: b"a: " + b"[" * MB, "nest"),
    "values": ("check-layout", lambda: b"a: [" + b"1," * 2 * MB + b"]", "500000 values"),
    "large layout": ("check-layout", lambda: b"#" * 6 * MB, "limit of 5 MB"),
    "gzip": ("import-timetable", lambda: gzip.compress(b"0" * MB) * 500, "limit of 100 MB"),
    "zip": ("import-timetable", lambda: zipped({"a.csv": 500}), "limit of 100 MB"),
    "workbook": ("import-staff", lambda: zipped({"[Content_Types].xml": 0, "xl/worksheets/a": 500}), "limit of 250 MB"),
    "shared text": ("import-staff", lambda: zipped({"[Content_Types].xml": 0, "xl/sharedStrings.xml": 99}), "of 20 MB"),
    "one line": ("import-timetable", lambda: b"0" * 50 * MB, "longer than 10000"),
}


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    assert railops("import-layout", LAYOUT, data=folder).returncode == 0
    return folder


@pytest.mark.parametrize("name", BOMBS)
def test_a_file_past_a_limit(data, tmp_path, name):
    command, make, limit = BOMBS[name]
    (tmp_path / "file").write_bytes(make())
    done = railops(command, tmp_path / "file", data=data, program=("-m", "tests.security.capped"))
    assert (done.returncode, limit in done.stderr, "Traceback" in done.stderr) == (1, True, False), done.stderr


def test_a_request_or_a_field_past_a_limit(transactional_db):
    token = ApiToken.make(Shift().user("gt.sm1"))
    with web_process() as server:
        resource.prlimit(server.process.pid, resource.RLIMIT_DATA, (CAP, CAP))
        for size, limit in ((3000, "longer than 2000"), (70_000, "larger than 64 kB"), (30 * MB, "larger than 64 kB")):
            status, answer = act(server.address, token, "GT", "diary_note", {"note": "x" * size})
            assert (status, limit in answer["reasons"][0]["message"]) == (400, True), answer
        assert act(server.address, token, "GT", "diary_note", {"note": "Still here"})[0] == 201
