"""What the client does with its arguments before it calls the server."""

import inspect
import pickle
import re
from typing import Any

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pickmix
from pickmix import Budget, Choices, Group, LogRange, Range, Space, _replies, _spec, aio
from pickmix._endpoints import Endpoints

numbers = st.floats(allow_nan=False)
ranges = st.builds(Range, numbers, numbers, numbers) | st.builds(
    LogRange, numbers, numbers, numbers
)
names = st.lists(st.text(), min_size=1)
counts = st.none() | st.integers(0, 2**32 - 1)
groups = st.builds(
    Group,
    names,
    min_picks=counts,
    max_picks=counts,
    min_total=st.none() | numbers,
    max_total=st.none() | numbers,
)


@given(
    st.builds(
        Space,
        st.dictionaries(st.text(), st.none() | ranges),
        knobs=st.dictionaries(st.text(), ranges | st.builds(Choices, names)),
        groups=st.dictionaries(st.text(), groups),
        max_picks=st.integers(1, 2**32 - 1),
        min_picks=counts,
        budget=st.none() | st.builds(Budget, numbers, st.booleans()),
    )
)
def test_any_space_survives_the_wire(space: Space) -> None:
    assert _replies.space(_spec.space(space)) == space


@pytest.mark.parametrize(
    ("space", "options", "message"),
    [
        ({"a": (0, 1)}, {}, "space: must be a pickmix.Space"),
        ({"items": "abc"}, {}, "space.items: must be a list of names, but is 'abc'"),
        ({"items": [1]}, {}, "space.items[0]: must be a string, but is 1"),
        ({"items": {"a": 5}}, {}, "space.items['a']: must be (min, max) or (min, max, step)"),
        ({"knobs": {"k": ("0", "1")}}, {}, "space.knobs['k']: must be a number, but is '0'"),
        ({"knobs": {"k": ["a", "b"]}}, {}, "space.knobs['k']: must be a range, or pickmix"),
        ({"knobs": {"k": Choices("ab")}}, {}, "space.knobs['k']: must be a list of choices"),
        ({"items": ["a"], "required": ["b"]}, {}, "space.required: must be among the space's"),
        ({"only_with": {"k": ["a"]}}, {}, "must be among the space's knobs, but is 'k'"),
        ({"groups": {"g": ["a"]}}, {}, "space.groups['g']: must be a pickmix.Group"),
        ({}, {"guardrails": {"cost": 3}}, "guardrails['cost']: must be such as pickmix.Guardrail"),
        ({}, {"carry_over": "no"}, "carry_over: must be True or False"),
        ({"max_picks": -1}, {}, "space.max_picks: must be a whole number"),
        ({}, {"goal": "max"}, "goal: must be one of maximize, minimize, but is 'max'"),
        ({}, {"seed": 1.5}, "seed: must be a whole number"),
        ({}, {"reward_timeout": float("inf")}, "reward_timeout: must be a timedelta"),
        ({}, {"assumptions": {"horizn": 5}}, "horizn"),
    ],
)
def test_a_bad_value_is_named(space: Any, options: Any, message: str) -> None:
    if space.keys() <= Space.__annotations__.keys():
        space = Space(**space)
    with pytest.raises(pickmix.InvalidArgumentError, match=re.escape(message)):
        _spec.spec(space, options)


@pytest.mark.parametrize(("option", "hint"), [("sed", "did you mean 'seed'"), ("budget", "Space")])
def test_an_unknown_option_gets_a_hint(option: str, hint: str) -> None:
    options: Any = {option: 1}
    with pytest.raises(TypeError, match=hint):
        _spec.spec(Space(["a"]), options)


@pytest.mark.parametrize(
    "address", ["", [], "localhost", "http://a:7650", "a:99999", "7650", "7650:7650", "a:1,[0]:1"]
)
def test_an_address_is_a_host_and_a_port(address: Any) -> None:
    with pytest.raises(pickmix.InvalidArgumentError, match="HOST:PORT"):
        Endpoints(address, None, False)


def test_an_error_crosses_to_another_process() -> None:
    error = pickle.loads(pickle.dumps(pickmix.NotFoundError("gone", "LEARNER_NOT_FOUND")))

    assert (str(error), error.reason, error.code.name) == ("gone", "LEARNER_NOT_FOUND", "NOT_FOUND")


@pytest.mark.parametrize("kind", aio.__all__)
def test_both_clients_have_the_same_methods(kind: str) -> None:
    def methods(of: type) -> dict[str, list[tuple[str, Any]]]:
        return {
            name: [(p.name, p.default) for p in inspect.signature(member).parameters.values()]
            for name, member in vars(of).items()
            if not name.startswith("_") or (kind, name) == ("Client", "__init__")
        }

    assert methods(getattr(aio, kind)) == methods(getattr(pickmix, kind))
