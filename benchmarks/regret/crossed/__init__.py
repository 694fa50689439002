"""Worlds that cross a space, a kind of reward, its timing, a context, a change and an extra."""

from functools import partial
from statistics import fmean, geometric_mean
from typing import Any

import numpy as np

from pickmix.v1 import space_pb2
from regret.crossed.peers import Informed
from regret.crossed.traits import TRAITS, Traits, crossing
from regret.crossed.worlds import Report, Visit, World
from regret.inputs import Inputs
from regret.server import Served, served
from regret.sets import PeerScores, WorldSet, markdown
from regret.spaces import Array, Context

PEER = "informed"
SLACK = 0.02  # added to both scores of a ratio, so that two tiny regrets tie
WORST_SHOWN = 12


class ServedRows:
    """It reports late zeros itself, so that a run does not depend on the clock."""

    def __init__(self, learner: Served, world: World, seed: int) -> None:
        self._learner, self._world, self._rng = learner, world, np.random.default_rng(seed)

    def decide(self, visits: list[Visit], out: Array) -> list[tuple[str, Array]]:
        missing = np.flatnonzero(np.isnan(self._world.grid[~out]).all(0))
        excluded = [str(item) for item in missing]
        requests = [self._learner.request(self._context(visit), excluded) for visit in visits]
        return [(each.id, self._row(each.action)) for each in self._learner.ask(requests)]

    def observe(self, ticket: str, report: Report) -> None:
        fields: dict[str, Any] = (
            {"failed": True} if report.failed else {"reward": report.parts.sum()}
        )
        if self._world.traits.extra == "by-item":
            picked = np.flatnonzero(~np.isnan(report.row))
            fields["item_rewards"] = {str(item): report.parts[item] for item in picked}
        if self._world.traits.extra == "guardrail":
            fields["measures"] = {"harm": report.harm}
        self._learner.report(ticket, **fields)

    def _context(self, visit: Visit) -> Context:
        if self._world.traits.context == "none":
            return {}
        return {
            "segment": f"s{visit.segment}",
            "hour": visit.hour,
            "device": f"d{self._rng.integers(4)}",
            "basket": self._rng.lognormal(3),
        }

    def _row(self, action: space_pb2.Action) -> Array:
        row = np.full(self._world.shape.size, np.nan)
        for knob, value in action.knobs.items():
            row[int(knob)] = value
        for pick in action.picks:
            row[int(pick.item)] = pick.amount if self._world.shape.amounts else 1
        return row


def spec(world: World, seed: int) -> dict[str, Any]:
    shape, names = world.shape, [str(i) for i in range(world.shape.size)]
    space: dict[str, Any] = {"knobs": [{"name": name, "range": {"max": 1}} for name in names]}
    if shape.picks:
        amount = {"max": 1} if shape.amounts else None
        space = {
            "items": [{"name": name, "amount": amount} for name in names],
            "min_picks": shape.picks,
            "max_picks": shape.picks,
            "budget": {"total": 1, "spend_all": True} if amount and shape.picks > 1 else None,
        }
    guarded = world.traits.extra == "guardrail"
    return {
        "space": space,
        "seed": seed,
        "default_reward": 0 if world.traits.timing == "late-zeros" else None,
        "guardrails": [{"measure": "harm", "at_most": 1}] if guarded else [],
    }


def score(draw: int, name: str, seed: int, inputs: Inputs, address: str) -> float:
    world = World(Traits.named(name), draw)
    with served(address, spec(world, seed)) as learner:
        return world.regret_share(seed, ServedRows(learner, world, seed))


def score_peers(draw: int, name: str, seeds: range, inputs: Inputs) -> PeerScores:
    world = World(Traits.named(name), draw)
    shares = (world.regret_share(seed, Informed(world, seed)) for seed in seeds)
    return {name: {PEER: round(fmean(shares), 4)}}


def tables(scores: dict[str, dict[int, float]], peers: PeerScores) -> str:
    """The worlds in which it does worst, and the mean ratio for each trait."""
    shares = {world: fmean(by_seed.values()) for world, by_seed in scores.items()}
    ratios = {
        world: (max(share, 0) + SLACK) / (max(peers[world][PEER], 0) + SLACK)
        for world, share in shares.items()
    }
    worlds = [
        [f"`{world}`", f"{shares[world]:.3f}", f"{peers[world][PEER]:.3f}", f"{ratios[world]:.2f}"]
        for world in sorted(ratios, key=lambda world: -ratios[world])[:WORST_SHOWN]
    ]
    means = {
        trait: geometric_mean(found)
        for values in TRAITS.values()
        for trait in values
        if (found := [ratio for world, ratio in ratios.items() if trait in Traits.named(world)])
    }
    traits = [
        [kind, ", ".join(f"`{trait}` {means[trait]:.2f}" for trait in values if trait in means)]
        for kind, values in TRAITS.items()
    ]
    worst, lost = max(means, key=means.__getitem__), sum(ratio > 2 for ratio in ratios.values())
    return "\n\n".join(
        [
            markdown(["Worst worlds", "Default learner", "Peer", "Ratio"], worlds),
            markdown(["Trait", "Geometric mean of the ratios"], traits),
            f"Its regret is **{geometric_mean(ratios.values()):.2f}** of the peer's, and"
            f" {means[worst]:.2f} with `{worst}`. It is over twice the peer's in {lost} of"
            f" {len(ratios)} worlds.",
        ]
    )


def drawn(draw: int) -> WorldSet[float]:
    """The peer's stored scores are for draw 0."""
    names = [traits.name for traits in crossing(draw)]
    return WorldSet(names, range(2), partial(score, draw), partial(score_peers, draw), tables)
