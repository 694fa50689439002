"""The rounds of `Learner.optimize`."""

from __future__ import annotations

import contextlib
import logging
import math
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from pickmix import _fields
from pickmix._errors import AllRoundsFailedError, PickmixError
from pickmix._requests import Tell
from pickmix._results import Decision
from pickmix._space import Action

if TYPE_CHECKING:
    from pickmix.aio import Learner, Session

Result = float | tuple[float, Mapping[str, float]]
"""What an objective returns: the reward, or the reward and the guardrails' measures."""

Catch = type[Exception] | tuple[type[Exception], ...]

_log = logging.getLogger("pickmix")

_MOST_WORKERS = 100
_SECONDS_TO_CANCEL = 2


class Run:
    """Rounds that `workers` threads or tasks share out. Each calls `work`; `conclude` follows."""

    def __init__(
        self,
        learner: Learner,
        objective: Callable[[Action], Any],
        rounds: int,
        catch: Catch,
        workers: int,
        *,
        awaited: bool,
    ) -> None:
        self._learner = learner
        self._objective = objective
        self._awaited = awaited
        self._catch = _classes(catch)
        self._rounds = self._unclaimed = _fields.whole("rounds", rounds, 63)
        if workers not in range(1, _MOST_WORKERS + 1):
            raise _fields.invalid("workers", f"a whole number from 1 to {_MOST_WORKERS}", workers)
        self.workers = int(workers)
        self._lock = threading.Lock()
        self._rewarded = False
        self._last_failure: Exception | None = None
        self._errors: list[Exception] = []

    async def work(self) -> None:
        """Plays on a stream of its own while there are rounds left."""
        try:
            async with self._learner.session() as session:
                following = None
                while following or self._claim():
                    following = await self._play(session, following or await session.ask())
        except Exception as error:
            self._errors.append(error)
        finally:
            self.stop()

    def stop(self) -> None:
        """Lets no more rounds begin."""
        with self._lock:
            self._unclaimed = 0

    def conclude(self) -> None:
        """Raises what ended the run early, or says that it found nothing."""
        if self._errors:
            raise self._errors[0]
        if self._last_failure and not self._rewarded:
            raise AllRoundsFailedError(
                f"all {self._rounds} rounds of {self._learner.name!r} failed, "
                f"the last with {self._last_failure!r}"
            ) from self._last_failure

    def _claim(self) -> bool:
        with self._lock:
            self._unclaimed -= 1
            return self._unclaimed >= 0

    async def _play(self, session: Session, decision: Decision) -> Decision | None:
        """Ends the decision, and returns the next one if that came in the same trip."""
        try:
            results = []
            try:
                for action in filter(None, (decision, decision.probe)):
                    result = self._objective(action)
                    results.append(await result if self._awaited else result)
            except self._catch as error:
                await self._fail(decision, error)
                return None
            reward, rest = _report(*results)
            for value in reward, rest["probe_reward"] or 0, *(rest["measures"] or {}).values():
                if not math.isfinite(value):
                    await self._fail(decision, ArithmeticError(f"the objective returned {value}"))
                    return None
            self._rewarded = True
            if self._claim():
                return await session.tell_and_ask(decision, reward, **rest)
            await session.tell(decision, reward, **rest)
            return None
        except BaseException as error:
            self.stop()
            with contextlib.suppress(PickmixError):
                await self._learner.with_timeout(_SECONDS_TO_CANCEL).cancel(decision)
            if not isinstance(error, Exception):
                raise
            # Kept and not raised, since a coroutine would turn a StopIteration into another error.
            self._errors.append(error)
            return None

    async def _fail(self, decision: Decision, cause: Exception) -> None:
        _log.info("round %d of %s failed: %r", decision.round, self._learner.name, cause)
        self._last_failure = cause
        await self._learner.tell_failed(decision)


def _report(result: Any, probed: Any = None) -> tuple[float, Tell]:
    """Turns what an objective returned, for an action and its probe, into `tell`'s arguments."""
    reward, measures = result if isinstance(result, tuple) and len(result) == 2 else (result, None)
    probe_reward = None if probed is None else _fields.number("probe_reward", probed)
    measures = None if measures is None else _fields.numbers("measures", measures)
    return _fields.number("reward", reward), {"measures": measures, "probe_reward": probe_reward}


def _classes(catch: Catch | Iterable[type[Exception]]) -> tuple[type[Exception], ...]:
    """Checked beforehand, since `except` would complain only at the first failure."""
    kinds = tuple(catch) if isinstance(catch, Iterable) else (catch,)
    if not all(isinstance(kind, type) and issubclass(kind, Exception) for kind in kinds):
        raise _fields.invalid("catch", "an exception's class, or a tuple of them", catch)
    return kinds
