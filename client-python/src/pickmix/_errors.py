"""One exception for each way in which a call can fail."""

from __future__ import annotations

import inspect
import re
import warnings
from typing import Any, ClassVar

import grpc
from google.rpc import error_details_pb2, status_pb2

from pickmix.v1.rounds_pb2 import Failure


class PickmixError(Exception):
    """A call failed.

    `reason` is the server's stable name for the cause, such as "OVERLOADED". It is empty when the
    failure did not come from the server. The message is for people, and may change.
    """

    _code: ClassVar[grpc.StatusCode] = grpc.StatusCode.UNKNOWN

    def __init__(self, message: str, reason: str = "", code: grpc.StatusCode | None = None) -> None:
        super().__init__(message)
        self.reason = reason
        self.code = code or self._code


class InvalidArgumentError(PickmixError, ValueError):
    """The request breaks a rule. The message names the field, the rule and the value."""

    _code = grpc.StatusCode.INVALID_ARGUMENT


class NotFoundError(PickmixError):
    """There is no such learner or decision."""

    _code = grpc.StatusCode.NOT_FOUND


class AlreadyExistsError(PickmixError):
    """A learner of that name was created with another spec."""

    _code = grpc.StatusCode.ALREADY_EXISTS


class FailedPreconditionError(PickmixError):
    """The learner cannot do that as it stands, as when exclusions leave no feasible action."""

    _code = grpc.StatusCode.FAILED_PRECONDITION


class AbortedError(PickmixError):
    """The learner is no longer at the expected revision."""

    _code = grpc.StatusCode.ABORTED


class ResourceExhaustedError(PickmixError):
    """The request is past one of the server's limits."""

    _code = grpc.StatusCode.RESOURCE_EXHAUSTED


class UnauthenticatedError(PickmixError):
    """The token is missing or unknown."""

    _code = grpc.StatusCode.UNAUTHENTICATED


class PermissionDeniedError(PickmixError):
    """The token's role or prefix does not allow the call."""

    _code = grpc.StatusCode.PERMISSION_DENIED


class UnavailableError(PickmixError):
    """No server could take the call in time. It may have had its effect, and is safe to repeat."""

    _code = grpc.StatusCode.UNAVAILABLE


class DeadlineExceededError(PickmixError):
    """No answer came in time. The call may have had its effect, and is safe to repeat."""

    _code = grpc.StatusCode.DEADLINE_EXCEEDED


class RewardDiscardedWarning(UserWarning):
    """A reward was not learned, as when its decision had expired or been cancelled."""


class RewardDiffersWarning(RewardDiscardedWarning):
    """A decision was told again, with another result. The first report stands."""


class AllRoundsFailedError(RuntimeError):
    """Every round of an `optimize` failed. Its cause is the last exception that was caught."""


def warn(warning: Warning) -> None:
    """Warns at the caller's own line, however deep in the client the cause was found."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(warning, stacklevel=level)


_TYPES = {kind._code: kind for kind in PickmixError.__subclasses__()}
_CODES = {code.value[0]: code for code in grpc.StatusCode}
_HINTS = {
    "Connection refused": "connection refused; is the server running?",
    "WRONG_VERSION_NUMBER": "the server does not use TLS; leave out tls=",
    "CERTIFICATE_VERIFY_FAILED": "the server's certificate is not trusted; has it expired, or is "
    "Tls(ca=...) needed?",
    "Hostname Verification|not in peer certificate": "the server's certificate is for another "
    "name; give that as Tls(server_name=...)",
    "http1.x server": "the server does not speak gRPC; is that its HTTP port?",
    "Socket closed|Connection reset|Broken pipe|End of TCP stream": "the server closed the "
    "connection; does it need tls=, or a client certificate?",
}


def from_rpc(error: Any) -> PickmixError:
    """Translates a failed call of either the blocking or the asyncio API."""
    code = error.code()
    message, reason = error.details() or code.name, _reason(error)
    if code is grpc.StatusCode.UNAVAILABLE and not reason:
        message = _reword(message)
    return _TYPES.get(code, PickmixError)(message, reason, code)


def from_failure(failure: Failure) -> PickmixError:
    """Translates a request that failed on a stream."""
    code = _CODES.get(failure.code, grpc.StatusCode.UNKNOWN)
    return _TYPES.get(code, PickmixError)(failure.message, failure.reason, code)


def _reword(message: str) -> str:
    """gRPC's words for the commonest mistakes are not ones that a user can act on."""
    if message.startswith("failed to connect"):
        for sign, hint in _HINTS.items():
            if re.search(sign, message):
                return hint
    return message


def _reason(error: Any) -> str:
    info = error_details_pb2.ErrorInfo()
    for key, value in error.trailing_metadata() or ():
        if key == "grpc-status-details-bin":
            for detail in status_pb2.Status.FromString(value).details:
                if detail.Unpack(info):
                    return str(info.reason)
    return ""
