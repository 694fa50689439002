"""Checks that a value fits its field on the wire. Every other rule is the server's."""

from __future__ import annotations

import operator
import reprlib
from collections.abc import Iterable
from typing import Any

from pickmix._errors import InvalidArgumentError


def invalid(field: str, rule: str, value: object) -> InvalidArgumentError:
    return InvalidArgumentError(f"{field}: must be {rule}, but is {reprlib.repr(value)}")


def number(field: str, value: Any) -> float:
    """Takes what converts to a float, such as NumPy's scalars, but does not parse text."""
    if not isinstance(value, (str, bytes)):
        try:
            return float(value)
        except (TypeError, ValueError, OverflowError):
            pass
    raise invalid(field, "a number", value)


def whole(field: str, value: Any, bits: int) -> int:
    try:
        if 0 <= (result := operator.index(value)) < 1 << bits:
            return result
    except TypeError:
        pass
    raise invalid(field, f"a whole number from 0 to 2**{bits} - 1", value)


def text(field: str, value: object) -> str:
    if not isinstance(value, str):
        raise invalid(field, "a string", value)
    return value


def names(field: str, value: Iterable[str]) -> list[str]:
    """Refuses a lone string, which would pass for a list of its letters."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise invalid(field, "a list of names", value)
    return [text(f"{field}[{index}]", name) for index, name in enumerate(value)]


def entries(field: str, value: Any) -> list[tuple[str, Any]]:
    """Takes what has `items()`, so a pandas Series serves as well as a dict."""
    if not hasattr(value, "items"):
        raise invalid(field, "a dict by name", value)
    return [(text(f"a key of {field}", name), entry) for name, entry in value.items()]


def numbers(field: str, value: Any) -> dict[str, float]:
    return {name: number(f"{field}[{name!r}]", entry) for name, entry in entries(field, value)}
