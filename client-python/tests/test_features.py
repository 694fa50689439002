"""Contexts, rules, choices, failures, corrections and forecasts, against a real server."""

import math
from dataclasses import replace
from datetime import date, datetime, timedelta, timezone
from typing import Any

import pytest

import pickmix
from pickmix import (
    Action,
    Choices,
    Client,
    Group,
    Guardrail,
    Imported,
    Learner,
    LogRange,
    Outcome,
    PastRound,
    Range,
    Space,
)
from world import SPACE, profit

TODAY = Action({"search": 50, "social": 50})
FEW_COMPLAINTS = {"complaints": Guardrail(at_most=3)}


def test_the_choice_follows_the_context(client: Client, name: str) -> None:
    learner = client.create(name, Space(["phone", "laptop"]), seed=1)
    with learner.session() as session:
        device, decision = "phone", session.ask(context={"device": "phone"})
        for number in range(200):
            reward, device = float(device in decision.picks), ("phone", "laptop")[number % 2]
            context = {"device": device, "noise": number % 7, "unknown": None}
            decision = session.tell_and_ask(decision, reward, context=context)

    for device in "phone", "laptop":
        assert list(learner.forecast(context={"device": device}).best.picks) == [device]
    features = learner.info().features
    assert list(features) == ["device", "noise"]
    assert features["device"].choice > features["noise"].choice


def test_a_space_with_every_rule_is_kept_and_obeyed(client: Client, name: str) -> None:
    space = Space(
        {"rent": Range(20, 20), "a": LogRange(1, 100), "b": Range(0, 100)},
        knobs={"rate": LogRange(1e-4, 1), "tone": Choices(["plain", "playful"])},
        max_picks=3,
        required=("rent",),
        groups={"ads": Group(["a", "b"], max_picks=1, min_total=30)},
        only_with={"tone": ["a"]},
    )
    learner = client.create(name, space, seed=7)

    decision = learner.ask()

    assert learner.info().space == space
    assert (len(decision.picks), decision.picks["rent"]) == (2, 20)
    assert sum(decision.picks.values()) >= 50
    assert decision.choices["tone"] in ("plain", "playful")


def test_moves_are_small_unless_a_rule_forces_more(client: Client, name: str) -> None:
    learner = client.create(name, SPACE, start=TODAY, max_move=10, seed=7)

    first = learner.ask()

    assert first.picks["search"] == pytest.approx(50, abs=10.001)
    assert not first.max_move_exceeded
    assert learner.ask(exclude=["search"]).max_move_exceeded
    assert learner.update(max_move=20).max_move == 20
    assert learner.update(max_move=False).max_move is None


def test_an_objective_gives_measures_for_guardrails(client: Client, name: str) -> None:
    learner = client.create(name, SPACE, guardrails=FEW_COMPLAINTS, seed=7)

    learner.optimize(lambda a: (profit(a), {"complaints": a.picks.get("video", 0) / 10}), 60)

    guardrail = learner.info().guardrails["complaints"]
    assert (guardrail.limits, guardrail.attainable) == (FEW_COMPLAINTS["complaints"], True)
    assert guardrail.expected is not None
    assert guardrail.recent_mean is not None
    with pytest.raises(pickmix.InvalidArgumentError, match="complaints"):
        learner.tell(learner.ask(), 1)


def test_a_measure_that_is_not_finite_is_a_failed_round(client: Client, name: str) -> None:
    learner = client.create(name, SPACE, guardrails=FEW_COMPLAINTS, seed=7)
    complaints = [1, float("nan"), 2]

    learner.optimize(lambda _: (5, {"complaints": complaints.pop()}), 3)

    assert (learner.info().stats.failed, learner.info().stats.reward_sum) == (1, 10)


def test_optimize_counts_only_chosen_exceptions_as_failures(learner: Learner) -> None:
    divisors = iter([1, 0, 0, 1, 0])

    learner.optimize(lambda _: 1 / next(divisors), 5, catch=ZeroDivisionError)
    with pytest.raises(KeyError):
        learner.optimize(lambda action: action.knobs["x"], 5, catch=(ZeroDivisionError, OSError))

    stats = learner.info().stats
    assert (stats.decisions, stats.failed, stats.cancelled, stats.pending) == (6, 3, 1, 0)


