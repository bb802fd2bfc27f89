"""Use the installed `railops` command as a railway would, on the public timetables in the folder given."""

import csv
import gzip
import os
import re
import socket
import subprocess
import sys
from pathlib import Path
from urllib.request import Request, urlopen

import railops

RAILOPS = Path(sys.executable).with_name("railops")
LAYOUT = Path(railops.__file__).parent / "drills" / "sample" / "layout.yaml"


def run(*arguments: object) -> str:
    return subprocess.run([RAILOPS, *map(str, arguments)], check=True, stdout=subprocess.PIPE, text=True).stdout


def try_demo() -> None:
    os.environ["RAILOPS_DATA"] = "demo"
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with subprocess.Popen([RAILOPS, "demo", "--port", str(port)], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            assert any("RailOps is at" in line for line in server.stdout)
            address, token = f"http://127.0.0.1:{port}", run("token", "bn.sm1").strip()
            assert b"Sign in" in urlopen(address).read()
            assert "पासवर्ड" in urlopen(Request(address, headers={"Accept-Language": "hi"})).read().decode()
            assert b"Idiomorph" in urlopen(f"{address}/static/railops/vendor/idiomorph.min.js").read()
            paper = Request(f"{address}/api/v1/authorities/1/pdf/", headers={"Authorization": f"Token {token}"})
            assert b"NotoSansDevanagari" in urlopen(paper).read()
        finally:
            server.terminate()
    print(run("verify"), end="")
    print(run("translate", "te.po"), end="")


def try_timetables(folder: Path) -> None:
    os.environ["RAILOPS_DATA"] = "live"
    run("import-layout", LAYOUT)
    whole = folder / "Train_details_22122017.csv.gz"
    report = run("import-timetable", whole)
    print(report, end="")
    with gzip.open(whole, "rt", newline="") as file:
        rows = list(csv.reader(file))
    broken = [number for number, row in enumerate(rows, start=1) if row[-1] == "NA"]
    assert broken
    assert [int(number) for number in re.findall(r"Skipped line (\d+)", report)] == broken
    for station in ("GT", "BN", "NRDP", "VLG"):
        loaded = {(row[0], row[2], row[3]) for row in list(csv.reader(run("timetable", station).splitlines()))[1:]}
        assert loaded == {(row[0].zfill(5), row[5][:5], row[6][:5]) for row in rows if row[3] == station}, station

    report = run("import-timetable", folder / "isl_wise_train_detail_03082015_v1.csv.zip", "--replace")
    print(report, end="")
    assert "Read 69006 rows of 2810 trains, and skipped 0." in report


def try_working_timetable(folder: Path) -> None:
    """On the sample line, with two of its stations renamed to ones that the grid has."""
    os.environ["RAILOPS_DATA"] = "grid"
    layout = re.sub(r"\bBN\b", "KLX", re.sub(r"\bGT\b", "MBL", LAYOUT.read_text(encoding="utf-8")))
    Path("grid.yaml").write_text(layout, encoding="utf-8")
    run("import-layout", "grid.yaml")
    report = run("import-timetable", grid := folder / "wtt_gdr-bza_grid.csv")
    print(report, end="")
    assert "skipped 0." in report
    rows = list(csv.reader(grid.read_text(encoding="utf-8").splitlines()))
    for station in ("MBL", "KLX"):
        at = [row[0] for row in rows].index(station)
        times = ([cell if ":" in cell else "" for cell in row[2:]] for row in rows[at : at + 2])
        booked = {(train.zfill(5), *pair) for train, *pair in zip(rows[0][2:], *times, strict=True) if any(pair)}
        loaded = {(row[0], row[2], row[3]) for row in list(csv.reader(run("timetable", station).splitlines()))[1:]}
        assert loaded == booked, station


if __name__ == "__main__":
    assert "site-packages" in LAYOUT.parts, "this must run against the installed wheel"
    try_demo()
    if (timetables := Path(sys.argv[1])).is_dir():
        try_timetables(timetables)
        try_working_timetable(timetables)
    else:
        print(f"The public timetables are not in {timetables}, so they were not tried.")
