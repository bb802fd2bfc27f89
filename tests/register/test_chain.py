from datetime import UTC, datetime

import pytest
from django.db import IntegrityError, connection, transaction

from railops import clock
from railops.register import chain, private_numbers
from railops.register.models import Entry


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE register_entry SET text = 'x'",
        "DELETE FROM register_entry",
        "UPDATE register_privatenumber SET value = 11",
        "DELETE FROM register_privatenumber",
        "UPDATE register_sheet SET secret = '11'",
        "UPDATE authorities_authority SET train = '1'",
        "UPDATE authorities_authority SET frozen = '{}'",
        "DELETE FROM authorities_authority",
        "DELETE FROM layout_layoutrevision",
        {
            "sqlite": "INSERT OR REPLACE INTO register_entry SELECT * FROM register_entry",
            "postgresql": "SET CONSTRAINTS ALL IMMEDIATE; TRUNCATE register_entry CASCADE",
        },
    ],
    ids=str,
)
def test_the_database_refuses_to_rewrite_history(shift, statement):
    shift.t510()
    with pytest.raises(IntegrityError, match="cannot be changed"), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement[connection.vendor] if isinstance(statement, dict) else statement)


def test_the_chained_text_of_format_1_never_changes():
    moment = datetime(2026, 3, 2, 18, 20, tzinfo=UTC)
    entry = Entry(
        seq=2, at=moment, written_at=moment, username="gt.sm1", author="स्टेशन मास्टर", action="advise_gate",
        outcome="accepted", ink="black", train="57651", subject="LC-12", pn=25,
        text="Advised.", details={"b": 1, "a": []},
    )  # fmt: skip
    assert chain.canonical_text(entry, "GT", "ab") == (
        '{"action":"advise_gate","at":"2026-03-02T18:20:00.000000+00:00","author":"स्टेशन मास्टर","authority":null,'
        '"corrects":null,"details":{"a":[],"b":1},"format":1,"ink":"black","neighbour":"","outcome":"accepted","passage":null,'
        '"pn":25,"previous":"ab","seq":2,"station":"GT","subject":"LC-12","text":"Advised.","train":"57651",'
        '"username":"gt.sm1","written_at":"2026-03-02T18:20:00.000000+00:00"}'
    )


def test_a_register_is_locked_only_inside_a_transaction(transactional_db):
    with pytest.raises(RuntimeError):
        chain.lock([])


@pytest.mark.parametrize(
    ("moment", "shown"),
    [("10:04:00", "02-03-2026 10:04"), ("10:04:01", "02-03-2026 10:05"), ("23:59:30", "03-03-2026 00:00")],
)
def test_part_of_a_minute_counts_as_a_whole_one(moment, shown):
    at = datetime.fromisoformat(f"2026-03-02T{moment}+05:30").astimezone(UTC)
    after, until = clock.day_bounds(clock.book_time(at).date())
    assert clock.day_and_time(at) == shown
    assert after < at <= until


def test_a_random_sheet_has_every_two_digit_number_and_none_twice_running():
    numbers = private_numbers.random_numbers(20_000)
    assert set(numbers) == set(range(10, 100))
    assert all(numbers[index] != numbers[index - 1] for index in range(1, len(numbers)))
