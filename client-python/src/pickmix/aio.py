"""The client for asyncio. Each method does what its namesake in `pickmix` does."""

from __future__ import annotations

import contextlib
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal

from google.protobuf.message import Message

from pickmix import _fields, _replies, _requests
from pickmix._aio_transport import RoundStream, Transport
from pickmix._endpoints import DEFAULT_ADDRESS, DEFAULT_TIMEOUT, Endpoints, Tls
from pickmix._errors import PickmixError
from pickmix._results import Decision, Imported, LearnerInfo, LearnerSummary, Outcome, Round
from pickmix._retry import checked_timeout
from pickmix._space import Action, Holdout, Space
from pickmix._spec import Options
from pickmix.v1.learner_pb2 import DeleteLearnerRequest, ListLearnersRequest
from pickmix.v1.rounds_pb2 import DecideRequest, ObserveRequest, StreamRoundsRequest

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

__all__ = ["Client", "Learner", "Session"]


class Client:
    """As `pickmix.Client`. The tasks of one event loop may share it."""

    def __init__(
        self,
        address: str | Sequence[str] = DEFAULT_ADDRESS,
        *,
        token: str | None = None,
        tls: bool | Tls = False,
        timeout: float = DEFAULT_TIMEOUT,
    ) -> None:
        self._timeout = checked_timeout(timeout)
        self._transport = Transport(Endpoints(address, token, tls))

    async def create(self, name: str, space: Space, **options: Unpack[Options]) -> Learner:
        request = _requests.create(name, space, options)
        await self._transport.call("CreateLearner", request, self._timeout)
        return self.learner(name)

    def learner(self, name: str) -> Learner:
        return Learner(_fields.text("name", name), self._transport, self._timeout)

    async def learners(self, prefix: str = "") -> AsyncIterator[LearnerSummary]:
        request = ListLearnersRequest(prefix=prefix)
        while True:
            page = await self._transport.call("ListLearners", request, self._timeout)
            for summary in page.learners:
                yield _replies.summary(summary)
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    async def close(self) -> None:
        await self._transport.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()


class Learner:
    """As `pickmix.Learner`."""

    def __init__(self, name: str, transport: Transport, timeout: float) -> None:
        self.name = name
        self._transport = transport
        self._timeout = timeout

    def __repr__(self) -> str:
        return f"Learner({self.name!r})"

    def with_timeout(self, seconds: float) -> Learner:
        return Learner(self.name, self._transport, checked_timeout(seconds))

    async def ask(self, **options: Unpack[_requests.Ask]) -> Decision:
        request = _requests.ask(DecideRequest(), self.name, **options)
        reply = await self._call("Decide", request)
        return _replies.decision(reply.decision)

    async def tell(
        self, decision: Decision | str, reward: float, **options: Unpack[_requests.Tell]
    ) -> Outcome:
        request = _requests.tell(ObserveRequest(), self.name, decision, reward, **options)
        reply = await self._call("Observe", request)
        return Outcome(reply.outcome)

    async def tell_unseen(self, decision: Decision | str) -> Outcome:
        reply = await self._call("Observe", _requests.tell_unseen(self.name, decision))
        return Outcome(reply.outcome)

    async def cancel(self, decision: Decision | str) -> Outcome:
        reply = await self._call("CancelDecision", _requests.cancel(self.name, decision))
        return Outcome(reply.outcome)

    def session(self) -> Session:
        return Session(self.name, RoundStream(self._transport, self._timeout))

    async def optimize(
        self, objective: Callable[[Action], Awaitable[float]], rounds: int
    ) -> Action:
        async with self.session() as session:
            decision = await session.ask() if _fields.whole("rounds", rounds, 64) else None
            while decision is not None:
                rounds -= 1
                try:
                    reward = await objective(decision)
                    probed = None if decision.probe is None else await objective(decision.probe)
                    if rounds:
                        decision = await session.tell_and_ask(decision, reward, probe_reward=probed)
                    else:
                        await session.tell(decision, reward, probe_reward=probed)
                        break
                except BaseException:
                    with contextlib.suppress(PickmixError):
                        await self.with_timeout(min(self._timeout, 2)).cancel(decision)
                    raise
        return await self.best()

    async def best(self) -> Action:
        reply = await self._call("GetLearner", _requests.get(self.name, 0))
        return _replies.action(reply.learner.best)

    async def info(self, *, curves: int = 0) -> LearnerInfo:
        reply = await self._call("GetLearner", _requests.get(self.name, curves))
        return _replies.info(reply.learner)

    async def update(
        self,
        space: Space | None = None,
        *,
        holdout: Holdout | Literal[False] | None = None,
        expected_revision: int = 0,
    ) -> LearnerInfo:
        request = _requests.update(self.name, space, holdout, expected_revision)
        reply = await self._call("UpdateLearner", request)
        return _replies.info(reply.learner)

    async def import_history(self, rounds: Iterable[tuple[Action, float]]) -> Imported:
        reply = await self._call("ImportHistory", _requests.import_history(self.name, rounds))
        return Imported(imported=reply.imported, skipped=reply.skipped)

    async def export(self, *, last: int | None = None) -> list[Round]:
        reply = await self._call("ExportRounds", _requests.export(self.name, last))
        return _replies.rounds(reply)

    async def delete(self) -> None:
        await self._call("DeleteLearner", DeleteLearnerRequest(name=self.name))

    async def _call(self, method: str, request: Message) -> Any:
        return await self._transport.call(method, request, self._timeout)


class Session:
    """As `pickmix.Session`."""

    def __init__(self, name: str, stream: RoundStream) -> None:
        self._name = name
        self._stream = stream

    async def ask(self, **options: Unpack[_requests.Ask]) -> Decision:
        request = StreamRoundsRequest()
        _requests.ask(request.decide, self._name, **options)
        reply = await self._stream.exchange(request)
        return _replies.decision(reply.decide.decision)

    async def tell(
        self, decision: Decision | str, reward: float, **options: Unpack[_requests.Tell]
    ) -> Outcome:
        request = StreamRoundsRequest()
        _requests.tell(request.observe, self._name, decision, reward, **options)
        reply = await self._stream.exchange(request)
        return Outcome(reply.observe.outcome)

    async def tell_and_ask(
        self, decision: Decision | str, reward: float, **options: Unpack[_requests.TellAndAsk]
    ) -> Decision:
        request = _requests.tell_and_ask(self._name, decision, reward, **options)
        reply = await self._stream.exchange(request)
        return _replies.decision(reply.decide.decision)

    async def close(self) -> None:
        await self._stream.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()
