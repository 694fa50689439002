"""The transport that waits by blocking its caller's thread."""

from __future__ import annotations

import contextlib
import math
import queue
import threading
import time
from collections.abc import AsyncIterator, Callable, Coroutine
from typing import Any, TypeVar, cast

import grpc
from google.protobuf.message import Message

from pickmix import _errors
from pickmix._endpoints import Endpoints
from pickmix._errors import DeadlineExceededError, UnavailableError
from pickmix._retry import DEFAULT_TIMEOUT
from pickmix._transport import RoundStream, Transport
from pickmix.v1.optimizer_pb2_grpc import OptimizerServiceStub
from pickmix.v1.rounds_pb2 import StreamRoundsRequest, StreamRoundsResponse

_Result = TypeVar("_Result")


def complete(steps: Coroutine[Any, Any, _Result]) -> _Result:
    """Runs a coroutine that waits only on this transport, and so ends in its first step."""
    try:
        steps.send(None)
    except StopIteration as ended:
        return cast(_Result, ended.value)
    raise AssertionError("a blocking call was suspended")


class BlockingTransport(Transport):
    """Any thread may call it."""

    def __init__(self, endpoints: Endpoints) -> None:
        super().__init__(endpoints)
        self._channels = endpoints.channels(grpc)
        self.stubs = [OptimizerServiceStub(channel) for channel in self._channels]

    def stream(self, timeout: float | None) -> RoundStream:
        return _Stream(self, timeout)

    def spawn(self, work: Coroutine[Any, Any, None]) -> Callable[[], bool]:
        thread = threading.Thread(target=complete, args=(work,), name="pickmix", daemon=True)
        thread.start()
        return thread.is_alive

    async def pause(self, seconds: float) -> None:
        time.sleep(seconds)

    async def close(self) -> None:
        for channel in self._channels:
            channel.close()

    async def _attempt(self, index: int, method: str, request: Message, timeout: float) -> Any:
        send = getattr(self.stubs[index], method)
        reply = send(request, timeout=timeout, metadata=self.endpoints.metadata)
        return list(reply) if method == "ExportRounds" else reply


class _Stream(RoundStream):
    _transport: BlockingTransport

    def __init__(self, transport: BlockingTransport, timeout: float | None) -> None:
        super().__init__(transport, timeout)
        self._lock = threading.Lock()

    @contextlib.asynccontextmanager
    async def _turn(self) -> AsyncIterator[None]:
        with self._lock:
            yield

    def _start(self, index: int) -> _Call:
        return _Call(self._transport, index, min((self._timeout or DEFAULT_TIMEOUT) / 10, 0.25))


class _Call:
    """One StreamRounds call.

    gRPC has no deadline for a single read. Reading on a thread of our own would add a thread switch
    to every round, so the caller reads, and a watchdog cancels the call when a reply is overdue.
    """

    def __init__(self, transport: BlockingTransport, index: int, poll: float) -> None:
        self._index = index
        self._requests: queue.SimpleQueue[StreamRoundsRequest | None] = queue.SimpleQueue()
        self._deadline = math.inf
        self._overdue = False
        self._ended = threading.Event()
        self._replies = transport.stubs[index].StreamRounds(
            iter(self._requests.get, None), metadata=transport.endpoints.metadata
        )
        self._replies.add_done_callback(lambda _: self._ended.set())
        threading.Thread(target=self._watch, args=(poll,), name="pickmix", daemon=True).start()

    def reaches(self, index: int) -> bool:
        return index == self._index

    async def exchange(self, request: StreamRoundsRequest, timeout: float) -> StreamRoundsResponse:
        self._deadline = time.monotonic() + timeout
        self._requests.put(request)
        try:
            reply: StreamRoundsResponse = next(self._replies)
        except StopIteration:
            raise UnavailableError("the server ended the stream") from None
        except grpc.RpcError as cause:
            if self._overdue:
                raise DeadlineExceededError(f"no answer within {timeout:.3g} s") from None
            raise _errors.from_rpc(cause) from None
        self._deadline = math.inf
        return reply

    async def finish(self) -> None:
        self._requests.put(None)
        self._ended.wait(1)

    def cancel(self) -> None:
        self._replies.cancel()

    def _watch(self, poll: float) -> None:
        while not self._ended.wait(poll):
            if time.monotonic() > self._deadline:
                self._overdue = True
                self.cancel()
        # Frees the thread on which gRPC waits for the next request.
        self._requests.put(None)
