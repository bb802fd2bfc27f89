"""All that is on record at a station and its neighbours, at one moment. `State` holds it; the rest are its rows."""

from railops.interlocking.state.paper import Need, Paper
from railops.interlocking.state.section import (
    Block,
    Cautioned,
    LostToken,
    Obstruction,
    Restriction,
    ShuntKey,
    SidingKey,
    SidingTrain,
    Suspension,
    restriction_cause,
)
from railops.interlocking.state.snapshot import ORDER_HOLDS_FOR, State, first
from railops.interlocking.state.station import (
    BlockedLine,
    Confirmation,
    Defect,
    GateAdvice,
    GateClosure,
    OpenGate,
    PointRecord,
    Record,
    SignalledMove,
    StandingTrain,
)

__all__ = [
    "ORDER_HOLDS_FOR",
    "Block",
    "BlockedLine",
    "Cautioned",
    "Confirmation",
    "Defect",
    "GateAdvice",
    "GateClosure",
    "LostToken",
    "Need",
    "Obstruction",
    "OpenGate",
    "Paper",
    "PointRecord",
    "Record",
    "Restriction",
    "ShuntKey",
    "SidingKey",
    "SidingTrain",
    "SignalledMove",
    "StandingTrain",
    "State",
    "Suspension",
    "first",
    "restriction_cause",
]
