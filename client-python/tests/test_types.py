"""Knobs, choices and picks have the types that a Python program expects."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pickmix
from harness import Server
from pickmix import Action, Choices, Client, Holdout, LogRange, Space, _choices
from world import Connect

KNOBS = Space(
    knobs={
        "depth": (1, 12, 1),
        "batch": LogRange(16, 1024, 16),
        "half": (0, 1, 0.5),
        "odd": (0.5, 2.5, 1),
        "fixed": (3, 3),
    }
)
TYPES = {"depth": int, "batch": int, "half": float, "odd": float, "fixed": float}
VALUES = [None, True, 1, 1.0, 64, 0.5, "auto", "64", "<64>"]
SHOP = Space({"tv": (0, 9), "flyer": None, "mail": None}, max_picks=3)

scalars = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text()


def types(action: Action) -> dict[str, type]:
    return {name: type(value) for name, value in action.knobs.items()}


def test_a_knob_of_whole_steps_is_an_int_wherever_it_comes_from(
    connect: Connect, server: Server, name: str
) -> None:
    made = connect(server.address).create(name, KNOBS, seed=7)
    first = made.ask()
    made.tell(first, 1, played=first)
    made.update(holdout=Holdout(first, 0.1))

    def stranger() -> pickmix.Learner:
        return connect(server.address).learner(name)

    with stranger().session() as session:
        actions: list[Any] = [first, session.ask(), session.tell_and_ask(stranger().ask(), 2)]
    info = stranger().info()
    assert info.holdout is not None
    actions += [info.best, info.holdout.baseline, stranger().best(), stranger().forecast().best]
    actions += [*stranger().pending(), *(past.action for past in stranger().export())]

    assert [types(action) for action in actions] == [TYPES] * len(actions)


def test_another_clients_update_changes_no_value(
    connect: Connect, server: Server, name: str
) -> None:
    learner = connect(server.address).create(name, Space(knobs={"x": (1, 9, 1)}), seed=7)
    connect(server.address).learner(name).update(Space(knobs={"x": (1.25, 1.75)}))

    assert 1.25 <= learner.ask().knobs["x"] <= 1.75


@given(scalars | scalars.map(lambda value: _choices.write("any", value)))
def test_a_choice_crosses_the_wire_unchanged(value: Any) -> None:
    assert repr(_choices.read(_choices.write("any", value))) == repr(value)


@pytest.mark.parametrize("text", ["adam", "64", "None", "<none>", "<b>", '<"b">', "< 1>", "<[]>"])
def test_a_string_is_the_same_choice_in_every_language(text: str) -> None:
    assert _choices.write("any", text) == _choices.read(text) == text


@pytest.mark.parametrize("value", [float("nan"), (1, 2), b"a", len, np.datetime64(1, "ns")])
def test_a_choice_of_another_type_is_refused(client: Client, name: str, value: Any) -> None:
    with pytest.raises(pickmix.InvalidArgumentError, match=r"\['k'\]\[1\]: must be a string"):
        client.create(name, Space(knobs={"k": Choices(["a", value])}))


def test_choices_come_back_as_given_also_through_a_frame(client: Client, name: str) -> None:
    sizes: Any = np.array([16, 32])
    space = Space(knobs={"k": Choices(VALUES), "size": Choices([*sizes, None])})
    learner, heir = (client.create(name + end, space, seed=7) for end in "ab")
    actions = [Action(choices={"k": k, "size": (k and 16) or None}) for k in VALUES]
    learner.import_history([(action, 1) for action in actions])

    heir.import_history(learner.export_frame(imported=True))

    assert repr([past.action for past in heir.export(imported=True)]) == repr(actions)
    assert repr(client.learner(heir.name).info().space.knobs["k"]) == repr(Choices(VALUES))
    assert heir.ask().choices["size"] in (16, 32, None)


def test_a_frame_finds_choices_whose_types_pandas_has_changed(client: Client, name: str) -> None:
    space = Space(knobs={"depth": Choices([None, 3]), "jobs": Choices(["auto", 2])})
    learner = client.create(name, space)

    learner.import_history(pd.DataFrame({"depth": [3, None], "jobs": ["2", "auto"], "reward": 1}))

    chosen = [past.action.choices for past in learner.export(imported=True)]
    assert repr(chosen) == repr([{"depth": 3, "jobs": 2}, {"depth": None, "jobs": "auto"}])


@pytest.mark.parametrize(
    "row",
    [
        {"tv": 1, "flyer": 1, "mail": 0},
        {"tv": 1, "flyer": True, "mail": False},
        {"tv": 1, "flyer": np.True_, "mail": np.False_},
        {"tv": 1, "flyer": 1},
    ],
)
def test_a_pick_is_written_the_same_in_a_frame_and_an_action(
    client: Client, name: str, row: dict[str, Any]
) -> None:
    action, meant = Action(row), Action({"tv": 1, "flyer": 0})
    learner = client.create(name, SHOP, start=action, holdout=Holdout(action, 0.1), seed=7)

    learner.import_history(pd.DataFrame([row]).assign(reward=1))
    learner.import_history([(action, 2)])
    learner.tell(learner.ask(exclude=["tv"]), 3, played=action)

    assert [past.played or past.action for past in learner.export(imported=True)] == [meant] * 3
    assert learner.forecast(action).actions == learner.forecast(meant).actions
    for space in None, replace(SHOP, budget=9):
        assert learner.update(space, holdout=Holdout(action, 0.2)).holdout == Holdout(meant, 0.2)


def test_a_frame_of_decisions_picks_is_read_as_they_were(client: Client, name: str) -> None:
    learner = client.create(name, Space(["a", "b", "c"], max_picks=2), seed=7)
    picks = [learner.ask().picks for _ in range(8)]

    learner.import_history(pd.DataFrame(picks).assign(reward=1))

    assert [past.action.picks for past in learner.export(imported=True)] == picks


def test_false_is_never_a_pick(client: Client, name: str) -> None:
    learner = client.create(name, SHOP)

    learner.import_history(pd.DataFrame({"tv": 5, "flyer": [False, None], "reward": [1, 2]}))

    assert [past.action.picks for past in learner.export(imported=True)] == [{"tv": 5}] * 2


def test_a_zero_that_could_be_a_pick_or_none_is_refused(client: Client, name: str) -> None:
    learner = client.create(name, SHOP)

    with pytest.raises(pickmix.InvalidArgumentError, match="'flyer' has only 0 and empty cells"):
        learner.import_history(pd.DataFrame({"tv": 5, "flyer": [0, None], "reward": 1}))
    with pytest.raises(pickmix.InvalidArgumentError, match=r"picks\['flyer'\]: must be True or"):
        learner.forecast([Action({"tv": 5, "flyer": 1}), Action({"tv": 5, "flyer": 0})])
