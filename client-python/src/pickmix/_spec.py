"""Turns spaces and a learner's options into messages."""

from __future__ import annotations

import difflib
from collections.abc import Mapping
from datetime import timedelta
from typing import Any, Literal, TypedDict

from google.protobuf import json_format
from google.protobuf.message import Message

from pickmix import _fields
from pickmix._errors import InvalidArgumentError
from pickmix._space import Action, Budget, Holdout, Space
from pickmix.v1 import space_pb2, spec_pb2


class Options(TypedDict, total=False):
    """A learner's spec besides its space. proto/pickmix/v1/spec.proto explains each field."""

    goal: Literal["maximize", "minimize"]
    seed: int | None
    reward_timeout: float | timedelta | None
    default_reward: float | None
    holdout: Holdout | None
    algorithm: Literal["adaptive", "exp3s", "bandit_gradient", "omdco_single", "omdco_subset"]
    feedback: Literal["single_point", "two_point"]
    assumptions: Mapping[str, Any]
    parameters: Mapping[str, float]
    limited_switching: bool


def spec(of: Space, options: Options) -> spec_pb2.LearnerSpec:
    for unknown in options.keys() - Options.__annotations__.keys():
        close = difflib.get_close_matches(unknown, Options.__annotations__, n=1)
        hint = f"; did you mean {close[0]!r}?" if close else ""
        if unknown in Space.__annotations__:
            hint = "; it belongs in the Space"
        raise TypeError(f"create() has no option {unknown!r}{hint}")

    message = spec_pb2.LearnerSpec(
        space=space(of),
        goal=_choice("goal", spec_pb2.Goal, options.get("goal")),
        algorithm=_choice("algorithm", spec_pb2.Algorithm, options.get("algorithm")),
        feedback=_choice("feedback", spec_pb2.Feedback, options.get("feedback")),
        limited_switching=options.get("limited_switching", False),
    )
    if (seed := options.get("seed")) is not None:
        message.seed = _fields.whole("seed", seed, 64)
    if (timeout := options.get("reward_timeout")) is not None:
        message.reward_timeout.FromTimedelta(_duration("reward_timeout", timeout))
    if (default := options.get("default_reward")) is not None:
        message.default_reward = _fields.number("default_reward", default)
    if (held := options.get("holdout")) is not None:
        message.holdout.CopyFrom(holdout(held))
    if assumptions := dict(options.get("assumptions") or {}):
        if isinstance(bounds := assumptions.pop("reward_range", None), Mapping):
            assumptions["reward_range"] = bounds
        elif bounds is not None:
            message.assumptions.reward_range.CopyFrom(_range("assumptions.reward_range", bounds))
        _merge("assumptions", assumptions, message.assumptions)
    if parameters := options.get("parameters"):
        _merge("parameters", parameters, message.parameters)
    return message


def space(value: Space) -> space_pb2.Space:
    if not isinstance(value, Space):
        raise _fields.invalid("space", "a pickmix.Space", value)
    message = space_pb2.Space(max_picks=_fields.whole("space.max_picks", value.max_picks, 32))
    items = value.items
    if not isinstance(items, Mapping):
        names = _fields.names("space.items", items)
        # A set's order differs from run to run, and a learner is found again only by the same spec.
        for name in sorted(names) if isinstance(items, set | frozenset) else names:
            message.items.add(name=name)
    else:
        for name, bounds in _fields.entries("space.items", items):
            amount = None if bounds is None else _range(f"space.items[{name!r}]", bounds)
            message.items.add(name=name, amount=amount)
    for name, bounds in _fields.entries("space.knobs", value.knobs):
        message.knobs.add(name=name, range=_range(f"space.knobs[{name!r}]", bounds))
    if value.min_picks is not None:
        message.min_picks = _fields.whole("space.min_picks", value.min_picks, 32)
    if value.budget is not None:
        message.budget.CopyFrom(budget("space.budget", value.budget))
    if value.ball is not None:
        message.ball.center.update(_fields.numbers("space.ball.center", value.ball.center))
        message.ball.radius = _fields.number("space.ball.radius", value.ball.radius)
    for index, constraint in enumerate(value.constraints):
        field = f"space.constraints[{index}]"
        message.constraints.add(
            coefficients=_fields.numbers(f"{field}.coefficients", constraint.coefficients),
            at_most=_fields.number(f"{field}.at_most", constraint.at_most),
        )
    return message


def budget(field: str, value: float | Budget) -> space_pb2.Budget:
    limit = value if isinstance(value, Budget) else Budget(value)
    return space_pb2.Budget(total=_fields.number(field, limit.total), spend_all=limit.spend_all)


def action(field: str, value: Action) -> space_pb2.Action:
    if not isinstance(value, Action):
        raise _fields.invalid(field, "a pickmix.Action", value)
    message = space_pb2.Action(knobs=_fields.numbers(f"{field}.knobs", value.knobs))
    for item, amount in _fields.numbers(f"{field}.picks", value.picks).items():
        message.picks.add(item=item, amount=amount)
    return message


def holdout(value: Holdout) -> spec_pb2.Holdout:
    if not isinstance(value, Holdout):
        raise _fields.invalid("holdout", "a pickmix.Holdout", value)
    return spec_pb2.Holdout(
        baseline=action("holdout.baseline", value.baseline),
        share=_fields.number("holdout.share", value.share),
    )


def _range(field: str, value: Any) -> space_pb2.Range:
    if not isinstance(value, (tuple, list)) or len(value) not in (2, 3):
        raise _fields.invalid(field, "(min, max) or (min, max, step)", value)
    low, high, *step = (_fields.number(field, bound) for bound in value)
    return space_pb2.Range(min=low, max=high, step=step[0] if step else 0)


def _duration(field: str, value: float | timedelta) -> timedelta:
    if isinstance(value, timedelta):
        return value
    try:
        return timedelta(seconds=_fields.number(field, value))
    except (ValueError, OverflowError):
        raise _fields.invalid(field, "a timedelta or a finite number of seconds", value) from None


def _choice(field: str, enum: Any, value: str | None) -> str | None:
    if value is None:
        return None
    choices: dict[str, str] = {name.split("_", 1)[1].lower(): name for name in enum.keys()[1:]}
    if value not in choices:
        raise _fields.invalid(field, f"one of {', '.join(choices)}", value)
    return choices[value]


def _merge(field: str, value: Mapping[str, Any], into: Message) -> None:
    try:
        json_format.ParseDict(dict(value), into)
    except json_format.ParseError as error:
        raise InvalidArgumentError(f"{field}: {error}") from None
