"""The six traits of a world, and a choice of worlds in which every two of them meet."""

import itertools
from collections import Counter
from typing import NamedTuple

import numpy as np

from regret.crossed.shapes import SHAPES

WORLDS = 80
TRAITS = {
    "space": list(SHAPES),
    "reward": ["normal", "spikes", "counts", "clicks", "baskets"],
    "timing": ["prompt", "batches", "slow", "lost", "late-zeros"],
    "context": ["none", "useless", "level", "choice"],
    "change": ["still", "switch", "creep", "swing", "growth"],
    "extra": ["plain", "by-item", "guardrail", "failures", "stock-outs"],
}


class Traits(NamedTuple):
    space: str
    reward: str
    timing: str
    context: str
    change: str
    extra: str

    @classmethod
    def named(cls, name: str) -> "Traits":
        return cls(*name.split("/"))

    @property
    def name(self) -> str:
        return "/".join(self)

    @property
    def rare(self) -> bool:
        return self.reward in ("clicks", "baskets")

    @property
    def harmful(self) -> bool:
        return self.extra in ("guardrail", "failures")

    @property
    def possible(self) -> bool:
        least_picks = {"by-item": 2, "stock-outs": 1}.get(self.extra, 0)
        return SHAPES[self.space].picks >= least_picks and (
            self.timing != "late-zeros" or self.rare
        )

    @property
    def pairs(self) -> list[tuple[str, str]]:
        return list(itertools.combinations(self, 2))


def crossing(draw: int) -> list[Traits]:
    """Each world in turn is the one of 200 random ones whose pairs of traits have met least."""
    rng = np.random.default_rng(draw)
    met: Counter[tuple[str, str]] = Counter()
    chosen = []
    for _ in range(WORLDS):
        drawn = (Traits(*(v[rng.integers(len(v))] for v in TRAITS.values())) for _ in range(200))
        traits = min((t for t in drawn if t.possible), key=lambda t: sum(met[p] for p in t.pairs))
        met.update(traits.pairs)
        chosen.append(traits)
    return chosen
