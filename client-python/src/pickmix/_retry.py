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

_FIRST_PAUSE = 0.02
_LONGEST_PAUSE = 1.0
_LONGEST_TIMEOUT = 1e6
# A server that stops in mid-call may answer CANCELLED; one that hangs does not answer.
_SERVER_LOST = (
    grpc.StatusCode.UNAVAILABLE,
    grpc.StatusCode.CANCELLED,
    grpc.StatusCode.DEADLINE_EXCEEDED,
)


def checked_timeout(value: float) -> float:
    seconds = _fields.number("timeout", value)
    if not 0 < seconds <= _LONGEST_TIMEOUT:
        raise _fields.invalid("timeout", "above 0 and at most a million seconds", value)
    return seconds


class Attempts:
    """The attempts of one call, which share its deadline.

    `index` is the address to try, and `timeout` the seconds that the attempt may take. With
    several addresses an attempt gets only a part of the time, so that a server that hangs leaves
    some for the others.
    """

    __slots__ = ("_deadline", "_endpoints", "_pause", "_share", "index", "retried", "timeout")

    def __init__(self, endpoints: Endpoints, timeout: float) -> None:
        self._endpoints = endpoints
        self._deadline = time.monotonic() + timeout
        self._share = self.timeout = timeout / min(len(endpoints.addresses), 3)
        self._pause = _FIRST_PAUSE
        self.index = endpoints.current
        self.retried = False

    def failed(self, error: PickmixError) -> float:
        """Returns the seconds to wait before the next attempt, or raises if there is to be none."""
        address = self._endpoints.addresses[self.index]
        if error.code in _SERVER_LOST:
            self._endpoints.leave(self.index)
            error.args = (f"{address}: {error}",)
        elif error.reason != "OVERLOADED":
            raise error from None

        pause = self._pause * _jitter.uniform(0.5, 1)
        remaining = self._deadline - time.monotonic() - pause
        # An attempt with no time to get an answer would only hide this error behind its own.
        if remaining < self._pause:
            raise error from None
        if self._pause < _LONGEST_PAUSE <= 2 * self._pause:
            _log.warning("pickmix is retrying for %.0f s more: %s", remaining, error)

        self._pause = min(2 * self._pause, _LONGEST_PAUSE)
        self.index = self._endpoints.current
        self.timeout = min(self._share, remaining)
        self.retried = True
        return pause
