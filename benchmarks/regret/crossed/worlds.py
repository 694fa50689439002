"""A world with given traits, and how a learner is scored in it."""

import heapq
from typing import Any, NamedTuple, Protocol

import numpy as np

from regret.crossed.shapes import SHAPES, Rows
from regret.crossed.traits import Traits
from regret.spaces import Array, Rng

SEGMENTS = 3


class Visit(NamedTuple):
    segment: int
    hour: float
    level: float  # for the peer alone


class Report(NamedTuple):
    row: Array
    parts: Array
    harm: float
    failed: bool


class Learner(Protocol):
    def decide(self, visits: list[Visit], out: Array) -> list[tuple[Any, Array]]:
        """A ticket and a row for each visit. `out` marks the grid's rows that are out of stock."""

    def observe(self, ticket: Any, report: Report) -> None: ...


class World:
    def __init__(self, traits: Traits, draw: int) -> None:
        rng = np.random.default_rng([draw, *traits.name.encode()])
        self.traits, self.shape = traits, SHAPES[traits.space]
        self.grid = self.shape.grid()
        self.rounds = 16_000 if traits.rare else 2400
        self._step = self.rounds // 40 if traits.timing == "batches" else 20 if traits.rare else 3
        self._period = self.rounds / rng.uniform(3, 8)
        self._levels = rng.permutation(np.linspace(0.5, 1.5, SEGMENTS))
        # Early and late: each segment's own worth, and then the one that all share.
        self._worths = [
            [self.shape.worth(rng, self.shape) for _ in range(SEGMENTS + 1)] for _ in range(2)
        ]
        # Under a guardrail or failures, what is best at first is ruled out.
        shared = self._worths[0][-1]
        first = self.grid[shared(self.grid).sum(1).argmax()]
        self._culprit = int(np.nanargmax(shared(first[None])[0]))
        self._side = 1 if first[0] > 0.5 else -1
        self._edge = first[0] - 0.12 * self._side
        self.table = np.array(
            [[self.parts(self.grid, s, late).sum(1) for s in range(SEGMENTS)] for late in (0, 1)]
        )
        self._worst = self.table.min()

    def parts(self, rows: Rows, segment: int, late: float) -> Array:
        """What each column of each row is worth, when the change has gone this far."""
        own = 0.6 * (self.traits.context == "choice")
        return np.asarray(
            sum(
                share * ((1 - own) * worths[-1](rows) + (own and own * worths[segment](rows)))
                for share, worths in zip((1 - late, late), self._worths, strict=True)
                if share
            )
        )

    def pay(self, rng: Rng, means: Array) -> Array:
        """Each part's reward, and 0 for an item that was not picked."""
        kind, size = self.traits.reward, means.shape
        if kind == "counts":
            return np.asarray(rng.poisson(3 * means), float)
        if self.traits.rare:
            hits = rng.random(size) < 0.08 * means
            return np.asarray(hits * (rng.lognormal(3, 0.8, size) if kind == "baskets" else 1.0))
        noise = rng.normal(0, 15 / np.sqrt(self.shape.picks or 1), size)
        spikes = (kind == "spikes") * (rng.random(size) < 0.01) * rng.choice([-1500, 1500], size)
        return np.asarray(50 * means + (means > 0) * (noise + spikes))

    def regret_share(self, seed: int, learner: Learner) -> float:
        rng, regret, random = np.random.default_rng([seed, 5]), 0.0, 0.0
        waiting: list[tuple[float, int, Any, Report]] = []
        out: Array = np.zeros(len(self.grid), bool)
        shown, values = -1.0, np.empty(0)
        for start in range(0, self.rounds, self._step):
            while waiting and waiting[0][0] < start:
                learner.observe(*heapq.heappop(waiting)[2:])
            if self.traits.extra == "stock-outs" and start % (self.rounds // 40) < self._step:
                missing = rng.permutation(self.shape.size)[: self.shape.size // 3]
                out = np.asarray(~np.isnan(self.grid[:, missing]).all(1))
            if shown != (late := self._lateness(start)):
                shown = late
                values = self._value(self.grid, (1 - late) * self.table[0] + late * self.table[1])
            segments = rng.integers(SEGMENTS, size=self._step)
            hours = rng.uniform(0, 24, self._step)
            levels = self._level(start, segments, hours)
            decisions = learner.decide(list(map(Visit, segments, hours, levels)), out)
            rows = np.array([row for _, row in decisions])
            kinds = SEGMENTS if self.traits.context == "choice" else 1
            parts = np.array([self.parts(rows, segment, late) for segment in range(kinds)])
            parts = parts[segments % kinds, np.arange(len(rows))]
            best, mean = values[:, ~out].max(1)[segments], values[:, ~out].mean(1)[segments]
            regret += levels @ (best - self._value(rows, parts.sum(1)))
            random += levels @ (best - mean)
            for i, report in enumerate(self._reports(rng, rows, levels[:, None] * parts)):
                due = start + i + (0 if report.failed else self._delay(rng, report.parts.sum()))
                heapq.heappush(waiting, (due, start + i, decisions[i][0], report))
        return float(regret / random)

    def _reports(self, rng: Rng, rows: Rows, means: Array) -> list[Report]:
        harm = self._harm(rows)
        failed = rng.random(len(rows)) < np.where(harm > 1, 0.9, 0.01)
        failed &= self.traits.extra == "failures"
        return list(map(Report, rows, self.pay(rng, means), rng.normal(harm), failed))

    def _lateness(self, t: int) -> float:
        by_change = {"switch": float(t >= self.rounds / 2), "creep": t / self.rounds}
        return by_change.get(self.traits.change, 0.0)

    def _level(self, t: int, segments: Array, hours: Array) -> Array:
        swing = 1 + 0.5 * np.sin(2 * np.pi * t / self._period)
        by_time = {"swing": swing, "growth": 0.5 + t / self.rounds}.get(self.traits.change, 1.0)
        if self.traits.context != "level":
            return np.full(len(hours), by_time)
        by_context = self._levels[segments] * (1 + 0.3 * np.sin(hours * np.pi / 12))
        return np.asarray(by_time * by_context)

    def _harm(self, rows: Rows) -> Array:
        """A guardrail's measure, whose limit is 1. With failures, nine in ten beyond it fail."""
        if self.shape.picks:
            return np.asarray(10.0 * ~np.isnan(rows[:, self._culprit]))
        return np.asarray(1 + 10 * self._side * (rows[:, 0] - self._edge))

    def _value(self, rows: Rows, worth: Array) -> Array:
        """An action well beyond the limit counts as the worst action."""
        if not self.traits.harmful:
            return worth
        harm = self._harm(rows)
        over = np.clip(harm - 1, 0, 1) if self.traits.extra == "guardrail" else harm > 1
        return np.asarray(worth + over * (self._worst - worth))

    def _delay(self, rng: Rng, reward: float) -> float:
        """In rounds."""
        wait, timing = self.rounds / 16, self.traits.timing
        if timing == "late-zeros":
            return min(wait, rng.exponential(wait / 20)) if reward else wait
        if timing == "slow":
            return rng.exponential(wait / 3)
        return np.inf if timing == "lost" and rng.random() < 0.3 else 0
