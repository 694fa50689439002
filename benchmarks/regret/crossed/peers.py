"""Thompson sampling on a Bayesian linear model that is told the world's traits.

It knows the level in each round, the scale and noise, which feature matters, whether to forget, and
whether to clip spikes.
"""

import itertools

import numpy as np
from scipy.linalg import cho_solve, solve_triangular

from regret.crossed.shapes import Rows
from regret.crossed.worlds import SEGMENTS, Report, Visit, World
from regret.spaces import Array, Rng

SPREAD = 0.7  # of a draw, in standard deviations


class Regression:
    def __init__(self, prior: Array, noise: float) -> None:
        self._prior, self._noise = np.diag(1 / prior), noise
        self._gram, self._moment = np.zeros_like(self._prior), np.zeros(len(prior))

    def add(self, x: Array, y: Array, weight: float, counted: bool = False) -> None:
        """Rows that were counted before, as zeros, add only their values."""
        self._moment += x.T @ (weight * y)
        if not counted:
            self._gram += (x.T * weight) @ x

    def fade(self, keep: float) -> None:
        self._gram *= keep
        self._moment *= keep

    def sample(self, rng: Rng, count: int) -> Array:
        root = np.linalg.cholesky(self._prior + self._gram / self._noise)
        mean = cho_solve((root, True), self._moment / self._noise, check_finite=False)
        luck = solve_triangular(root.T, rng.normal(size=(len(mean), count)), check_finite=False)
        return np.asarray(mean[:, None] + SPREAD * luck)


class Informed:
    def __init__(self, world: World, seed: int) -> None:
        self._world, self._traits, self._rng = world, world.traits, np.random.default_rng(seed)
        self._groups = SEGMENTS * (self._traits.context == "choice")
        self._by_item = self._traits.extra == "by-item"
        self._keep = 1 - (self._traits.change in ("switch", "creep")) * 5 / world.rounds
        self._basis, self._harms = self._features(world.grid), self._linear(world.grid)

        means = world.parts(world.grid[self._rng.integers(len(world.grid), size=20_000)], 0, 0)
        paid = self._clipped(world.pay(self._rng, means))
        self._unit = paid.sum() / means.sum()
        noise = (paid / self._unit - means).sum(1).var()
        self._reward = Regression(
            self._prior(), noise / (world.shape.picks if self._by_item else 1)
        )
        harm_noise = 1 if self._traits.extra == "guardrail" else 4
        self._harm = Regression(np.full(self._harms.shape[1], 100.0), harm_noise)

    def decide(self, visits: list[Visit], out: Array) -> list[tuple[Visit, Array]]:
        count = len(visits)
        self._reward.fade(self._keep**count)
        weights = self._reward.sample(self._rng, count).reshape(1 + self._groups, -1, count)
        own = weights[[1 + v.segment for v in visits], :, np.arange(count)].T if self._groups else 0
        scores = self._basis @ (weights[0] + own) - 1e6 * out[:, None]
        if self._traits.harmful:
            limit = 1 if self._traits.extra == "guardrail" else 3
            scores -= 1e3 * (self._harms @ self._harm.sample(self._rng, count) - limit).clip(0)
        decisions = list(zip(visits, self._world.grid[scores.argmax(0)], strict=True))
        if self._traits.timing == "late-zeros":  # a decision counts as a zero from the start
            for visit, row in decisions:
                self._learn(visit, row, np.zeros(len(row)), counted=False)
        return decisions

    def observe(self, ticket: Visit, report: Report) -> None:
        if self._traits.harmful:
            harm = report.harm if self._traits.extra == "guardrail" else 10.0 * report.failed
            self._harm.add(self._linear(report.row[None]), np.array([harm]), 1)
        if not report.failed:
            self._learn(ticket, report.row, report.parts, self._traits.timing == "late-zeros")

    def _learn(self, visit: Visit, row: Array, parts: Array, counted: bool) -> None:
        rows, paid = row[None], self._clipped(parts).sum(keepdims=True)
        if self._by_item:
            picked = ~np.isnan(row)
            rows = np.where(np.eye(len(row), dtype=bool), row, np.nan)[picked]
            paid = self._clipped(parts[picked])
        x = self._features(rows)
        if self._groups:
            x = np.kron(np.r_[1, np.arange(self._groups) == visit.segment], x)
        self._reward.add(x, paid / self._unit / visit.level, visit.level, counted)

    def _prior(self) -> Array:
        variance = self._world.table[0, 0].var() / self._basis[:, 1:].var(0).sum()
        own = np.r_[0.0 if self._by_item else 1, np.full(self._basis.shape[1] - 1, 2 * variance)]
        own += 1e-9
        if self._by_item:
            shared = (len(own) - 1) // (self._world.shape.size + 1)
            own[-shared:] = 1
        return np.tile(own / (1 + bool(self._groups)), 1 + self._groups)

    def _clipped(self, parts: Array) -> Array:
        return parts.clip(-60, 150) if self._traits.reward == "spikes" else parts

    def _features(self, rows: Rows) -> Array:
        """A constant, and then bumps over the knobs, or each item's terms and their sums."""
        shape, ones = self._world.shape, np.ones((len(rows), 1))
        if not shape.picks:
            centres = np.array(
                list(itertools.product(np.linspace(0.05, 0.95, 4), repeat=shape.size))
            )
            return np.hstack([ones, np.exp(-((rows[:, None] - centres) ** 2).sum(2) / 0.15)])
        terms = rows[..., None]
        if shape.amounts and shape.picks > 1:
            terms = -np.expm1(-terms / [0.2, 0.7])
        elif shape.amounts:
            terms = np.exp(-(((terms - np.linspace(0, 1, 5)) / 0.35) ** 2))
        terms = np.nan_to_num(terms)
        return np.hstack([ones, terms.reshape(len(rows), -1), terms.sum(1)])

    def _linear(self, rows: Rows) -> Array:
        if self._world.shape.picks:
            return np.asarray(~np.isnan(rows), float)
        return np.hstack([np.ones((len(rows), 1)), rows])
