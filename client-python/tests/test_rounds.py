import asyncio
import itertools
import math
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from typing import Any

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pickmix
from harness import Server, wait_until
from pickmix import Action, Budget, Client, Learner, Outcome, Space, aio
from world import BEST_PROFIT, SPACE, WORTH, profit


def test_optimize_finds_a_good_mix_and_leaves_nothing_pending(learner: Learner) -> None:
    best = learner.optimize(profit, rounds=200)

    stats = learner.info().stats
    assert profit(best) > 0.9 * BEST_PROFIT
    assert (stats.observations, stats.pending) == (200, 0)


def test_optimize_cancels_the_round_whose_objective_fails(learner: Learner) -> None:
    rewards = [1.0, 2.0]

    with pytest.raises(IndexError):
        learner.optimize(lambda _: rewards.pop(), rounds=5)

    stats = learner.info().stats
    assert (stats.observations, stats.cancelled, stats.pending) == (2, 1, 0)


def test_optimize_raises_the_very_exception_of_its_objective(server: Server, name: str) -> None:
    rewards = iter([1.0])

    with Client(server.address) as client, pytest.raises(StopIteration):
        client.create(name, SPACE).optimize(lambda _: next(rewards), rounds=2)


def test_a_reward_that_is_not_finite_is_a_failed_round(learner: Learner) -> None:
    rewards = [1.0, math.nan, math.inf, 2.0]

    learner.optimize(lambda _: rewards.pop(), rounds=4)

    stats = learner.info().stats
    assert (stats.failed, stats.reward_sum, stats.pending) == (2, 3, 0)


def test_a_run_in_which_every_round_failed_says_why(learner: Learner) -> None:
    with pytest.raises(pickmix.AllRoundsFailedError, match=r"all 3 rounds.*ZeroDivision") as raised:
        learner.optimize(lambda _: 1 / 0, rounds=3, catch=ZeroDivisionError)

    assert isinstance(raised.value.__cause__, ZeroDivisionError)
    with pytest.raises(pickmix.AllRoundsFailedError, match="returned nan"):
        learner.optimize(lambda _: math.nan, rounds=3)


def test_workers_play_at_once_and_share_out_the_rounds(server: Server, name: str) -> None:
    together = threading.Barrier(3, timeout=60)

    def meet(action: Action) -> float:
        together.wait()
        return profit(action)

    async def on_tasks() -> None:
        async with aio.Client(server.address) as client:
            learner = client.learner(name)
            await learner.optimize(lambda a: asyncio.to_thread(meet, a), rounds=9, workers=3)

    with Client(server.address) as client:
        learner = client.create(name, SPACE, seed=7)
        learner.optimize(meet, rounds=9, workers=3)
        asyncio.run(on_tasks())

        stats = learner.info().stats
        assert (stats.decisions, stats.observations) == (18, 18)


def test_an_error_in_one_worker_stops_all_and_leaves_nothing_pending(learner: Learner) -> None:
    calls = itertools.count()

    with pytest.raises(ZeroDivisionError):
        learner.optimize(lambda _: 1 / (next(calls) - 5), rounds=10**9, workers=4)

    stats = learner.info().stats
    assert (stats.cancelled, stats.pending) == (1, 0)


@pytest.mark.parametrize("workers", [0, -1, 1.5, 101, "2"])
def test_workers_are_counted_from_one(learner: Learner, workers: Any) -> None:
    with pytest.raises(pickmix.InvalidArgumentError, match="workers: must be a whole number"):
        learner.optimize(profit, rounds=1, workers=workers)


def test_optimize_plays_probes_and_minimizes(client: Client, name: str) -> None:
    played: list[Action] = []

    def cost(action: Action) -> float:
        played.append(action)
        return math.pow(action.knobs["x"] - 0.8, 2)

    learner = client.create(
        name,
        Space(knobs={"x": (0, 1)}),
        goal="minimize",
        algorithm="bandit_gradient",
        feedback="two_point",
        assumptions={"horizon": 100, "reward_range": (0, 1)},
        parameters={"learning_rate": 0.1, "perturbation": 0.01, "shrinkage": 0.05},
        seed=1,
    )

    assert learner.optimize(cost, rounds=100).knobs["x"] == pytest.approx(0.8, abs=0.05)
    assert len(played) == 200


def test_a_session_gives_the_actions_that_unary_calls_give(client: Client, name: str) -> None:
    unary, streamed = (client.create(name + kind, SPACE, seed=3) for kind in "ab")

    with streamed.session() as session:
        decision = session.ask()
        for _ in range(20):
            expected = unary.ask()
            assert (decision.round, decision.picks) == (expected.round, expected.picks)
            unary.tell(expected, profit(expected))
            decision = session.tell_and_ask(decision, profit(decision))


