"""Every action, in the groups that the desk and the manual show."""

from railops.workflow.action import Action
from railops.workflow.actions import authorities, duty, gates, line_clear, running, sheets, yard

GROUPS: dict[str, list[type[Action]]] = {
    "Line clear": [
        line_clear.AskLineClear,
        line_clear.GiveLineClear,
        line_clear.RefuseLineClear,
        line_clear.ReceiveLineClear,
        line_clear.CancelLineClear,
        line_clear.AgreeCancellation,
        line_clear.IssueToken,
    ],
    "Trains in section": [
        running.TrainEntered,
        running.AcknowledgeEntry,
        running.TrainArrived,
        running.TrainReturned,
        running.TrainOut,
    ],
    "Yard": [
        yard.PlaceTrain,
        yard.RemoveTrain,
        yard.BlockLine,
        yard.ClearLine,
        yard.RecordPoint,
        yard.Confirm,
    ],
    "Gates": [
        gates.AdviseGate,
        gates.GateClosed,
        gates.TrainPassedGate,
        gates.AllowGateOpen,
        gates.GateFoundOpen,
    ],
    "Authorities": [
        authorities.Issue,
        authorities.PrintAuthority,
        authorities.Deliver,
        authorities.Complete,
        authorities.CancelAuthority,
    ],
    "Duty": [duty.HandOver, duty.TakeCharge, duty.TakeChargeAlone, duty.AcknowledgeAlarm],
    "Private numbers": [sheets.SupplyPnSheet, sheets.LosePnSheet],
}

ACTIONS: dict[str, type[Action]] = {action.name: action for group in GROUPS.values() for action in group}
