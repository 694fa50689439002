"""The blocking client."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal

from google.protobuf.message import Message

from pickmix import _fields, _replies, _requests
from pickmix._endpoints import DEFAULT_ADDRESS, DEFAULT_TIMEOUT, Endpoints, Tls
from pickmix._errors import PickmixError
from pickmix._results import Decision, Imported, LearnerInfo, LearnerSummary, Outcome, Round
from pickmix._retry import checked_timeout
from pickmix._space import Action, Holdout, Space
from pickmix._spec import Options
from pickmix._transport import RoundStream, Transport
from pickmix.v1.learner_pb2 import DeleteLearnerRequest, ListLearnersRequest
from pickmix.v1.rounds_pb2 import DecideRequest, ObserveRequest, StreamRoundsRequest

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Client:
    """A connection to a server or a cluster. Threads may share it.

    `address` is HOST:PORT, or several of them (a list, or separated by commas) to fail over
    between. `tls=True` trusts gRPC's default roots. `timeout` is the seconds that a call may take,
    including its retries while the server is unavailable or overloaded.
    """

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

    def create(self, name: str, space: Space, **options: Unpack[Options]) -> Learner:
        """Creates a learner, or finds the one that was created with this name and spec.

        The options are `goal`, `seed`, `reward_timeout`, `default_reward` and `holdout`, and for
        the published algorithms `algorithm`, `feedback`, `assumptions`, `parameters` and
        `limited_switching`.
        """
        request = _requests.create(name, space, options)
        self._transport.call("CreateLearner", request, self._timeout)
        return self.learner(name)

    def learner(self, name: str) -> Learner:
        """Returns a handle on an existing learner, without calling the server."""
        return Learner(_fields.text("name", name), self._transport, self._timeout)

    def learners(self, prefix: str = "") -> Iterator[LearnerSummary]:
        """Lists the learners whose names start with `prefix`, in order."""
        request = ListLearnersRequest(prefix=prefix)
        while True:
            page = self._transport.call("ListLearners", request, self._timeout)
            for summary in page.learners:
                yield _replies.summary(summary)
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def close(self) -> None:
        self._transport.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class Learner:
    """A handle on one learner, from `Client.create` or `Client.learner`. Threads may share it."""

    def __init__(self, name: str, transport: Transport, timeout: float) -> None:
        self.name = name
        self._transport = transport
        self._timeout = timeout

    def __repr__(self) -> str:
        return f"Learner({self.name!r})"

    def with_timeout(self, seconds: float) -> Learner:
        """Returns a handle whose calls and sessions have another timeout."""
        return Learner(self.name, self._transport, checked_timeout(seconds))

    def ask(self, **options: Unpack[_requests.Ask]) -> Decision:
        """Draws the next action. Many decisions may await their rewards at once.

        `exclude` names items that cannot be picked this time, and `budget` replaces the space's.
        Asking again with the same `request_id` gives the same decision while that is pending.
        """
        request = _requests.ask(DecideRequest(), self.name, **options)
        return _replies.decision(self._call("Decide", request).decision)

    def tell(
        self, decision: Decision | str, reward: float, **options: Unpack[_requests.Tell]
    ) -> Outcome:
        """Reports what a decision earned. However often it is told, it is learned once.

        `item_rewards` is what picked items each brought. `best_reward` is the best that was
        possible, for the regret metric. `probe_reward` is due if the decision has a probe.
        """
        request = _requests.tell(ObserveRequest(), self.name, decision, reward, **options)
        return Outcome(self._call("Observe", request).outcome)

    def tell_unseen(self, decision: Decision | str) -> Outcome:
        """Reports that a decision was played but its reward was not seen. For "exp3s" only."""
        return Outcome(self._call("Observe", _requests.tell_unseen(self.name, decision)).outcome)

    def cancel(self, decision: Decision | str) -> Outcome:
        """Withdraws a decision that was never played. Nothing is learned from it."""
        return Outcome(self._call("CancelDecision", _requests.cancel(self.name, decision)).outcome)

    def session(self) -> Session:
        """Opens a stream, on which rounds cost less than by `ask` and `tell`."""
        return Session(self.name, RoundStream(self._transport, self._timeout))

    def optimize(self, objective: Callable[[Action], float], rounds: int) -> Action:
        """Plays `rounds` rounds on a stream, with `objective` as the reward, and returns `best()`.

        If `objective` raises, or its reward is refused, that round's decision is cancelled.
        """
        with self.session() as session:
            decision = session.ask() if _fields.whole("rounds", rounds, 64) else None
            while decision is not None:
                rounds -= 1
                try:
                    reward = objective(decision)
                    probed = None if decision.probe is None else objective(decision.probe)
                    if rounds:
                        decision = session.tell_and_ask(decision, reward, probe_reward=probed)
                    else:
                        session.tell(decision, reward, probe_reward=probed)
                        break
                except BaseException:
                    with contextlib.suppress(PickmixError):
                        self.with_timeout(min(self._timeout, 2)).cancel(decision)
                    raise
        return self.best()

    def best(self) -> Action:
        """Returns what the learner would play if it stopped exploring."""
        return _replies.action(self._call("GetLearner", _requests.get(self.name, 0)).learner.best)

    def info(self, *, curves: int = 0) -> LearnerInfo:
        """Reads the space, totals, lift and beliefs, with curves for the best `curves` items."""
        return _replies.info(self._call("GetLearner", _requests.get(self.name, curves)).learner)

    def update(
        self,
        space: Space | None = None,
        *,
        holdout: Holdout | Literal[False] | None = None,
        expected_revision: int = 0,
    ) -> LearnerInfo:
        """Replaces the space or the holdout, keeping what was learned; `holdout=False` ends it.

        With `expected_revision`, it raises `AbortedError` if someone else has updated meanwhile.
        """
        request = _requests.update(self.name, space, holdout, expected_revision)
        return _replies.info(self._call("UpdateLearner", request).learner)

    def import_history(self, rounds: Iterable[tuple[Action, float]]) -> Imported:
        """Learns from past (action, reward) pairs, oldest first: all or none, and only once."""
        reply = self._call("ImportHistory", _requests.import_history(self.name, rounds))
        return Imported(imported=reply.imported, skipped=reply.skipped)

    def export(self, *, last: int | None = None) -> list[Round]:
        """Returns the rounds that the server retains, or the `last` of them."""
        return _replies.rounds(self._call("ExportRounds", _requests.export(self.name, last)))

    def delete(self) -> None:
        """Removes the learner, with all that it learned."""
        self._call("DeleteLearner", DeleteLearnerRequest(name=self.name))

    def _call(self, method: str, request: Message) -> Any:
        return self._transport.call(method, request, self._timeout)


class Session:
    """A learner's rounds on one stream, from `Learner.session`. Close it when done.

    A broken stream is resumed, and nothing is learned twice. A call that fails leaves the session
    usable. Concurrent calls take turns, so give each worker its own session.
    """

    def __init__(self, name: str, stream: RoundStream) -> None:
        self._name = name
        self._stream = stream

    def ask(self, **options: Unpack[_requests.Ask]) -> Decision:
        """As `Learner.ask`."""
        request = StreamRoundsRequest()
        _requests.ask(request.decide, self._name, **options)
        return _replies.decision(self._stream.exchange(request).decide.decision)

    def tell(
        self, decision: Decision | str, reward: float, **options: Unpack[_requests.Tell]
    ) -> Outcome:
        """As `Learner.tell`."""
        request = StreamRoundsRequest()
        _requests.tell(request.observe, self._name, decision, reward, **options)
        return Outcome(self._stream.exchange(request).observe.outcome)

    def tell_and_ask(
        self, decision: Decision | str, reward: float, **options: Unpack[_requests.TellAndAsk]
    ) -> Decision:
        """Tells and then asks, in one trip. It takes the options of both."""
        request = _requests.tell_and_ask(self._name, decision, reward, **options)
        return _replies.decision(self._stream.exchange(request).decide.decision)

    def close(self) -> None:
        self._stream.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
