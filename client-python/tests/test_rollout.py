"""From a policy of the caller's own to the learner."""

from dataclasses import replace

import pytest

import pickmix
from harness import Proxy, free_port, wait_until
from pickmix import Action, Client, Holdout, Outcome, Space
from world import Connect

BANNERS = Space(["sale", "new", "app"])
OWN = Action({"new": 1})


def test_a_watching_learner_plays_each_asks_own_baseline(client: Client, name: str) -> None:
    learner = client.create(name, BANNERS, holdout=Holdout(None, share=1))

    with learner.session() as session:
        first = session.ask(baseline=OWN)
        second = session.tell_and_ask(first, 1, baseline=Action({"app": True}))
    third = learner.ask(baseline=Action({"sale": 1, "new": 0}), unit="ann")

    assert [list(each.picks) for each in (first, second, third)] == [["new"], ["app"], ["sale"]]
    with pytest.raises(pickmix.InvalidArgumentError, match="baseline: is required"):
        learner.ask()


def test_a_ramp_starts_with_most_units_held_out_and_each_stays(client: Client, name: str) -> None:
    ramp = Holdout(None, share=0.1, ramp=True)
    learner = client.create(name, BANNERS, seed=1, holdout=ramp)

    def sides() -> list[bool]:
        return [learner.ask(baseline=OWN, unit=f"u{unit}").holdout for unit in range(50)]

    first = sides()
    assert 38 < sum(first) < 50
    assert sides() == first
    assert (learner.info().holdout, learner.info().holdout_share) == (ramp, 0.9)


def test_with_no_server_the_baseline_is_played_and_telling_it_is_harmless(connect: Connect) -> None:
    learner = connect(f"127.0.0.1:{free_port()}").learner("absent")
    own = Action({"new": 2.5}, {"size": 3}, choices={"colour": None})

    decision = learner.ask(baseline=own, deadline=0.05)

    assert decision.fallback
    assert Action(decision.picks, decision.knobs, choices=decision.choices) == own
    assert learner.tell(decision.id, 1) is Outcome.CANCELLED
    assert learner.tell_failed(decision) is Outcome.CANCELLED
    assert learner.cancel(decision) is Outcome.CANCELLED


def test_a_decision_that_came_too_late_is_cancelled(
    connect: Connect, proxy: Proxy, client: Client, name: str
) -> None:
    learner = client.create(name, BANNERS, default_reward=0)
    distant_client = connect(proxy.address)
    distant_client.connect()
    distant = distant_client.learner(name)
    seen = distant.ask(baseline=OWN, deadline=120)

    proxy.fault = "hang"
    late = distant.ask(baseline=OWN, deadline=1)
    wait_until(lambda: learner.info().stats.cancelled == 1, "the withdrawal")

    assert (seen.fallback, late.fallback, list(late.picks)) == (False, True, ["new"])
    assert [each.id for each in learner.pending()] == [seen.id]
    with learner.session() as session:
        assert session.tell(late, 1) is Outcome.CANCELLED
        assert session.tell_and_ask(late, 1).round == 3


def test_a_refusal_falls_back_but_a_deadline_needs_a_baseline(client: Client) -> None:
    missing = client.learner("missing")

    assert missing.ask(baseline=OWN, deadline=120).fallback
    with pytest.raises(pickmix.InvalidArgumentError, match="baseline"):
        missing.ask(deadline=120)


def test_a_program_opens_its_learner_with_the_first_space_or_the_latest(
    client: Client, name: str
) -> None:
    wider = replace(BANNERS, max_picks=2)
    client.create(name, BANNERS).update(wider)

    assert client.create(name, BANNERS).info().revision == 2
    assert client.create(name, wider).info().revision == 2
    with pytest.raises(pickmix.AlreadyExistsError):
        client.create(name, replace(BANNERS, max_picks=3))


def test_reports_add_up_when_the_wait_ends(client: Client, name: str) -> None:
    learner = client.create(name, BANNERS, sum_rewards=True, reward_timeout=3600)
    decision = learner.ask()

    outcomes = [learner.tell(decision, 2, report_id=each) for each in ("a", "b", "a")]
    learner.update(reward_timeout=0.001)
    wait_until(learner.export, "the end of the wait")

    assert outcomes == [Outcome.LEARNED, Outcome.LEARNED, Outcome.DUPLICATE]
    assert [past.reward for past in learner.export()] == [4]
