from datetime import date, datetime

import pytest

from railops import clock
from railops.audit.books import books_of
from railops.files.yaml_file import YamlFile
from railops.layout.models import Railway
from railops.printing.book import book_pdf
from railops.workflow.layouts import adopt_layout
from tests.shift import LAYOUT, TRAIN, Shift, pdf_pages, without_the_junction

DAY = date(2026, 3, 2)


@pytest.fixture
def night(db):
    """A shift that begins at 23:40:01, with known numbers."""
    with clock.stopped_at(datetime(2026, 3, 2, 23, 40, 1, tzinfo=clock.INDIA)):
        yield Shift(sheets={"BN": [[25, 25, 32, 41]], "GT": [[71, 72, 73, 74]]})


def book(shift, name, code="GT", day=DAY):
    with clock.stopped_at(clock.now() + shift.ahead):
        return books_of(shift.station(code), day)[name][1]()


def written(cell):
    return " / ".join(f"~{mark.text}~" if mark.struck else mark.text for mark in cell)


def train_rows(found):
    return [[written(cell) for cell in row.cells] for row in found.rows if not row.across]


def run_to_bn(shift, train=TRAIN):
    shift.line_clear("GT", "BN", train)
    shift.wait(5)
    shift.do("GT", "train_entered", train=train, side="BN")
    shift.do("BN", "acknowledge_entry", train=train, side="GT")
    shift.wait(20)
    shift.do("BN", "train_arrived", train=train, side="GT", line="1", complete=True)
    shift.wait(1)
    shift.do("BN", "train_out", train=train, side="GT", signals_on=True)


def test_a_train_has_one_row_that_both_ends_agree_on_across_midnight(night):
    run_to_bn(night)
    row = [TRAIN, "Down", "23:41", "23:41", "25", "23:46", "00:06 (03-03)", "00:07 (03-03)", "", ""]
    assert train_rows(book(night, "tsr-BN")) == train_rows(book(night, "tsr-GT", "BN")) == [row]
    assert train_rows(book(night, "tsr-BN", day=date(2026, 3, 3)))[0][5:8] == ["23:46 (02-03)", "00:06", "00:07"]
    assert train_rows(book(night, "tsr-CHZ")) == []
    assert book(night, "tsr-BN").closed
    assert not book(night, "tsr-BN", day=date(2026, 3, 3)).closed


def test_a_refused_line_clear_and_a_material_train_are_written_as_the_book_wants(night):
    night.do("BN", "ask_line_clear", train="57652", side="GT")
    night.do("GT", "refuse_line_clear", train="57652", side="BN", reason="Line 2 is occupied")
    night.line_clear("GT", "BN", "BALLAST", train_type="material")
    refused, material = (row for row in book(night, "tsr-BN").rows if not row.across)
    assert written(refused.cells[1]) == "Up"
    assert "refuses line clear to BN for train 57652: Line 2 is occupied" in written(refused.cells[-1])
    assert [mark.red for mark in (refused.cells[0][0], material.cells[0][0], material.cells[4][0])] == [
        False,
        True,
        True,
    ]


def test_the_token_and_the_instrument_steps_are_in_the_row(night):
    night.line_clear("NRDP", "VLG")
    night.do("NRDP", "issue_token", train=TRAIN, side="VLG", token="7", token_class="A", steps=["handle_tgt"])
    [row] = train_rows(book(night, "tsr-VLG", "NRDP"))
    assert row[8] == train_rows(book(night, "tsr-NRDP", "VLG"))[0][8] == "7 A"
    assert "Handle turned to Train Going To" in row[9]


def test_the_reason_for_shunting_beyond_is_in_both_registers(night):
    night.line_clear("NRDP", "VLG", shunting="A long load")
    for name, code in (("tsr-VLG", "NRDP"), ("tsr-NRDP", "VLG")):
        assert "beyond the First Stop signal: A long load" in train_rows(book(night, name, code))[0][-1]


def test_a_correction_strikes_through_at_both_ends_and_stays_legible(night):
    night.line_clear("GT", "BN")
    wrong = night.attempt("GT", "train_entered", train="57615", side="BN").gives["entry"]
    night.wait(3)
    night.do("GT", "correct_entry", entry=wrong, reason="Figures swapped", train=TRAIN)
    for found in (book(night, "tsr-BN"), book(night, "tsr-GT", "BN")):
        right, struck = train_rows(found)
        assert (right[0], right[5], struck[0], struck[5]) == (TRAIN, "23:41", "~57615~", "~23:41~")
        assert all(
            part in right[-1] for part in ("Figures swapped", "Station Master 1, GT", "Written 02-03-2026 23:44")
        )


