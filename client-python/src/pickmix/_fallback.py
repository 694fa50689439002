"""The decision that stands in for the server's when none comes in time."""

from __future__ import annotations

import logging
import math
import time

from pickmix._errors import PickmixError
from pickmix._results import Decision
from pickmix._space import Action
from pickmix.v1.rounds_pb2 import DecideRequest

# The same in every client, and no id of a server's, so any process can tell such a decision.
ID = "fallback"

_log = logging.getLogger("pickmix")
_QUIET_SECONDS = 60
_quiet_until = -math.inf


def decision(baseline: Action, request: DecideRequest, cause: PickmixError) -> Decision:
    """Returns the baseline, and logs why at most once a minute."""
    global _quiet_until
    if (now := time.monotonic()) >= _quiet_until:
        _quiet_until = now + _QUIET_SECONDS
        _log.warning("%r fell back to the baseline: %s", request.learner, cause)
    return Decision(
        {pick.item: pick.amount for pick in request.baseline.picks},
        dict(baseline.knobs),
        choices=dict(baseline.choices),
        id=ID,
        round=0,
        fallback=True,
    )
