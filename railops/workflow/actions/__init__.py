"""Every action, in the groups that the desk and the manual show."""

from railops.messages import msg
from railops.workflow.action import Action
from railops.workflow.actions import (
    arriving,
    authorities,
    bells,
    blocks,
    closing,
    corrections,
    duty,
    failures,
    gates,
    handwritten,
    inspection,
    leaving,
    line_clear,
    outage,
    paper_rows,
    pushing_back,
    resets,
    restrictions,
    sheets,
    sidings,
    signals,
    suspension,
    tokens,
    yard,
)
from railops.workflow.fact import Fact

GROUPS: dict[str, list[type[Action]]] = {
    msg("Emergency"): [
        *(bells.ObstructionDanger, bells.VehiclesRunningAway, bells.TrainDivided, bells.StopAndExamine),
        *(bells.NoTailLamp, bells.TrainExamined, bells.ObstructionRemoved),
    ],
    msg("Line clear"): [
        *(line_clear.AskLineClear, line_clear.GiveLineClear, line_clear.RefuseLineClear, line_clear.ReceiveLineClear),
        *(line_clear.CancelLineClear, line_clear.AgreeCancellation),
        *(bells.CallAttention, bells.SignalInError, bells.InstrumentTest),
    ],
    msg("Trains in section"): [
        *(leaving.TrainEntered, leaving.AcknowledgeEntry, leaving.LastStopReverted),
        *(arriving.TrainArrived, closing.TrainOut, pushing_back.PermitPushBack, arriving.TrainReturned),
    ],
    msg("Tokens and sidings"): [
        *(tokens.IssueToken, tokens.CorrectToken, tokens.CountTokens, tokens.LoseToken, tokens.RestoreTokenWorking),
        *(sidings.EnterSiding, sidings.LockSiding, sidings.LeaveSiding, sidings.GiveSidingKey, sidings.ReturnSidingKey),
    ],
    msg("Blocks and the shunt key"): [
        *(blocks.AskBlock, blocks.AllowBlock, blocks.RefuseBlock, blocks.ReceiveBlock, blocks.LiftBlock),
        *(blocks.AgreeLift, blocks.GiveShuntKey, blocks.ReturnShuntKey),
    ],
    msg("Yard"): [
        *(yard.PlaceTrain, yard.RemoveTrain, yard.BlockLine, yard.ClearLine, yard.RecordPoint, yard.Confirm),
        *(signals.SignalRoute, signals.RestoreSignals, yard.RecordWeather),
    ],
    msg("Gates"): [gates.AdviseGate, gates.GateClosed, gates.TrainPassedGate, gates.AllowGateOpen, gates.GateFoundOpen],
    msg("Authorities"): [
        *(authorities.Issue, authorities.PrintAuthority, authorities.Deliver, authorities.Complete),
        authorities.CancelAuthority,
    ],
    msg("Failures and disconnections"): [
        *(failures.RecordFailure, failures.GateNotAnswering, failures.ReportFailure, failures.AcknowledgeFailure),
        *(failures.RestoreFailure, failures.RecordTrackSafe, failures.RecordJointTest, failures.Reconnect),
        *(resets.ResetAxleCounter, resets.AgreeReset),
    ],
    msg("Paper line clear"): [
        *(suspension.SuspendBlockWorking, suspension.AgreeSuspension, suspension.CrossCheckTrains),
        *(suspension.ResumeBlockWorking, suspension.AgreeResumption),
    ],
    msg("Restrictions"): [
        *(restrictions.ImposeRestriction, restrictions.AcknowledgeRestriction, restrictions.RemoveRestriction),
        restrictions.BringForward,
    ],
    msg("The books"): [
        *(corrections.CorrectEntry, duty.DiaryNote, duty.CheckClock),
        *(outage.WorkedOnPaper, paper_rows.HandwrittenMovement, handwritten.HandwrittenAuthority, outage.CaughtUp),
    ],
    msg("Duty"): [duty.HandOver, duty.TakeCharge, duty.TakeChargeAlone, duty.AcknowledgeAlarm, duty.RecordCompetency],
    msg("Inspection"): [
        *(inspection.SignDay, inspection.InspectorVisit),
        *(inspection.NoteFinding, inspection.ReplyToFinding, inspection.CloseFinding),
    ],
    msg("Private numbers"): [
        *(sheets.SupplyPnSheet, sheets.LosePnSheet, sheets.ScoreOutNumbers),
        *(sheets.IssueReserveSheet, sheets.LoseReserveSheet),
    ],
}

ACTIONS: dict[str, type[Action]] = {action.name: action for group in GROUPS.values() for action in group}
corrections.CorrectEntry.facts = {name: action for name, action in ACTIONS.items() if issubclass(action, Fact)}
