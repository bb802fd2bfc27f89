import pytest
from django.db import connection, transaction

from railops import clock
from railops.audit.signing import Broken
from railops.audit.verify import verify
from railops.register import chain
from railops.register.models import Entry
from tests.audit.test_proof import seal_now
from tests.shift import tamper

GT = "station_id = (SELECT id FROM layout_station WHERE code = 'GT')"


@pytest.mark.parametrize(
    ("statements", "fault"),
    [
        ([f"UPDATE register_entry SET train = '1' WHERE seq = 6 AND {GT}"], "GT entry 6 has been altered"),
        (
            [f"UPDATE register_entry SET text = 'x', canonical = replace(canonical, text, 'x') WHERE seq = 6 AND {GT}"],
            "GT entry 6 does not match its hash",
        ),
        ([f"DELETE FROM register_entry WHERE seq = 7 AND {GT}"], "GT entry 7 is missing"),
        ([f"DELETE FROM register_entry WHERE seq >= 14 AND {GT}"], "GT entry 14 is missing"),
        (
            [
                f"UPDATE register_entry SET seq = seq + 100 WHERE seq IN (7, 8) AND {GT}",
                f"UPDATE register_entry SET seq = 115 - seq WHERE seq > 100 AND {GT}",
            ],
            "GT entry 7 has been altered",
        ),
        ([f"UPDATE register_register SET length = 3 WHERE {GT}"], "GT entry 4 lies past the head"),
        (["UPDATE register_privatenumber SET value = 9"], "GT sheet 1, number 1 differs from entry 5"),
        (["UPDATE register_privatenumber SET train = '1'"], "GT sheet 1, number 1 differs from entry 5"),
        (["UPDATE authorities_authority SET status = 'cancelled'"], "GT T/510 No. 1 differs"),
        (["UPDATE authorities_authority SET delivered_to = 'Guard'"], "GT T/510 No. 1 differs"),
        (["UPDATE authorities_authority SET train = '1'"], "GT T/510 No. 1 differs"),
        (["UPDATE authorities_authority SET frozen = replace(frozen, 'Five', 'Four')"], "its wording differs"),
        (
            ["DELETE FROM authorities_authority"],
            "T/510 No. 1, issued by entry 15, is missing",
        ),
    ],
)
def test_tampering_is_found_and_named(shift, statements, fault):
    shift.t510()
    assert verify().authorities == 1
    tamper(*statements)
    with pytest.raises(Broken, match=fault):
        verify()


def test_an_entry_slipped_in_before_the_first_is_found(shift):
    columns = ", ".join(f'"{field.column}"' for field in Entry._meta.concrete_fields if not field.primary_key)
    forged = columns.replace('"seq"', "0").replace('"corrects"', "3")
    tamper(f"INSERT INTO register_entry ({columns}) SELECT {forged} FROM register_entry WHERE seq = 3 AND {GT}")
    with pytest.raises(Broken, match="GT entry 0 lies before the start"):
        verify()


def test_a_number_moved_to_the_neighbours_sheet_is_found(shift):
    shift.t510()
    tamper(f"UPDATE register_privatenumber SET sheet_id = {shift.station('BN').sheets.get(serial=1).pk}")
    with pytest.raises(Broken, match="GT sheet 1, number 1 differs"):
        verify()


def test_an_emptied_register_and_a_changed_layout_are_found(shift):
    tamper("UPDATE layout_layoutrevision SET text = replace(text, 'Ghatkesar', 'Elsewhere')")
    with pytest.raises(Broken, match="differs from what GT entry 1 recorded"):
        verify()
    tamper(f"DELETE FROM register_entry WHERE {GT}", f"DELETE FROM register_register WHERE {GT}")
    with pytest.raises(Broken, match="GT entry 1 is missing"):
        verify()