def test_a_refused_reward_is_not_caught_as_a_failure(learner: Learner) -> None:
    with pytest.raises(pickmix.InvalidArgumentError, match="measures"):
        learner.optimize(lambda _: (1, {"unknown": 1}), 5, catch=ValueError)


def test_a_catch_that_is_no_class_is_refused_before_any_round(learner: Learner) -> None:
    catch: Any = ValueError()

    with pytest.raises(pickmix.InvalidArgumentError, match="catch"):
        learner.optimize(profit, 5, catch=catch)


def test_pending_decisions_are_listed_past_the_first_page(learner: Learner) -> None:
    first = learner.ask(context={"hour": 9, "device": "phone"}, request_id="monday")
    with learner.session() as session:
        for _ in range(1000):
            session.ask()

    pending = learner.pending()

    assert [decision.round for decision in pending] == list(range(1, 1002))
    assert (pending[0].picks, pending[0].request_id) == (first.picks, "monday")
    assert pending[0].context == {"hour": 9, "device": "phone"}
    assert pending[0].expire_time is None
    assert learner.tell(pending[0], 1) is Outcome.LEARNED


@pytest.mark.filterwarnings("error")
def test_a_repeat_that_differs_warns_and_can_be_made_a_correction(
    client: Client, name: str
) -> None:
    learner = client.create(name, SPACE, carry_over=True, seed=7)
    decision = learner.ask()
    learner.tell(decision, 700)

    assert learner.tell(decision, 700) is Outcome.DUPLICATE
    with pytest.warns(pickmix.RewardDiffersWarning, match="700") as warned:
        assert learner.tell(decision, 70) is Outcome.DUPLICATE
    assert warned[0].filename == __file__ or not isinstance(client, Client)
    with learner.session() as session, pytest.warns(pickmix.RewardDiffersWarning):
        session.tell_and_ask(decision, 70)
    assert learner.tell(decision, 70, correct=True) is Outcome.CORRECTED
    assert learner.info().stats.reward_sum == 70


def test_a_forecast_compares_plans_under_its_own_budget(learner: Learner) -> None:
    assert learner.forecast().cautions
    learner.optimize(profit, rounds=100)

    forecast = learner.forecast([Action({"radio": 20})], budget=60)

    (radio,) = forecast.actions
    assert sum(forecast.best.picks.values()) <= 60
    assert radio.shortfall.value > 0
    assert forecast.best_reward.value - radio.reward.value == pytest.approx(radio.shortfall.value)
    assert learner.info().base is not None


def test_an_export_holds_all_that_was_told_and_teaches_another_once(
    client: Client, name: str
) -> None:
    learner, heir = (
        client.create(name + end, SPACE, guardrails=FEW_COMPLAINTS, seed=7) for end in "ab"
    )
    # Off the steps, so never the decision itself, which would be recorded as no override.
    played = Action({"search": 52, "social": 48})
    told: Any = {"played": played, "item_rewards": {"search": 4}, "measures": {"complaints": 1}}
    learner.tell(learner.ask(context={"hour": 9}), 7, **told)
    learner.tell_failed(learner.ask())

    first, second = rounds = learner.export()

    assert {field: getattr(first, field) for field in told} == told
    assert first.context == {"hour": 9}
    assert second.failed
    assert math.isnan(second.reward)
    assert learner.import_history(rounds) == Imported(imported=0, skipped=2)
    assert heir.import_history(rounds) == Imported(imported=2, skipped=0)
    assert heir.export() == []
    inherited = heir.export(imported=True)[0]
    assert inherited == replace(first, round=0, imported=True, estimated_regret=None)


def test_dated_rounds_that_overlap_count_once(learner: Learner) -> None:
    days = [PastRound(TODAY, 5, time=date(2025, 5, 1) + timedelta(day)) for day in range(8)]

    learner.import_history(days[:6])

    assert learner.import_history(days[2:]) == Imported(imported=2, skipped=4)
    assert learner.export(imported=True)[0].time == datetime(2025, 5, 1, tzinfo=timezone.utc)
    restated = PastRound(TODAY, 6, time=date(2025, 5, 8))
    assert learner.import_history([restated]) == Imported(imported=0, skipped=0, replaced=1)
