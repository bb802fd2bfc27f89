"""An inspector at the real demonstration, with nothing running but `railops demo`."""

import csv
import io
from pathlib import Path

from playwright.sync_api import expect

from tests.chromium import close_contexts
from tests.processes import eventually, railops, serving
from tests.shift import pdf_pages


def test_from_the_overview_to_an_irregularity_its_evidence_and_an_export(browser, tmp_path, demonstration):
    with serving("demo", demonstration.copy_to(tmp_path)) as (address, _):
        page = browser.new_page()
        page.goto(address)
        page.get_by_label("User name").fill("inspector")
        page.get_by_label("Password").fill("training")
        page.keyboard.press("Enter")
        expect(page.locator(".heat tbody tr").first).to_contain_text("Ghatkesar")
        page.get_by_role("link", name="A gate was found open in a train's path").click()
        expect(page.locator("#evidence")).to_contain_text("Gate LC-21 found open")
        page.get_by_label("Remarks").fill("Why was it open?")
        page.get_by_role("button", name="Put a finding to the station").click()
        expect(page.get_by_role("heading", name="Waiting for the station")).to_be_visible()

        page.get_by_role("link", name="The train's entries").click()
        with page.expect_download() as download:
            page.get_by_role("button", name="CSV").click()
        rows = list(csv.DictReader(io.StringIO(Path(download.value.path()).read_text("utf-8-sig"))))
        assert {row["Train"] for row in rows} == {"90110"}
        assert {row["Station"] for row in rows} == {"GT", "BN", "NRDP", "VLG"}

        page.goto(f"{address}/records/entries/?station=VLG")
        page.get_by_role("button", name="PDF").click()
        with page.expect_download(timeout=120_000) as download:
            page.get_by_role("link", name="Download").click(timeout=120_000)
        assert "Register entries: station VLG" in pdf_pages(Path(download.value.path()).read_bytes())[0]
        eventually(lambda: len(list(tmp_path.glob("archive/VLG/*/tsr-NRDP.pdf"))) >= 7)
        close_contexts(browser)

    found = csv.DictReader(io.StringIO(railops("query", "findings", "--user", "inspector", data=tmp_path).stdout))
    assert sorted((row["Station"], row["Finding"]) for row in found) == [
        ("BN", "An authority was never signed for"),
        ("GT", "A train entered a section without line clear"),
        ("NRDP", "A gate was found open in a train's path"),
        ("NRDP", "Repeated wrong PNs"),
        ("VLG", "A day is unsigned"),
    ]
    verified = railops("verify", data=tmp_path).stdout
    assert "The records are whole" in verified
    assert "under 0 seals" not in verified
