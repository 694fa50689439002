"""A private server, and its learners."""

import itertools
import os
import subprocess
import uuid
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import grpc
import numpy as np

from pickmix.v1 import learner_pb2, optimizer_pb2_grpc, rounds_pb2, space_pb2
from regret.spaces import Action, Context, Space
from regret.stream import RoundStream


@contextmanager
def serving(java: str, jar: Path) -> Iterator[str]:
    """Yields the address of a server that ends when its input does, even if this is killed."""
    flags = ["--in-memory", "--stop-on-eof", "--port=0", "--http-port=0"]
    with subprocess.Popen(
        [java, "-Xmx1g", "-jar", str(jar), "serve", *flags],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env={name: value for name, value in os.environ.items() if not name.startswith("PICKMIX_")},
    ) as process:
        assert process.stdin is not None
        assert process.stdout is not None
        with process.stdin:
            words = process.stdout.readline().split()
            if not words:
                raise SystemExit(f"The server in {jar} did not start.")
            yield words[-1]
        process.stdout.read()


class Served:
    """A server's learner. Rewards wait, and travel with the next requests for decisions."""

    def __init__(self, name: str, stub: Any, stream: RoundStream) -> None:
        self._name, self._stub, self._stream = name, stub, stream
        self._unsent: list[rounds_pb2.ObserveRequest] = []

    def request(self, context: Context, excluded: Sequence[str] = ()) -> rounds_pb2.DecideRequest:
        features: dict[str, Any] = {
            name: {"label" if isinstance(value, str) else "number": value}
            for name, value in context.items()
        }
        return rounds_pb2.DecideRequest(
            learner=self._name, context=features, excluded_items=excluded
        )

    def decide(self, count: int = 1, context: Context | None = None) -> list[rounds_pb2.Decision]:
        return self.ask([self.request(context or {})] * count)

    def ask(self, requests: Sequence[rounds_pb2.DecideRequest]) -> list[rounds_pb2.Decision]:
        idle = max(0, len(self._unsent) - len(requests))
        pairs = itertools.zip_longest(self._unsent, [*[None] * idle, *requests])
        responses = self._stream.exchange(
            [rounds_pb2.StreamRoundsRequest(observe=o, decide=d) for o, d in pairs]
        )
        self._unsent = []
        return [response.decide.decision for response in responses[idle:]]

    def observe(self, decision_id: str, reward: float) -> None:
        self.report(decision_id, reward=reward)

    def report(self, decision_id: str, **fields: Any) -> None:
        self._unsent.append(
            rounds_pb2.ObserveRequest(learner=self._name, decision_id=decision_id, **fields)
        )

    def best(self) -> space_pb2.Action:
        self.decide(0)
        request = learner_pb2.GetLearnerRequest(name=self._name)
        best: space_pb2.Action = self._stub.GetLearner(request).learner.best
        return best


@contextmanager
def served(address: str, spec: dict[str, Any]) -> Iterator[Served]:
    name = uuid.uuid4().hex
    with grpc.insecure_channel(address, options=[("grpc.enable_http_proxy", 0)]) as channel:
        stub = optimizer_pb2_grpc.OptimizerServiceStub(channel)
        stub.CreateLearner(learner_pb2.CreateLearnerRequest(name=name, spec=spec))
        with closing(RoundStream(address)) as stream:
            yield Served(name, stub, stream)
        stub.DeleteLearner(learner_pb2.DeleteLearnerRequest(name=name))


class SpaceLearner:
    """A served learner that is told its space and nothing else, and is sent each context raw."""

    def __init__(self, learner: Served, space: Space) -> None:
        self._learner, self._space = learner, space

    def decide(self, context: Context | None = None) -> tuple[str, Action]:
        (decision,) = self._learner.decide(1, context)
        picks, knobs = decision.action.picks, decision.action.knobs
        return decision.id, Action(
            np.array([int(pick.item) for pick in picks], int),
            np.array([pick.amount for pick in picks] if self._space.amount else []),
            np.array([knobs[f"k{k}"] for k in range(self._space.knobs)]),
        )

    def observe(self, ticket: str, reward: float) -> None:
        self._learner.observe(ticket, reward)


@contextmanager
def space_learner(address: str, space: Space, seed: int) -> Iterator[SpaceLearner]:
    amount = {"min": space.amount[0], "max": space.amount[1]} if space.amount else None
    knob = {"min": space.knob[0], "max": space.knob[1]}
    message = {
        "items": [{"name": str(i), "amount": amount} for i in range(space.items)],
        "max_picks": space.picks,
        "knobs": [{"name": f"k{k}", "range": knob} for k in range(space.knobs)],
        "budget": None if space.budget is None else {"total": space.budget},
    }
    with served(address, {"space": message, "seed": seed}) as learner:
        yield SpaceLearner(learner, space)
