"""From a policy of the caller's own to the learner."""

import pytest

import pickmix
from pickmix import Action, Client, Holdout, Space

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
