"""A client's life beyond one process, one event loop and one network."""

import asyncio
import multiprocessing
import operator
import pickle
import socket
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import pytest

from harness import Server
from pickmix import Client, Learner, aio
from world import SPACE


def test_a_handle_plays_in_a_spawned_process(server: Server, name: str) -> None:
    spawn = multiprocessing.get_context("spawn")
    with Client(server.address) as client, ProcessPoolExecutor(1, spawn) as pool:
        learner = client.create(name, SPACE, seed=7)

        decision = pool.submit(operator.methodcaller("ask"), learner).result()

        assert learner.tell(decision, 1).name == "LEARNED"


def test_an_asyncio_client_outlives_its_event_loop(server: Server, learner: Learner) -> None:
    client = aio.Client(server.address, timeout=60)
    handle = client.learner(learner.name)
    session = handle.session()

    rounds = [asyncio.run(asker.ask()).round for asker in (handle, handle, session, session)]
    rounds.append(asyncio.run(pickle.loads(pickle.dumps(handle)).ask()).round)
    asyncio.run(session.close())
    asyncio.run(client.close())

    assert rounds == [1, 2, 3, 4, 5]


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
def test_a_proxy_does_not_capture_loopback(
    host: str, server: Server, monkeypatch: pytest.MonkeyPatch
) -> None:
    program = f"import pickmix; list(pickmix.Client('{host}:{server.port}').learners('none'))"
    with socket.create_server(("127.0.0.1", 0)) as proxy:
        monkeypatch.setenv("grpc_proxy", f"http://127.0.0.1:{proxy.getsockname()[1]}")
        monkeypatch.setenv("no_grpc_proxy", "nothing.invalid")

        subprocess.run([sys.executable, "-c", program], check=True)

        proxy.setblocking(False)
        with pytest.raises(BlockingIOError):
            proxy.accept()
