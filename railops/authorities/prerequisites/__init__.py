"""The checks that a form's file can name. Each yields the lines of the checklist that it owns."""

from railops.authorities.prerequisites import block, failures, papers, shunting, yard
from railops.authorities.prerequisites.check import PREREQUISITES

__all__ = ["PREREQUISITES"]

PREREQUISITES |= {
    "train_expected": block.TrainExpected,
    "wrong_line_free": block.WrongLineFree,
    "line_clear": block.LineClear,
    "section_gates_shut": block.SectionGatesShut,
    "no_train_approaching": shunting.NoTrainApproaching,
    "section_free": shunting.SectionFree,
    "blocked": shunting.Blocked,
    "shunt_key": shunting.KeyGiven,
    "line_clear_to_shunt": shunting.LineClearToShunt,
    "token": shunting.HasToken,
    "train_on_line": yard.TrainOnLine,
    "line_unobstructed": yard.LineUnobstructed,
    "route_free": yard.RouteFree,
    "points": yard.Points,
    "gates": yard.Gates,
    "confirmed": yard.Confirmed,
    "shunt_signal": yard.ShuntSignal,
    "filled_in": yard.FilledIn,
    "defective_gear": failures.DefectiveGear,
    "route_ready_ahead": failures.RouteReadyAhead,
    "may_disconnect": failures.MayDisconnect,
    "foil": papers.Foil,
    "not_twice": papers.NotTwice,
    "other_paper": papers.OtherPaper,
    "no_shunting_left": papers.NoShuntingLeft,
    "line_clear_given": papers.LineClearGiven,
    "not_gone": papers.NotGone,
    "restrictions_listed": papers.RestrictionsListed,
    "crew_cautioned": papers.CrewCautioned,
}