def test_a_late_and_a_handwritten_entry_show_both_times(night):
    night.do(
        "GT", "handwritten_movement", train="77674", side="BN", sent=False, line_clear_at="21:00", pn=61,
        entered_at="21.05", out_at="2117", token="T-12", reason="Power cut",
    )  # fmt: skip
    [row] = train_rows(book(night, "tsr-BN"))
    assert row[:9] == ["77674", "Up", "", "21:00", "61", "21:05", "", "21:17", "T-12"]
    assert all(part in row[9] for part in ("Handwritten", "Power cut", "Written 02-03-2026 23:41"))
    assert "Power cut" in written(book(night, "diary").rows[0].cells[-1])


def test_the_relief_line_has_both_names_the_counters_and_what_is_open(night):
    night.line_clear("GT", "BN")
    night.do("GT", "hand_over", to="gt.sm2", section_occupied=True, counters="Cancellation 104")
    night.do("GT", "take_charge", user="gt.sm2", instruments_tested=True)
    for name in ("tsr-BN", "tsr-CHZ", "diary"):
        line = book(night, name).rows[-1]
        assert line.relief
        for part in (
            "Station Master 2, GT takes charge from Station Master 1, GT",
            "Cancellation 104",
            f"train {TRAIN} has",
        ):
            assert part in written(line.cells[-1])


def test_the_gate_register_pairs_each_advice_with_its_answer(night):
    night.do("GT", "advise_gate", train="77674", gate="LC-13")
    night.do("GT", "advise_gate", train=TRAIN, gate="LC-12")
    night.wait(25)
    night.do("GT", "gate_closed", train=TRAIN, gate="LC-12", pn=44, gateman="Gateman")
    assert train_rows(book(night, "gates")) == [
        ["02-03-2026", "77674", "LC-13", "23:41", "71", "", "", "", "Station Master 1, GT", "No answer on record"],
        ["02-03-2026", TRAIN, "LC-12", "23:41", "72", "00:06 (03-03)", "44", "Gateman", "Station Master 1, GT", ""],
    ]


def test_the_used_sheet_shows_a_cancelled_number_and_no_unused_one(night):
    night.line_clear("GT", "BN")
    night.do("BN", "advise_gate", train=TRAIN, gate="LC-22")
    rows = train_rows(book(night, "used-numbers", "BN"))
    assert [(row[2], row[-1]) for row in rows] == [
        ("25", "Line clear to GT"),
        ("~25~", "Cancelled: same as the last given"),
        ("32", "Gate LC-22 advised"),
    ]


def test_every_book_prints_and_a_long_row_runs_on_to_the_next_page(night):
    night.line_clear("GT", "BN")
    for _ in range(20):
        night.do("GT", "signal_in_error", side="BN", train=TRAIN, reason="<b>very " * 60 + "END")
    night.do("GT", "diary_note", note="श्रीनिवास " * 190 + "END")
    night.shut("GT", "LC-12")
    printed = {
        name: pdf_pages(book_pdf(book(night, name), Railway.objects.get(), clock.now()))
        for name in ("tsr-BN", "gates", "used-numbers", "diary")
    }
    assert len(printed["tsr-BN"]) > 1
    assert "".join(printed["tsr-BN"]).count("END") == 20
    assert all("Line clear asked" in page and "TRAINING" in page for page in printed["tsr-BN"])
    assert "<b>very" in printed["tsr-BN"][0] + printed["tsr-BN"][1]
    assert "END" in printed["diary"][-1]
    assert "LC-12" in printed["gates"][0]
    assert "Gate LC-12 advised" in printed["used-numbers"][0]


def test_a_reworded_entry_keeps_its_times_and_numbers(night):
    advised = night.do("GT", "advise_gate", train=TRAIN, gate="LC-12")["entry"]
    night.do("GT", "correct_entry", entry=advised, reason="Fuller", should_read="Advised on the second ring.")
    assert train_rows(book(night, "gates"))[0][3:5] == ["23:41", "71"]


def test_a_former_neighbour_keeps_its_register(night):
    night.do("VLG", "refuse_line_clear", train=TRAIN, side="RMNP", reason="Shunting")
    text = without_the_junction(LAYOUT.read_text(encoding="utf-8")).replace("<Home, <Outer, single RMNP]", "buffer]")
    lines = [line for line in text.splitlines() if "RMNP" not in line]
    adopt_layout(YamlFile("\n".join(lines).encode(), "shorter"))
    assert train_rows(book(night, "tsr-RMNP", "VLG"))[0][0] == TRAIN
