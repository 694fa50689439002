"""Turns the server's messages into plain values."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import timezone
from typing import Any

from pickmix._results import (
    Decision,
    Estimate,
    ItemInsight,
    LearnerInfo,
    LearnerSummary,
    Lift,
    Round,
    Stats,
)
from pickmix._space import Action, Ball, Budget, Constraint, Holdout, Range, Space
from pickmix.v1 import history_pb2, insight_pb2, learner_pb2, rounds_pb2, space_pb2, spec_pb2

_ALGORITHMS = {
    number: name.removeprefix("ALGORITHM_").lower() for name, number in spec_pb2.Algorithm.items()
}


def decision(message: rounds_pb2.Decision) -> Decision:
    chosen = message.action
    return Decision(
        {pick.item: pick.amount for pick in chosen.picks},
        _knobs(chosen),
        id=message.id,
        round=message.round,
        probe=action(message.probe) if message.HasField("probe") else None,
        holdout=message.holdout,
        probability=_optional(message, "probability"),
    )


def action(message: space_pb2.Action) -> Action:
    return Action({pick.item: pick.amount for pick in message.picks}, _knobs(message))


def info(message: learner_pb2.Learner) -> LearnerInfo:
    held = message.spec.holdout
    return LearnerInfo(
        name=message.name,
        space=space(message.spec.space),
        holdout=Holdout(action(held.baseline), held.share) if held.share else None,
        stats=_stats(message.stats),
        best=action(message.best),
        lift=_lift(message.lift) if message.HasField("lift") else None,
        items={item.item: _insight(item) for item in message.insight.items},
        revision=message.revision,
        message=message,
    )


def summary(message: learner_pb2.LearnerSummary) -> LearnerSummary:
    algorithm = _ALGORITHMS.get(message.algorithm, "unknown")
    return LearnerSummary(name=message.name, algorithm=algorithm, stats=_stats(message.stats))


def rounds(batches: Iterable[history_pb2.ExportRoundsResponse]) -> list[Round]:
    return [
        Round(
            round=record.round,
            time=record.time.ToDatetime(timezone.utc),
            action=action(record.action),
            reward=record.reward,
            holdout=record.holdout,
            defaulted=record.defaulted,
            probability=_optional(record, "probability"),
            best_reward=_optional(record, "best_reward"),
            estimated_regret=_optional(record, "estimated_regret"),
        )
        for batch in batches
        for record in batch.rounds
    ]


def space(message: space_pb2.Space) -> Space:
    budget, ball = message.budget, message.ball
    return Space(
        {i.name: _range(i.amount) if i.HasField("amount") else None for i in message.items},
        knobs={knob.name: _range(knob.range) for knob in message.knobs},
        max_picks=message.max_picks or 1,
        min_picks=message.min_picks if message.HasField("min_picks") else None,
        budget=Budget(budget.total, budget.spend_all) if message.HasField("budget") else None,
        ball=Ball(dict(ball.center), ball.radius) if message.HasField("ball") else None,
        constraints=tuple(Constraint(dict(c.coefficients), c.at_most) for c in message.constraints),
    )


def _knobs(message: space_pb2.Action) -> dict[str, float]:
    # A protobuf map's order differs from run to run, and would change the rounding of a sum.
    knobs = message.knobs
    return {name: knobs[name] for name in sorted(knobs)}


def _range(message: space_pb2.Range) -> Range:
    return Range(message.min, message.max, message.step)


def _stats(message: insight_pb2.Stats) -> Stats:
    return Stats(
        decisions=message.decisions,
        observations=message.observations,
        pending=message.pending,
        expired=message.expired,
        cancelled=message.cancelled,
        imported=message.imported,
        reward_sum=message.reward_sum,
        regret=_optional(message, "regret"),
        estimated_regret=_optional(message, "estimated_regret"),
    )


def _lift(message: insight_pb2.Lift) -> Lift:
    return Lift(
        estimate=_optional(message, "estimate"),
        lower=_optional(message, "lower"),
        upper=_optional(message, "upper"),
        confidence=message.confidence,
        learner_rounds=message.learner_rounds,
        holdout_rounds=message.holdout_rounds,
    )


def _insight(message: insight_pb2.ItemInsight) -> ItemInsight:
    return ItemInsight(
        contribution=_estimate(message.contribution),
        best_amount=_estimate(message.best_amount) if message.HasField("best_amount") else None,
        curve={point.amount: _estimate(point.contribution) for point in message.curve},
    )


def _estimate(message: insight_pb2.Estimate) -> Estimate:
    return Estimate(message.value, message.standard_deviation)


def _optional(message: Any, field: str) -> float | None:
    return getattr(message, field) if message.HasField(field) else None
