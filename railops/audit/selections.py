"""Which entries belong to the gate, failure and caution registers. The books and the search share these."""

from django.db.models import Q

from railops.register.models import OF_A_RARE_ACTION

GATE_ACTIONS = ("advise_gate", "gate_closed", "allow_gate_open", "gate_found_open", "train_passed_gate")
_DEFECT_ACTIONS = (
    *("record_failure", "gate_not_answering", "report_failure", "acknowledge_failure", "restore_failure"),
    *("record_track_safe", "record_joint_test", "reconnect", "reset_axle_counter", "agree_reset"),
)
_CAUTION_ACTIONS = ("impose_restriction", "acknowledge_restriction", "remove_restriction", "bring_forward_restrictions")
DEFECT_ENTRIES = OF_A_RARE_ACTION & (Q(action__in=_DEFECT_ACTIONS) | Q(action="issue", details__has_key="defect"))
CAUTION_ENTRIES = OF_A_RARE_ACTION & (
    Q(action__in=_CAUTION_ACTIONS) | Q(action__in=_DEFECT_ACTIONS, details__has_key="caution")
)
