"""When, where and for how long to try a call again. It does no I/O, so both clients share it."""

from __future__ import annotations

import logging
import random
import time

import grpc

from pickmix import _fields
from pickmix._endpoints import Endpoints
from pickmix._errors import PickmixError

_log = logging.getLogger("pickmix")
# Not the module's generator, which the caller may have seeded.
_jitter = random.SystemRandom()

DEFAULT_TIMEOUT = 30.0

_FIRST_CONTACT = 1.0
_FIRST_PAUSE = 0.02
_LONGEST_PAUSE = 1.0
_LONGEST_TIMEOUT = 1e6
# A server that stops in mid-call may answer CANCELLED; one that hangs does not answer.
_SERVER_LOST = (
    grpc.StatusCode.UNAVAILABLE,
    grpc.StatusCode.CANCELLED,
    grpc.StatusCode.DEADLINE_EXCEEDED,
)


def checked_timeout(value: float, field: str = "timeout") -> float:
    seconds = _fields.number(field, value)
    if not 0 < seconds <= _LONGEST_TIMEOUT:
        raise _fields.invalid(field, "above 0 and at most a million seconds", value)
    return seconds


def is_transient(error: PickmixError) -> bool:
    """Whether the server was away or busy, and did not refuse the request itself."""
    return error.code in _SERVER_LOST or error.reason == "OVERLOADED"


class Attempts:
    """The attempts of one call, which share its deadline.

    `index` is the address to try, and `timeout` the seconds that the attempt may take. With
    several addresses an attempt gets only a part of the time, so that a server that hangs leaves
    some for the others.

    A caller who chose no timeout is told within a second if no server has ever answered, since the
    address is then more likely wrong than the server restarting.
    """

    __slots__ = (
        "_deadline",
        "_endpoints",
        "_failures",
        "_pause",
        "_share",
        "_started",
        "_timeout_chosen",
        "index",
        "timeout",
    )

    def __init__(self, endpoints: Endpoints, timeout: float | None) -> None:
        seconds = timeout or DEFAULT_TIMEOUT
        self._endpoints = endpoints
        self._started = time.monotonic()
        self._deadline = self._started + seconds
        self._timeout_chosen = timeout is not None
        self._share = self.timeout = seconds / min(len(endpoints.addresses), 3)
        self._pause = _FIRST_PAUSE
        self._failures = 0
        self.index = endpoints.current

    @property
    def retried(self) -> bool:
        return self._failures > 0

    def succeeded(self) -> None:
        self._endpoints.answered = True

    def failed(self, error: PickmixError) -> float:
        """Returns the seconds to wait before the next attempt, or raises if there is to be none."""
        endpoints = self._endpoints
        endpoints.answered |= bool(error.reason)
        if error.code in _SERVER_LOST:
            error.args = (f"{endpoints.addresses[self.index]}: {error}",)
            endpoints.leave(self.index)
        elif not is_transient(error):
            raise error from None

        self._failures += 1
        pause = self._pause * _jitter.uniform(0.5, 1)
        resumed = time.monotonic() + pause
        remaining = self._deadline - resumed
        patient = endpoints.answered or self._timeout_chosen
        tried_all = self._failures >= len(endpoints.addresses)
        absent = not patient and tried_all and resumed > self._started + _FIRST_CONTACT
        # An attempt with no time to get an answer would only hide this error behind its own.
        if absent or remaining < self._pause:
            raise error from None
        if patient and self._pause < _LONGEST_PAUSE <= 2 * self._pause:
            _log.warning("pickmix is retrying for %.0f s more: %s", remaining, error)

        self._pause = min(2 * self._pause, _LONGEST_PAUSE)
        self.index = endpoints.current
        self.timeout = min(self._share, remaining)
        return pause