if connection.vendor == "sqlite":  # PostgreSQL's columns take no such values

    @pytest.mark.parametrize(
        ("statement", "fault"),
        [
            *(
                (f"UPDATE register_entry SET {change} WHERE seq = 6 AND {GT}", "GT entry 6 ")
                for change in (
                    *("at = '10:05'", "written_at = ''", "at = '2026-13-45 10:00:00'", "at = replace(at, ' ', 'T')"),
                    *("at = CAST(at AS BLOB)", "text = CAST(text AS BLOB)", "text = CAST(x'ff41' AS TEXT)"),
                    *("canonical = CAST(canonical AS BLOB)", "canonical = ''", "details = '[]'", "pn = 'x'"),
                )
            ),
            ("UPDATE authorities_authority SET issued_at = '2026-13-45 10:00:00'", "(GT entry 15|T/510 No. 1)"),
            ("UPDATE authorities_authority SET frozen = CAST(frozen AS BLOB)", "T/510 No. 1"),
            ("UPDATE register_privatenumber SET at = 'noon'", "GT sheet 1, number 1"),
            ("UPDATE layout_station SET id = 999 WHERE code = 'VLG'", "Station VLG has been removed"),
        ],
    )
    def test_a_value_that_cannot_be_read_is_named(shift, statement, fault):
        shift.t510()
        with transaction.atomic():
            tamper(statement)
            with pytest.raises(Broken, match=fault):
                verify()
            transaction.set_rollback(True)


def test_a_number_that_python_spells_otherwise_is_no_alteration(shift):
    with transaction.atomic():
        head, now = chain.lock([shift.station()])["GT"], clock.now().replace(microsecond=120000)
        chain.append(head, Entry(at=now, written_at=now, details={"km": 1e-7, "far": 2**70}))
    assert verify().entries == Entry.objects.count()


@pytest.mark.parametrize("column", [*chain.CHAINED_COLUMNS[1:], "at", "written_at"])
def test_every_column_is_compared(shift, column):
    value = {"details": {"a": 1}, "at": clock.now(), "written_at": clock.now()}.get(column, 7)
    tamper()
    shift.station().entries.filter(seq=3).update(**{column: value})
    with pytest.raises(Broken, match="GT entry 3 has been altered"):
        verify()


def test_starting_from_a_kept_seal_checks_all_that_follows_it_and_says_what_it_left(shift):
    paper = shift.t510()
    kept = [("Kept", seal_now(shift).line)]
    shift.do("GT", "cancel_authority", authority=paper.pk, reason="Late", recovered=True)
    shift.do("GT", "advise_gate", train="11111", gate="LC-13")
    tamper(f"UPDATE register_entry SET text = 'x' WHERE seq = 6 AND {GT}")
    tally = verify(kept, since_kept=True)
    assert (tally.unread, tally.entries, tally.private_numbers) == (14, Entry.objects.count() - 14, 1)
    assert "The 14 entries before those seals were not read" in str(tally)
    with pytest.raises(Broken, match="GT entry 6 has been altered"):
        verify(kept)
    with pytest.raises(Broken, match="has been altered since it was signed"):
        verify([("Kept", kept[0][1].replace('"seq":15', '"seq":16'))], since_kept=True)
    for statement, fault in {
        f"UPDATE register_entry SET text = 'x' WHERE seq = 15 AND {GT}": "GT entry 15 has been altered",
        f"UPDATE register_entry SET text = 'x' WHERE seq = 16 AND {GT}": "GT entry 16 has been altered",
        f"UPDATE register_entry SET hash = 'x' WHERE seq = 14 AND {GT}": "GT entry 15 has been altered",
        f"UPDATE register_entry SET hash = 'x' WHERE seq = 15 AND {GT}": "rewritten at or before it",
        "UPDATE authorities_authority SET status = 'issued'": "T/510 No. 1 differs",
        "UPDATE register_privatenumber SET value = 9": "differs from entry 17",
    }.items():
        with transaction.atomic():
            tamper(statement)
            with pytest.raises(Broken, match=fault):
                verify(kept, since_kept=True)
            transaction.set_rollback(True)


@pytest.mark.parametrize("column", ["pn", "authority", "passage", "corrects"])
def test_an_empty_number_that_is_made_huge_is_found(shift, column):
    shift.do("GT", "check_clock")
    huge = "9e999" if connection.vendor == "sqlite" else "32767"
    tamper(f"UPDATE register_entry SET {column} = {huge} WHERE action = 'check_clock'")
    with pytest.raises(Broken, match="GT entry 5 has been altered"):
        verify()
