"""A paper that was written by hand is a fact, even if it was the wrong form."""

import pytest

from railops import clock
from railops.authorities.catalogue import catalogue
from railops.authorities.models import Authority
from tests.shift import TRAIN, Shift, codes


@pytest.mark.parametrize("route", ["CHZ-1", "1-BN", "shunt-4-west"])
def test_any_form_for_a_train_can_be_entered_against_any_route(db, route):
    shift = Shift()
    forms = [form.form for form in catalogue() if form.about != "gear"]
    paper = {"train": TRAIN, "route": route, "issued_by": "Station Master", "reason": "No power", "live": True}
    for form in forms:
        answer = shift.attempt("GT", "handwritten_authority", form=form, issued_at=clock.now().isoformat(), **paper)
        assert answer.outcome in ("accepted", "flagged"), (form, answer)
        if form == "T/511":
            assert "wrong_form" in codes(answer)
    assert sorted(Authority.objects.values_list("form", flat=True)) == sorted(forms)
