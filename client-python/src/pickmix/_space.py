"""What a learner may choose, and one choice."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple


class Range(NamedTuple):
    """A closed interval, with steps counted from `min` if `step` is not 0. A tuple will do."""

    min: float
    max: float
    step: float = 0.0


RangeLike = tuple[float, float] | tuple[float, float, float]


@dataclass(frozen=True)
class Budget:
    """A limit on the sum of the picked amounts: at most `total`, or exactly if `spend_all`."""

    total: float
    spend_all: bool = False


@dataclass(frozen=True)
class Ball:
    """Keeps the knobs that `center` names within a Euclidean distance of it."""

    center: Mapping[str, float]
    radius: float


@dataclass(frozen=True)
class Constraint:
    """The sum of each named knob times its coefficient is at most `at_most`."""

    coefficients: Mapping[str, float]
    at_most: float


@dataclass(frozen=True)
class Space:
    """Every action that a learner may take. It has items, knobs or both.

    `items` maps each name to the range of its amount, or to None if it is only picked or not; a
    list of names means that none has an amount. `knobs` apply whatever is picked. A number as
    `budget` means at most that much. `min_picks` is 1 unless given.
    """

    items: Mapping[str, RangeLike | None] | Sequence[str] = field(default_factory=dict)
    knobs: Mapping[str, RangeLike] = field(default_factory=dict, kw_only=True)
    max_picks: int = field(default=1, kw_only=True)
    min_picks: int | None = field(default=None, kw_only=True)
    budget: float | Budget | None = field(default=None, kw_only=True)
    ball: Ball | None = field(default=None, kw_only=True)
    constraints: Sequence[Constraint] = field(default=(), kw_only=True)


@dataclass(frozen=True)
class Action:
    """The picked items with their amounts (0 for an item that has none), and every knob's value."""

    picks: dict[str, float] = field(default_factory=dict)
    knobs: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Holdout:
    """Plays `baseline` in a random `share` of decisions, to measure the lift over it."""

    baseline: Action
    share: float
