"""What the server answers, as plain values."""

from __future__ import annotations

import enum
from dataclasses import dataclass, field
from datetime import datetime

from pickmix._space import Action, Holdout, Space
from pickmix.v1 import learner_pb2


@dataclass(frozen=True, kw_only=True)
class Decision(Action):
    """An action to play. Keep it, or just its `id`, to tell its reward later.

    `probe` is a second action to play, under two-point feedback. `holdout` says that the action is
    the baseline. `probability` is that of the picked items, where the algorithm knows it.
    """

    id: str
    round: int
    probe: Action | None = None
    holdout: bool = False
    probability: float | None = None


class Outcome(enum.Enum):
    """How a decision ended."""

    UNKNOWN = 0
    """In a way that only a newer client knows."""
    LEARNED = 1
    DUPLICATE = 2
    """It had its reward already, perhaps from this very call before a retry."""
    EXPIRED = 3
    """The reward came too late, and nothing changed."""
    CANCELLED = 4

    @classmethod
    def _missing_(cls, value: object) -> Outcome:
        return cls.UNKNOWN


@dataclass(frozen=True, kw_only=True)
class Stats:
    """Totals since the learner was created. `regret` is None until a `best_reward` is told."""

    decisions: int
    observations: int
    pending: int
    expired: int
    cancelled: int
    imported: int
    reward_sum: float
    regret: float | None
    estimated_regret: float | None


@dataclass(frozen=True, kw_only=True)
class Lift:
    """The gain a round over the baseline, with an interval that is valid at every look.

    The estimate and its bounds are None while there are too few rounds.
    """

    estimate: float | None
    lower: float | None
    upper: float | None
    confidence: float
    learner_rounds: int
    holdout_rounds: int


@dataclass(frozen=True)
class Estimate:
    """A model's belief about a quantity."""

    value: float
    standard_deviation: float


@dataclass(frozen=True, kw_only=True)
class ItemInsight:
    """What an item is believed to add to the reward: at its best amount, and along `curve`."""

    contribution: Estimate
    best_amount: Estimate | None
    curve: dict[float, Estimate]


@dataclass(frozen=True, kw_only=True)
class LearnerInfo:
    """A learner as it stands. `message` is the server's whole answer, as a protocol buffer."""

    name: str
    space: Space
    holdout: Holdout | None
    stats: Stats
    best: Action
    lift: Lift | None
    items: dict[str, ItemInsight]
    revision: int
    message: learner_pb2.Learner = field(repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class LearnerSummary:
    """One line of a listing."""

    name: str
    algorithm: str
    stats: Stats


@dataclass(frozen=True, kw_only=True)
class Imported:
    """The rounds that were learned from, and those skipped because they had been before."""

    imported: int
    skipped: int


@dataclass(frozen=True, kw_only=True)
class Round:
    """A decision that got a reward; `defaulted` if that was the learner's `default_reward`."""

    round: int
    time: datetime
    action: Action
    reward: float
    holdout: bool
    defaulted: bool
    probability: float | None
    best_reward: float | None
    estimated_regret: float | None
