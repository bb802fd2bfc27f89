import pytest

from railops.audit.signing import Broken
from railops.audit.verify import verify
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
            ["DELETE FROM working_hold", "DELETE FROM authorities_authority"],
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
