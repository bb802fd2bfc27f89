import pytest

from railops.audit.verify import verify
from railops.files.text import BadFile
from railops.layout.models import LayoutRevision
from railops.layout.yard import yard_of
from railops.workflow.layouts import adopt_layout
from tests.shift import TRAIN, layout_with

RENAMED = ("name: Ghatkesar", "name: Ghatkesar Junction")
LONGER_RUN = ("running_minutes: 10, shunt_key", "running_minutes: 11, shunt_key")


def test_the_layout_is_stored_as_written(shift):
    yard = yard_of(shift.station())
    route = yard.routes.find("bn-1-WRONG")
    assert [(s.point.code, s.position, s.facing) for s in route.settings.all()] == [
        ("21", "normal", False),
        ("22", "normal", True),
    ]
    assert [(str(side), side.inward_direction, side.on_paper) for side in yard.sides] == [
        ("CHZ", "Down", True),
        ("BN", "Up", False),
    ]


def test_importing_again_changes_nothing(shift):
    assert adopt_layout(layout_with(("# A training line.", "# Another comment."))) is None
    assert LayoutRevision.objects.count() == 1


def test_a_revision_waits_for_a_live_authority_and_leaves_its_paper_alone(shift):
    authority = shift.t806()
    with pytest.raises(BadFile, match=r"it changes GT, where T/806 No\. 1 is live"):
        adopt_layout(layout_with(RENAMED))
    assert adopt_layout(layout_with(("name: Valigonda", "name: Valigonda Road")))
    shift.do("GT", "complete", authority=authority.pk, all_vehicles_back=True)
    adopt_layout(layout_with(RENAMED))
    assert shift.t806().document.station_name == "Ghatkesar Junction"
    assert shift.station().authorities.get(serial=1).document.station_name == "Ghatkesar"
    assert LayoutRevision.objects.count() == 3
    assert verify().authorities == 2


def test_a_revision_waits_for_a_train_in_a_section_that_it_changes(shift):
    shift.line_clear("GT", "BN")
    with pytest.raises(BadFile, match="it changes GT-BN, where train 57651 has line clear"):
        adopt_layout(layout_with(LONGER_RUN))
    adopt_layout(layout_with(RENAMED))
    shift.do("GT", "train_entered", train=TRAIN, side="BN")


def test_a_revision_cannot_remove_a_line_from_under_a_train(db, shift):
    extra = ('- {id: "1", name: Down main}', '- {id: "1", name: Down main}\n      - {id: "6"}')
    adopt_layout(layout_with(extra, ("- [14, line 5, 24]", "- [buffer, line 6, buffer]\n      - [14, line 5, 24]")))
    shift.do("GT", "place_train", train=TRAIN, line="6")
    with pytest.raises(BadFile, match="it removes line 6 at GT, where train 57651 stands"):
        adopt_layout(layout_with())
