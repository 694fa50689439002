"""Calls and streams, with deadlines, retries and failover, apart from how they wait.

The asyncio transport waits by suspending. The blocking one blocks, so a coroutine that runs on it
never suspends, and needs no event loop.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Coroutine
from contextlib import AbstractAsyncContextManager
from typing import Any, Protocol

import grpc
from google.protobuf.message import Message

from pickmix import _errors
from pickmix._endpoints import Endpoints
from pickmix._errors import NotFoundError, PickmixError
from pickmix._retry import Attempts
from pickmix._withdrawals import Withdrawals
from pickmix.v1.rounds_pb2 import StreamRoundsRequest, StreamRoundsResponse


class Transport(ABC):
    """The channels to a client's servers."""

    def __init__(self, endpoints: Endpoints) -> None:
        self.endpoints = endpoints
        self.withdrawals = Withdrawals(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.endpoints,)

    async def call(self, method: str, request: Message, timeout: float | None) -> Any:
        """Returns the reply, or for ExportRounds the list of them."""
        attempts = Attempts(self.endpoints, timeout)
        while True:
            try:
                reply = await self._attempt(attempts.index, method, request, attempts.timeout)
                attempts.succeeded()
                return reply
            except grpc.RpcError as cause:
                error = _errors.from_rpc(cause)
            if method == "DeleteLearner" and attempts.retried and isinstance(error, NotFoundError):
                return None
            await self.pause(attempts.failed(error))

    @abstractmethod
    def stream(self, timeout: float | None) -> RoundStream: ...

    @abstractmethod
    def spawn(self, work: Coroutine[Any, Any, None]) -> Callable[[], bool]:
        """Starts work in the background, and returns what says whether it is still going on."""

    @abstractmethod
    async def pause(self, seconds: float) -> None: ...

    @abstractmethod
    async def close(self) -> None: ...

    @abstractmethod
    async def _attempt(self, index: int, method: str, request: Message, timeout: float) -> Any: ...


class StreamCall(Protocol):
    """One StreamRounds call."""

    def reaches(self, index: int) -> bool:
        """Whether it can take a request for the address with this index."""

    async def exchange(self, request: StreamRoundsRequest, timeout: float) -> StreamRoundsResponse:
        """Sends a request, and reads its reply."""

    async def finish(self) -> None:
        """Ends the call in good order, so that the server does not count it as failed."""

    def cancel(self) -> None:
        """Ends the call at once, unless it has ended."""


class RoundStream(ABC):
    """StreamRounds in lock step, which goes on over a new call when one breaks.

    Only one request is ever in flight, and it is safe to repeat, so resuming is sending it again.
    """

    def __init__(self, transport: Transport, timeout: float | None) -> None:
        self._transport = transport
        self._timeout = timeout
        self._call: StreamCall | None = None
        self._closed = False

    async def exchange(self, request: StreamRoundsRequest) -> StreamRoundsResponse:
        async with self._turn():
            attempts = Attempts(self._transport.endpoints, self._timeout)
            while not self._closed:
                try:
                    reply = await self._open(attempts.index).exchange(request, attempts.timeout)
                except BaseException as error:
                    # After an interrupt too: the late reply would pass for the next request's.
                    self._drop()
                    if not isinstance(error, PickmixError):
                        raise
                    await self._transport.pause(attempts.failed(error))
                    continue
                if not reply.HasField("failure"):
                    attempts.succeeded()
                    return reply
                await self._transport.pause(attempts.failed(_errors.from_failure(reply.failure)))
            raise ValueError("the session is closed")

    async def close(self) -> None:
        async with self._turn():
            self._closed = True
            try:
                if self._call is not None:
                    await self._call.finish()
            finally:
                self._drop()

    @abstractmethod
    def _turn(self) -> AbstractAsyncContextManager[None]:
        """Keeps other callers out."""

    @abstractmethod
    def _start(self, index: int) -> StreamCall: ...

    def _open(self, index: int) -> StreamCall:
        if self._call is None or not self._call.reaches(index):
            self._drop()
            self._call = self._start(index)
        return self._call

    def _drop(self) -> None:
        if self._call is not None:
            self._call.cancel()
            self._call = None
