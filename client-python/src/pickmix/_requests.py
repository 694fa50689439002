"""Builds the requests that the blocking and the asyncio clients both send."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Literal, TypedDict

from pickmix import _fields, _spec
from pickmix._results import Decision
from pickmix._space import Action, Budget, Holdout, Space
from pickmix.v1 import history_pb2, learner_pb2, rounds_pb2


class Ask(TypedDict, total=False):
    """What may be said about one decision."""

    exclude: Iterable[str]
    budget: float | Budget | None
    request_id: str | None


class Tell(TypedDict, total=False):
    """What may be told besides the reward."""

    item_rewards: Mapping[str, float] | None
    best_reward: float | None
    probe_reward: float | None


class TellAndAsk(Tell, Ask, total=False):
    """Both."""


def ask(
    request: rounds_pb2.DecideRequest,
    learner: str,
    exclude: Iterable[str] | None = None,
    budget: float | Budget | None = None,
    request_id: str | None = None,
) -> rounds_pb2.DecideRequest:
    """Fills in `request`, which spares a stream's round the copy into its envelope."""
    request.learner = learner
    # With an id, a retry gets the first attempt's decision and does not draw another.
    request.request_id = _fields.text("request_id", request_id or os.urandom(12).hex())
    if exclude is not None:
        request.excluded_items.extend(_fields.names("exclude", exclude))
    if budget is not None:
        request.budget.CopyFrom(_spec.budget("budget", budget))
    return request


def tell(
    request: rounds_pb2.ObserveRequest,
    learner: str,
    decision: Decision | str,
    reward: float,
    item_rewards: Mapping[str, float] | None = None,
    best_reward: float | None = None,
    probe_reward: float | None = None,
) -> rounds_pb2.ObserveRequest:
    """Fills in `request`, as `ask` does."""
    request.learner = learner
    request.decision_id = _id(decision)
    request.reward = _fields.number("reward", reward)
    if item_rewards is not None:
        request.item_rewards.update(_fields.numbers("item_rewards", item_rewards))
    if best_reward is not None:
        request.best_reward = _fields.number("best_reward", best_reward)
    if probe_reward is not None:
        request.probe_reward = _fields.number("probe_reward", probe_reward)
    return request


def tell_and_ask(
    learner: str,
    decision: Decision | str,
    reward: float,
    exclude: Iterable[str] | None = None,
    budget: float | Budget | None = None,
    request_id: str | None = None,
    item_rewards: Mapping[str, float] | None = None,
    best_reward: float | None = None,
    probe_reward: float | None = None,
) -> rounds_pb2.StreamRoundsRequest:
    request = rounds_pb2.StreamRoundsRequest()
    tell(request.observe, learner, decision, reward, item_rewards, best_reward, probe_reward)
    ask(request.decide, learner, exclude, budget, request_id)
    return request


def tell_unseen(learner: str, decision: Decision | str) -> rounds_pb2.ObserveRequest:
    return rounds_pb2.ObserveRequest(learner=learner, decision_id=_id(decision), reward_unseen=True)


def cancel(learner: str, decision: Decision | str) -> rounds_pb2.CancelDecisionRequest:
    return rounds_pb2.CancelDecisionRequest(learner=learner, decision_id=_id(decision))


def create(name: str, space: Space, options: _spec.Options) -> learner_pb2.CreateLearnerRequest:
    return learner_pb2.CreateLearnerRequest(
        name=_fields.text("name", name), spec=_spec.spec(space, options)
    )


def get(name: str, curves: int) -> learner_pb2.GetLearnerRequest:
    return learner_pb2.GetLearnerRequest(name=name, curves=_fields.whole("curves", curves, 32))


def update(
    name: str, space: Space | None, holdout: Holdout | Literal[False] | None, revision: int
) -> learner_pb2.UpdateLearnerRequest:
    request = learner_pb2.UpdateLearnerRequest(
        name=name,
        space=None if space is None else _spec.space(space),
        expected_revision=_fields.whole("expected_revision", revision, 64),
    )
    if holdout is False:
        request.holdout.SetInParent()
    elif holdout is not None:
        request.holdout.CopyFrom(_spec.holdout(holdout))
    return request


def import_history(
    learner: str, rounds: Iterable[tuple[Action, float]]
) -> history_pb2.ImportHistoryRequest:
    request = history_pb2.ImportHistoryRequest(learner=learner)
    for index, past in enumerate(rounds):
        try:
            action, reward = past
        except (TypeError, ValueError):
            raise _fields.invalid(f"rounds[{index}]", "a pair (action, reward)", past) from None
        request.rounds.add(
            action=_spec.action(f"rounds[{index}].action", action),
            reward=_fields.number(f"rounds[{index}].reward", reward),
        )
    return request


def export(learner: str, last: int | None) -> history_pb2.ExportRoundsRequest:
    if last == 0:
        raise _fields.invalid("last", "at least 1, or None for all", last)
    return history_pb2.ExportRoundsRequest(
        learner=learner, last=_fields.whole("last", last or 0, 64)
    )


def _id(decision: Decision | str) -> str:
    if isinstance(decision, Decision):
        return decision.id
    if isinstance(decision, str):
        return decision
    raise _fields.invalid("decision", "a Decision or its id", decision)
