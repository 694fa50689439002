"""The transport that waits in an asyncio event loop."""

from __future__ import annotations

import asyncio
import contextlib
from collections.abc import Callable, Coroutine
from typing import Any, NamedTuple

import grpc
from google.protobuf.message import Message

from pickmix import _errors
from pickmix._endpoints import Endpoints
from pickmix._errors import DeadlineExceededError, UnavailableError
from pickmix._transport import RoundStream, Transport
from pickmix.v1.optimizer_pb2_grpc import OptimizerServiceStub
from pickmix.v1.rounds_pb2 import StreamRoundsRequest, StreamRoundsResponse


class _Connections(NamedTuple):
    channels: list[Any]
    stubs: list[OptimizerServiceStub]


class AioTransport(Transport):
    """Each event loop gets channels of its own."""

    def __init__(self, endpoints: Endpoints) -> None:
        super().__init__(endpoints)
        self._by_loop: dict[asyncio.AbstractEventLoop, _Connections] = {}
        self._closed = False
        self._background: asyncio.Task[None] | None = None

    @property
    def stubs(self) -> list[OptimizerServiceStub]:
        if self._closed:
            raise ValueError("the client is closed")
        loop = asyncio.get_running_loop()
        if loop not in self._by_loop:
            for ended in [other for other in list(self._by_loop) if other.is_closed()]:
                self._by_loop.pop(ended, None)
            channels = self.endpoints.channels(grpc.aio)
            self._by_loop[loop] = _Connections(channels, list(map(OptimizerServiceStub, channels)))
        return self._by_loop[loop].stubs

    def stream(self, timeout: float | None) -> RoundStream:
        return _Stream(self, timeout)

    def spawn(self, work: Coroutine[Any, Any, None]) -> Callable[[], bool]:
        task = self._background = asyncio.create_task(work)
        return lambda: not task.done() and task.get_loop().is_running()

    async def pause(self, seconds: float) -> None:
        await asyncio.sleep(seconds)

    async def close(self) -> None:
        self._closed = True
        if self._background and self._background.get_loop() is asyncio.get_running_loop():
            self._background.cancel()
            await asyncio.wait([self._background])
        own = self._by_loop.get(asyncio.get_running_loop())
        # Those of other loops cannot be awaited here, and close when they are collected.
        self._by_loop.clear()
        for channel in own.channels if own else ():
            await channel.close()

    async def _attempt(self, index: int, method: str, request: Message, timeout: float) -> Any:
        send = getattr(self.stubs[index], method)
        call = send(request, timeout=timeout, metadata=self.endpoints.metadata)
        return [part async for part in call] if method == "ExportRounds" else await call


class _Stream(RoundStream):
    _transport: AioTransport

    def __init__(self, transport: AioTransport, timeout: float | None) -> None:
        super().__init__(transport, timeout)
        self._lock = asyncio.Lock()
        self._loop: asyncio.AbstractEventLoop | None = None

    def _turn(self) -> asyncio.Lock:
        """The lock and the call of an earlier event loop are of no use in this one."""
        if self._loop is not (loop := asyncio.get_running_loop()):
            self._loop, self._lock, self._call = loop, asyncio.Lock(), None
        return self._lock

    def _start(self, index: int) -> _Call:
        return _Call(self._transport, index)


class _Call:
    """One StreamRounds call."""

    def __init__(self, transport: AioTransport, index: int) -> None:
        self._index = index
        self._call = transport.stubs[index].StreamRounds(metadata=transport.endpoints.metadata)

    def reaches(self, index: int) -> bool:
        return index == self._index and not self._call.done()

    async def exchange(self, request: StreamRoundsRequest, timeout: float) -> StreamRoundsResponse:
        try:
            return await asyncio.wait_for(_write_and_read(self._call, request), timeout)
        except asyncio.TimeoutError:
            raise DeadlineExceededError(f"no answer within {timeout:.3g} s") from None

    async def finish(self) -> None:
        with contextlib.suppress(grpc.RpcError, asyncio.TimeoutError):
            await asyncio.wait_for(_finish(self._call), 1)

    def cancel(self) -> None:
        self._call.cancel()


async def _write_and_read(call: Any, request: StreamRoundsRequest) -> StreamRoundsResponse:
    try:
        # A write to a call that has ended fails, and the read then gives the call's status.
        with contextlib.suppress(asyncio.InvalidStateError):
            await call.write(request)
        reply = await call.read()
    except grpc.RpcError as cause:
        error = _errors.from_rpc(cause)
        # gRPC reports a write that met a lost connection as an INTERNAL error of its own.
        if error.code is grpc.StatusCode.INTERNAL and not error.reason:
            raise UnavailableError(str(error)) from None
        raise error from None
    if not isinstance(reply, StreamRoundsResponse):
        raise UnavailableError("the server ended the stream")
    return reply


async def _finish(call: Any) -> None:
    await call.done_writing()
    await call.code()
