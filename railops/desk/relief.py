"""What a reliever takes over, shown before either of the two signs."""

from typing import Any

from railops.desk.page import StationPage
from railops.messages import capitalised
from railops.workflow.actions.duty import HandOver, TakeCharge, TakeChargeAlone
from railops.workflow.standing import open_matters

RELIEF_ACTIONS = (HandOver.name, TakeCharge.name, TakeChargeAlone.name)


def to_take_over(page: StationPage) -> dict[str, Any]:
    """The same matters that the relief line in the register will list."""
    return {
        "matters": [capitalised(matter) for matter in open_matters(page)],
        "alarms": len(page.strip.alarms),
        "counters": page.duty.counters if page.duty else "",
    }
