"""Present state only. Rows go when their business is over; the register keeps the history."""

from railops.working.models.cautions import Cautioned, Restriction
from railops.working.models.failures import Defect, Suspension
from railops.working.models.reports import Confirmation, GateAdvice, GateClosure, PointRecord, Record
from railops.working.models.section import (
    Block,
    GateHold,
    HeardNumber,
    LostToken,
    Obstruction,
    Passage,
    ShuntKey,
    SidingKey,
    SidingTrain,
    TokenBalance,
)
from railops.working.models.station import BlockedLine, Counter, Fog, OpenGate, Outage, SignalledMove, StandingTrain

__all__ = [
    "Block",
    "BlockedLine",
    "Cautioned",
    "Confirmation",
    "Counter",
    "Defect",
    "Fog",
    "GateAdvice",
    "GateClosure",
    "GateHold",
    "HeardNumber",
    "LostToken",
    "Obstruction",
    "OpenGate",
    "Outage",
    "Passage",
    "PointRecord",
    "Record",
    "Restriction",
    "ShuntKey",
    "SidingKey",
    "SidingTrain",
    "SignalledMove",
    "StandingTrain",
    "Suspension",
    "TokenBalance",
]
