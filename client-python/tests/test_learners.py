from dataclasses import replace
from datetime import datetime, timedelta, timezone

import pytest

import pickmix
from pickmix import Action, Ball, Budget, Client, Constraint, Holdout, Learner, Range, Space
from world import SPACE, WORTH, profit


def test_creating_again_finds_the_learner_unless_the_spec_differs(
    client: Client, learner: Learner
) -> None:
    learner.ask()

    assert client.create(learner.name, SPACE, seed=7).info().stats.decisions == 1
    with pytest.raises(pickmix.AlreadyExistsError):
        client.create(learner.name, SPACE, seed=8)


def test_an_error_has_the_same_type_and_reason_on_a_stream(learner: Learner) -> None:
    learner.delete()

    with pytest.raises(pickmix.NotFoundError, match=learner.name) as unary:
        learner.ask()
    with learner.session() as session, pytest.raises(pickmix.NotFoundError) as streamed:
        session.ask()
    assert unary.value.reason == streamed.value.reason == "LEARNER_NOT_FOUND"


def test_a_listing_goes_past_the_first_page(client: Client, name: str) -> None:
    names = [f"{name}{number:03}" for number in range(101)]
    for each in names:
        client.create(each, Space(["a", "b"]))

    listed = list(client.learners(prefix=name))

    assert [summary.name for summary in listed] == names
    assert listed[0].algorithm == "adaptive"


def test_the_server_gives_back_the_space_it_was_given(client: Client, name: str) -> None:
    space = Space(
        {"café ☕": Range(0.8, 1.0, 0.1), "plain": None},
        knobs={"x": Range(-1, 1), "y": Range(-1, 1)},
        max_picks=2,
        min_picks=0,
        budget=Budget(1),
        ball=Ball({"x": 0, "y": 0}, 0.9),
        constraints=(Constraint({"x": 1, "y": 1}, at_most=0.5),),
    )

    assert client.create(name, space).info().space == space


def test_an_update_changes_the_space_unless_another_came_first(learner: Learner) -> None:
    info = learner.info()

    learner.update(replace(info.space, items={"radio": (0, 100), "print": (0, 10)}))

    assert learner.ask().picks.keys() <= {"radio", "print"}
    with pytest.raises(pickmix.AbortedError):
        learner.update(replace(info.space, budget=50), expected_revision=info.revision)


def test_a_holdout_measures_the_lift_until_it_is_ended(client: Client, name: str) -> None:
    holdout = Holdout(Action({"radio": 20}), share=0.3)
    learner = client.create(name, SPACE, holdout=holdout, seed=7)

    learner.optimize(profit, rounds=300)

    info = learner.info()
    assert info.holdout == holdout
    assert info.lift is not None
    assert (info.lift.lower or 0) > 0
    held = [past.action for past in learner.export() if past.holdout]
    assert held == [holdout.baseline] * info.lift.holdout_rounds
    assert learner.update(holdout=False).holdout is None


def test_curves_come_on_request(learner: Learner) -> None:
    learner.optimize(profit, rounds=30)

    items = learner.info(curves=1).items

    assert items.keys() == WORTH.keys()
    assert sum(bool(item.curve) for item in items.values()) == 1


def test_exported_rounds_are_imported_once(client: Client, learner: Learner) -> None:
    learner.optimize(profit, rounds=20)
    rounds = learner.export()
    history = [(past.action, past.reward) for past in rounds]
    heir = client.create(learner.name + "heir", SPACE, seed=7)

    assert [past.reward for past in rounds] == [profit(past.action) for past in rounds]
    assert rounds[0].time is not None
    assert abs(datetime.now(timezone.utc) - rounds[0].time) < timedelta(minutes=10)
    assert learner.export(last=3) == rounds[-3:]
    assert heir.import_history(history) == pickmix.Imported(imported=20, skipped=0)
    assert heir.import_history(history) == pickmix.Imported(imported=0, skipped=20)


def test_messages_may_pass_the_four_mebibytes_of_grpc(client: Client, name: str) -> None:
    items = [f"{number:0250}" for number in range(18_000)]

    info = client.create(name, Space(items), seed=7).info()

    assert info.message.spec.ByteSize() > 4 << 20


def test_a_request_past_the_limit_is_refused_without_retries(learner: Learner) -> None:
    with pytest.raises(pickmix.ResourceExhaustedError):
        learner.ask(exclude=["x" * (17 << 20)])
    assert learner.ask().round == 1


def test_a_set_of_items_gives_the_same_spec_in_every_process(client: Client, name: str) -> None:
    learner = client.create(name, Space(set("hgfedcba")))  # type: ignore[arg-type]

    assert list(learner.info().space.items) == list("abcdefgh")
