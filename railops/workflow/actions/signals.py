"""Recording that signals are OFF for a train, which holds its route against shunting (GR 5.16)."""

from collections.abc import Iterator
from typing import Self

from django.db.models import Q
from pydantic import model_validator

from railops import words
from railops.authorities import life
from railops.authorities.movement import Movement
from railops.authorities.owed import missing
from railops.layout.models import RouteKind
from railops.reasons import OURS, Reason
from railops.workflow.action import Action
from railops.workflow.fact import Fact
from railops.workflow.fields import ARoute, Train
from railops.workflow.turn import Turn
from railops.working import cautions, lines, sections, signalled, tokens
from railops.working.models import SignalledMove


class SignalRoute(Action):
    """It holds until the train has arrived complete or entered the section, or the signals are put back."""

    name = "signal_route"
    title = "Take signals OFF for a train"
    alters_lines = True

    train: Train
    route: ARoute

    @model_validator(mode="after")
    def _for_a_train(self) -> Self:
        if self.route.kind == RouteKind.SHUNT:
            raise ValueError(f"{self.route} is a shunt route; name a reception or a departure")
        return self

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from self._arrival(turn) if self.route.kind == RouteKind.RECEPTION else self._departure(turn)
        yield from signalled.defective(turn.yard, self.route)
        this = SignalledMove(route=self.route, train=self.train)
        for authority in life.live_at(turn.station).exclude(route=""):
            under = Movement.under(authority, turn.yard)
            fouls = self.route.kind == RouteKind.RECEPTION and turn.yard.side_of(self.route).inward in under.tracks
            if (fouls or signalled.crosses(this, under.routes)) and not signalled.goes_with(
                this, under.train, under.route
            ):
                message = f"{authority} for train {authority.train} is in the way"
                yield Reason(
                    "route_conflict", message, "GR 5.16" if authority.kind == RouteKind.SHUNT else OURS, str(authority)
                )
        for move in signalled.moves_at(turn.yard):
            if signalled.clashes(move, self.train, self.route):
                message = f"Signals are OFF for train {move.train} over route {move.route}"
                yield Reason("route_conflict", message, OURS, move.route.code)

    def _arrival(self, turn: Turn) -> Iterator[Reason]:
        route, side = self.route, turn.yard.side_of(self.route)
        if route.wrong_line or not route.line.reception_signal:
            yield Reason(
                "wrong_form", f"Route {route} has no reception signal: it needs a written authority", "GR 5.10"
            )
        if found := lines.obstructions(route.line, other_than=self.train):
            yield Reason("line_obstructed", f"Line {route.line} is obstructed by {words.listed(found)}", "GR 5.09(1)")
        if not any(p.train == self.train and p.holds_track and not p.complete for p in sections.passages(side.inward)):
            yield Reason("train_not_expected", f"Train {self.train} is not coming from {side}", OURS)

    def _departure(self, turn: Turn) -> Iterator[Reason]:
        side = turn.yard.side_of(self.route)
        passage = sections.outbound(side, self.train)
        yield from sections.no_line_clear(side, passage, self.train)
        if passage:
            yield from sections.lost_conditions(passage)
        yield from cautions.not_cautioned(side, self.train)
        movement = Movement(turn.yard, self.train, self.route, turn.now)
        if movement.so("over_points") or any(form.ticket for form in missing(movement)):
            yield Reason("wrong_form", f"Train {self.train} leaves on a written authority", "SR 3.70.1")
        if not (passage and passage.paper):
            if side.section.has_tokens and not (passage and passage.token_out):
                yield Reason("no_token", f"Train {self.train} has not been given the token", "BWM A 3.2")
            yield from tokens.suspended(side.section)

    def apply(self, turn: Turn) -> None:
        SignalledMove.objects.create(route=self.route, train=self.train, at=turn.now)
        turn.write(f"Signals OFF for train {self.train}. {self.route.description}.")


class RestoreSignals(Fact):
    name = "restore_signals"
    title = "Signals are put back"
    alters_lines = True

    train: Train
    route: ARoute

    def statement(self) -> str:
        return f"Signals put back to ON for train {self.train}, route {self.route}."

    def rivals(self, turn: Turn) -> Q:
        return Q(action="signal_route", train=self.train, subject=self.route.code)

    def record(self, turn: Turn) -> None:
        SignalledMove.objects.filter(route=self.route, train=self.train).delete()
