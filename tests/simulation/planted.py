"""Faults to plant in the rules, to show that the simulation finds them. No other file here may import the rules."""

from dataclasses import replace
from unittest.mock import patch

from railops.interlocking import check, effects, movements
from railops.interlocking.hazards import Danger
from railops.interlocking.permission import Kind
from railops.interlocking.permissions import common, papers


def _unmet_by(danger, *kinds):
    """These kinds of permission no longer meet the hazard."""
    effect = effects.EFFECTS[danger]
    return patch.dict(effects.EFFECTS, {danger: replace(effect, meets={*effect.meets} - {*kinds})})


def _excused(module, rule, excuse):
    """The rule also holds whenever the excuse does."""
    sound = getattr(module, rule)
    return patch.object(module, rule, lambda *given: excuse(*given) or sound(*given))


def _unclaimed(chosen):
    """Any two permissions may share the claims that it picks."""
    return _excused(check, "go_together", lambda one, claim, other, held: chosen(claim) or chosen(held))


def _lie_never_shared(one, claim, other, held, sound=check.go_together):
    return sound(one, claim, other, held) and (one.train == other.train or not claim.position)


def _own_number_clears(hazard, case, sound=effects.EFFECTS[Danger.STANDING_TRAIN]):
    return () if hazard.source.train == case.train else sound.does(hazard, case)


FAULTS = {
    "shunt-holds-no-track": patch.object(papers, "tracks_fouled", lambda routes: set()),
    "shunt-across-signals": _excused(
        check, "go_together", lambda one, claim, other, held: {one.kind, other.kind} == {Kind.SHUNT, Kind.HOME}
    ),
    "home-ignores-train": _unmet_by(Danger.STANDING_TRAIN, Kind.HOME),
    "home-ignores-blocked-line": _unmet_by(Danger.BLOCKED_LINE, Kind.HOME),
    "own-number-clears-line": patch.dict(
        effects.EFFECTS,
        {Danger.STANDING_TRAIN: replace(effects.EFFECTS[Danger.STANDING_TRAIN], does=_own_number_clears)},
    ),
    "signals-need-no-gate": patch.object(common, "NON_INTERLOCKED_GATES_SHUT", common.SECTION_GATES_SHUT),
    "gates-not-held": patch.object(common, "claim_gates", lambda gates: ()),
    "put-back-frees-at-once": patch.object(movements, "may_run_past", lambda *given: False),
    "put-back-never-freed": patch.object(movements, "releases_route", lambda *given: False),
    "stuck-home-ignored": _unmet_by(Danger.DEFECTIVE_HOME, *Kind),
    "obstruction-ignored": _unmet_by(Danger.OBSTRUCTION, *Kind),
    "movement-outdates-nothing": patch.object(movements, "outdated", lambda *given, **more: iter(())),
    "diamond-not-claimed": _unclaimed(lambda claim: str(claim.piece).startswith("diamond ")),
    "overlap-not-claimed": _unclaimed(lambda claim: claim.overlap),
    "lie-not-claimed": _unclaimed(lambda claim: claim.position),
    "lie-never-shared": patch.object(check, "go_together", _lie_never_shared),
}
