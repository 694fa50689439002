"""The spaces of the crossed worlds, and what their actions are worth."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from regret.spaces import Array, Rng

# An action is a row. With items it has each one's amount, or 1 if it has none, and NaN where the
# item is not picked. With knobs it has their values.
Rows = Array
Worth = Callable[[Rows], Array]  # a column for each item, or one for the knobs; at most 1 a row


@dataclass(frozen=True)
class Shape:
    size: int
    picks: int  # 0 if the columns are knobs in [0, 1]
    worth: Callable[[Rng, "Shape"], Worth]
    amounts: bool = False  # each in [0, 1]; several picks share a budget of 1

    def grid(self) -> Rows:
        """The actions that the peer chooses among, and over which regret is measured."""
        if not self.picks:
            axis = np.linspace(0, 1, round(1400 ** (1 / self.size)))
            return np.array(list(itertools.product(axis, repeat=self.size)))
        sets = itertools.combinations(range(self.size), self.picks)
        actions = list(itertools.product(sets, self._splits()))
        rows = np.full((len(actions), self.size), np.nan)
        for row, (picked, split) in zip(rows, actions, strict=True):
            row[list(picked)] = split
        return rows

    def _splits(self) -> Array:
        if not self.amounts:
            return np.ones((1, self.picks))
        if self.picks == 1:
            return np.linspace(0, 1, 41)[:, None]
        eighths = itertools.product(range(1, 8), repeat=self.picks)
        return np.array([np.divide(split, 8) for split in eighths if sum(split) == 8])


def separate(rng: Rng, shape: Shape) -> Worth:
    weights = rng.permutation(np.geomspace(0.2, 1, shape.size)) / shape.picks
    return lambda rows: np.nan_to_num(rows * weights)


def diminishing(rng: Rng, shape: Shape) -> Worth:
    top = rng.permutation(np.geomspace(0.1, 0.5, shape.size))
    scale = rng.uniform(0.15, 0.6, shape.size)
    return lambda rows: np.nan_to_num(-top * np.expm1(-rows / scale))


def peaked(rng: Rng, shape: Shape) -> Worth:
    top = rng.permutation(np.linspace(0.4, 0.9, shape.size))
    at = rng.uniform(0.2, 0.8, shape.size)
    return lambda rows: np.nan_to_num(0.1 + top * np.exp(-(((rows - at) / 0.4) ** 2)))


def hill(rng: Rng, shape: Shape) -> Worth:
    at = rng.uniform(0.2, 0.8, shape.size)
    return lambda rows: 0.15 + 0.85 * np.exp(-((rows - at) ** 2).sum(1, keepdims=True) / 0.3)


SHAPES = {
    "arms": Shape(12, 1, separate),
    "slate": Shape(16, 3, separate),
    "budget": Shape(8, 3, diminishing, amounts=True),
    "offers": Shape(5, 1, peaked, amounts=True),
    "knobs": Shape(3, 0, hill),
}
