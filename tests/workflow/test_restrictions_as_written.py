import pytest

from railops.working import as_written
from tests.shift import TRAIN, codes


@pytest.mark.parametrize(
    ("written", "ends"),
    [
        *(
            ([text], "264/14")
            for text in (
                "264/14",
                "Km 264/14",
                "KM.264 / 14",
                "k.m. no. 264/14.",
                "264/14 kms",
                "at km:264\\14",
                "Km-264/14",
            )
        ),
        *(([text], "264/14A") for text in ("264/14A", "264/14 a", "264/14-A", "Kilometre 264/14a")),
        *(
            ([text], "264/4 264/6")
            for text in (
                "264/4-6",
                "264/4 \u2013 6",
                "264/4to6",
                "264/6-4",
                "km 264/4 - km 264/6",
                "Between Kms 264/4 & 264/6",
            )
        ),
        (["424/43-45"], "424/43 424/45"),
        (["264/14A-16B"], "264/14A 264/16B"),
        (["264/28-265/2"], "264/28 265/2"),
        (["264/14", "264/4"], "264/4 264/14"),
        (["265/4", "6"], "265/4 265/6"),
        (["5/4", "6"], "5/4 5/6"),
        (["264/4-6", "264/6"], "264/4 264/6"),
        (["264/4-6", "265/2-4"], "264/4 265/4"),
        (["265/4", "266"], "265/4 266"),
        (["45/6", "46"], "45/6 46"),
        (["45.6", "45.25"], "45.25 45.6"),
        (["45.6-46"], "45.6 46"),
        (["२६४/४"], "264/4"),
    ],
)
def test_places(written, ends):
    assert " ".join(map(str, as_written.places(*written))) == ends


@pytest.mark.parametrize("text", ["", "km", "264/", "264/4/6", "26 4", "264/4 6", "near the bridge"])
def test_what_is_no_place_is_not_guessed(text):
    with pytest.raises(ValueError, match="must be"):
        as_written.places(text)


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        *(
            (text, 30)
            for text in (
                "30",
                "30 kmph",
                "30KMPH",
                "30 km/h",
                "30 K.M.P.H.",
                "30 kph",
                "30 Kms/hr",
                "SR 30",
                "30 km per hour",
                "30.0",
            )
        ),
        *((text, "75/50") for text in ("75/50", "75 / 50 kmph", "75 kmph/50 kmph")),
        *(
            (text, "stop dead")
            for text in ("stop dead", "STOP-DEAD.", "Dead stop", "S/D", "SD", "stop dead and proceed")
        ),
        *(
            (text, "stop dead, then 10")
            for text in ("Stop dead & 10 kmph", "stop dead and proceed at 10", "stop dead, then 10")
        ),
    ],
)
def test_speeds(text, kept):
    assert as_written.speed(text) == kept


@pytest.mark.parametrize("text", ["", "0", "201", "75/0", "30 mph", "3 0", "30-40", "slow", "7.5", "-30", "kmph"])
def test_what_is_no_speed_is_not_guessed(text):
    with pytest.raises(ValueError, match="must be"):
        as_written.speed(text)


@pytest.mark.parametrize(
    ("text", "way"),
    [("DN", "down"), ("dn.", "down"), ("Down line", "down"), ("UP Road", "up"), ("Up & Dn", None), ("both", None)],
)
def test_directions(text, way):
    assert as_written.direction(text) == way


def test_the_paper_shows_them_as_written_in_the_order_of_travel(shift):
    shift.restrict("GT", "BN", "Km 264/14A", speed="75/50 KMPH")
    shift.restrict("GT", "BN", "265/4", to_km="6", speed="Stop dead")
    shift.restrict("GT", "BN", "264/4-6", speed="30 kmph")
    shift.restrict("GT", "BN", "264/20", speed=None, direction="DN")
    down = shift.issue("GT", train=TRAIN, side="BN").document.table
    assert [row[2:4] for row in down[1:]] == [
        ["264/4 to 264/6", "30"],
        ["264/14A", "75/50 (passenger/goods)"],
        ["264/20", "Caution"],
        ["265/4 to 265/6", "Stop dead"],
    ]
    up = shift.issue("BN", train="57652", side="GT").document.table
    assert [row[2] for row in up[1:]] == ["265/6 to 265/4", "264/14A", "264/6 to 264/4"]


def test_a_bad_end_is_named(shift):
    body = {
        "side": "BN",
        "from_km": "264/4-6",
        "to_km": "the bridge",
        "reason": "Work",
        "advised_by": "Track Inspector",
    }
    [reason] = shift.attempt("GT", "impose_restriction", **body).reasons
    assert reason.message.startswith("to_km: must be a kilometre such as")


def test_a_restriction_on_a_station_line_is_on_the_order_of_each_train_that_may_use_it(shift):
    shift.restrict("NRDP", None, "264/4", line="2")
    for sender, towards in (("GT", "BN"), ("VLG", "NRDP"), ("NRDP", "VLG")):
        table = shift.issue(sender, train=f"FROM {sender}", side=towards).document.table
        assert [row[1:3] for row in table[1:]] == [["At Nagireddipalli, on line 2", "264/4"]]
    assert shift.issue("VLG", train=TRAIN, side="RMNP").form == "T/A 409"
    shift.line_clear("VLG", "NRDP")
    assert codes(shift.attempt("VLG", "issue_token", train=TRAIN, side="NRDP", token="7")) == {"no_caution_order"}