@given(order=st.lists(st.integers(0, 4), max_size=10))
def test_rewards_in_any_order_are_each_learned_once(learner: Learner, order: list[int]) -> None:
    before = learner.info().stats.observations
    decisions = [learner.ask() for _ in range(5)]

    for position, index in enumerate(order):
        expected = Outcome.DUPLICATE if index in order[:position] else Outcome.LEARNED
        assert learner.tell(decisions[index].id, profit(decisions[index])) is expected

    assert learner.info().stats.observations - before == len(set(order))


@pytest.mark.parametrize("reward", [math.nan, math.inf, None, "3"])
def test_a_bad_reward_leaves_the_decision_and_the_session(learner: Learner, reward: Any) -> None:
    with learner.session() as session:
        decision = session.ask()
        for player in learner, session:
            with pytest.raises(pickmix.InvalidArgumentError, match="reward"):
                player.tell(decision, reward)
        assert session.tell(decision, 1) is Outcome.LEARNED


def test_any_kind_of_number_is_a_reward(learner: Learner) -> None:
    rewards: list[Any] = [True, 2, Fraction(1, 2)]
    for reward in rewards:
        learner.tell(learner.ask(), reward, best_reward=2)

    stats = learner.info().stats
    assert (stats.reward_sum, stats.regret) == (3.5, 2.5)


def test_a_decision_honours_its_exclusions_and_budget(learner: Learner) -> None:
    decision = learner.ask(exclude={"search", "video"}, budget=Budget(30, spend_all=True))

    assert decision.picks.keys() <= {"social", "radio"}
    assert sum(decision.picks.values()) == 30
    with pytest.raises(pickmix.FailedPreconditionError):
        learner.ask(exclude=WORTH)


def test_a_request_id_names_a_pending_decision(learner: Learner) -> None:
    assert learner.ask(request_id="monday") == learner.ask(request_id="monday")
    assert learner.ask().id != learner.ask().id


def test_item_rewards_name_picked_items(learner: Learner) -> None:
    decision = learner.ask(exclude=["radio"])

    with pytest.raises(pickmix.InvalidArgumentError, match="radio"):
        learner.tell(decision, 1, item_rewards={"radio": 1})
    assert learner.tell(decision, 1, item_rewards=decision.picks) is Outcome.LEARNED


def test_nothing_is_learned_from_a_cancelled_decision(learner: Learner) -> None:
    decision = learner.ask()

    assert learner.cancel(decision) is Outcome.CANCELLED
    with pytest.warns(pickmix.RewardDiscardedWarning):
        assert learner.tell(decision, 1) is Outcome.EXPIRED


def test_a_reward_that_never_comes_takes_the_default(client: Client, name: str) -> None:
    learner = client.create(name, SPACE, seed=7)
    decision = learner.ask()
    learner.update(reward_timeout=0.2, default_reward=0)

    wait_until(lambda: learner.info().stats.expired, "the decision to expire")

    with pytest.warns(pickmix.RewardDiscardedWarning):
        assert learner.tell(decision, 1) is Outcome.EXPIRED
    assert [(past.reward, past.defaulted) for past in learner.export()] == [(0, True)]
    learner.update(reward_timeout=False, default_reward=False)
    learner.ask()
    assert learner.pending()[0].expire_time is None


def test_exp3s_gives_probabilities_and_takes_unseen_rewards(client: Client, name: str) -> None:
    assumptions = {"observation_probability": 0.5, "reward_range": (0, 1)}
    learner = client.create(
        name, Space(["a", "b"]), algorithm="exp3s", assumptions=assumptions, seed=7
    )
    decision = learner.ask()

    assert decision.probability == pytest.approx(0.5)
    assert learner.tell_unseen(decision) is Outcome.LEARNED


def test_workers_that_share_a_session_get_their_own_replies(learner: Learner) -> None:
    def ask_for(item: str) -> list[str]:
        return list(session.ask(exclude=WORTH.keys() - {item}).picks)

    items = list(WORTH) * 10
    with learner.session() as session, ThreadPoolExecutor(4) as workers:
        assert list(workers.map(ask_for, items)) == [[item] for item in items]


def test_a_closed_session_says_so(learner: Learner) -> None:
    with learner.session() as session:
        session.ask()

    with pytest.raises(ValueError, match="closed"):
        session.ask()


def test_a_cancelled_task_leaves_no_stale_reply(
    server: Server, name: str, loop: asyncio.AbstractEventLoop
) -> None:
    async def cancel_then_ask(steps: int) -> list[str]:
        async with aio.Client(server.address) as client:
            learner = await client.create(name, SPACE, seed=7)
            async with learner.session() as session:
                await session.ask()
                task = asyncio.create_task(session.ask(exclude=WORTH.keys() - {"radio"}))
                for _ in range(steps):
                    await asyncio.sleep(0)
                task.cancel()
                return list((await session.ask(exclude=WORTH.keys() - {"video"})).picks)

    for steps in range(6):
        assert asyncio.run_coroutine_threadsafe(cancel_then_ask(steps), loop).result() == ["video"]
