"""A knob's choices, between Python's values and the contract's strings.

A string is itself. None, a boolean or a number is its JSON in angle brackets, as in "<null>" or
"<64>", so that any process can read it back without knowing the space.
"""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterable
from typing import Any

from pickmix import _fields

Choice = str | int | float | bool | None


def write(field: str, value: Any) -> str:
    if getattr(value, "ndim", None) == 0 and value.dtype.kind in "biuf":
        value = value.item()
    if isinstance(value, str) and read(value) is value:
        return value
    if not isinstance(value, Choice) or value != value:
        raise _fields.invalid(field, "a string, a number, a boolean or None", value)
    return _bracketed(value)


def write_all(field: str, values: Iterable[Choice]) -> list[str]:
    listed = enumerate(_fields.listed(field, values, "a list of choices"))
    texts = [write(f"{field}[{index}]", value) for index, value in listed]
    return _fields.in_order(values, texts)


def read(text: str) -> Choice:
    if text.startswith("<"):
        with contextlib.suppress(ValueError):
            value = json.loads(text[1:-1])
            escaped = isinstance(value, str) and read(value) is not value
            if (escaped or isinstance(value, int | float | None)) and _bracketed(value) == text:
                return value  # type: ignore[no-any-return]
    return text


def _bracketed(value: Choice) -> str:
    return f"<{json.dumps(value)}>"
