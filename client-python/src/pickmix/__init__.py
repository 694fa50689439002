"""Ask a pickmix server what to play, and tell it what that earned.

`Client` blocks; `pickmix.aio.Client` has the same methods for asyncio.
"""

from pickmix._client import Client, Learner, Session
from pickmix._endpoints import Tls
from pickmix._errors import (
    AbortedError,
    AlreadyExistsError,
    DeadlineExceededError,
    FailedPreconditionError,
    InvalidArgumentError,
    NotFoundError,
    PermissionDeniedError,
    PickmixError,
    ResourceExhaustedError,
    UnauthenticatedError,
    UnavailableError,
)
from pickmix._results import (
    Decision,
    Estimate,
    Imported,
    ItemInsight,
    LearnerInfo,
    LearnerSummary,
    Lift,
    Outcome,
    Round,
    Stats,
)
from pickmix._space import Action, Ball, Budget, Constraint, Holdout, Range, Space

__all__ = [
    "AbortedError",
    "Action",
    "AlreadyExistsError",
    "Ball",
    "Budget",
    "Client",
    "Constraint",
    "DeadlineExceededError",
    "Decision",
    "Estimate",
    "FailedPreconditionError",
    "Holdout",
    "Imported",
    "InvalidArgumentError",
    "ItemInsight",
    "Learner",
    "LearnerInfo",
    "LearnerSummary",
    "Lift",
    "NotFoundError",
    "Outcome",
    "PermissionDeniedError",
    "PickmixError",
    "Range",
    "ResourceExhaustedError",
    "Round",
    "Session",
    "Space",
    "Stats",
    "Tls",
    "UnauthenticatedError",
    "UnavailableError",
]
