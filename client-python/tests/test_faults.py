"""Lost replies, hung servers and crashes cost time, but no round is lost or learned twice."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import pickmix
from harness import Proxy, Server, free_port
from pickmix import Action, Learner, Outcome
from world import SPACE, Connect, profit


def test_a_lost_reply_draws_and_learns_once(
    connect: Connect, proxy: Proxy, learner: Learner
) -> None:
    distant = connect(proxy.address).learner(learner.name)

    proxy.fault = "cut"
    decision = distant.ask()
    proxy.fault = "cut"
    outcome = distant.tell(decision, 1)

    stats = learner.info().stats
    assert outcome is Outcome.DUPLICATE
    assert (stats.decisions, stats.observations) == (1, 1)


def test_a_delete_whose_reply_is_lost_succeeds(
    connect: Connect, proxy: Proxy, learner: Learner
) -> None:
    proxy.fault = "cut"

    connect(proxy.address).learner(learner.name).delete()

    with pytest.raises(pickmix.NotFoundError):
        learner.delete()


def test_a_broken_stream_plays_as_an_unbroken_one(
    connect: Connect, proxy: Proxy, learner: Learner
) -> None:
    broken = connect(proxy.address).create(learner.name + "broken", SPACE, seed=7)
    played: list[Action] = []

    def cut_often(action: Action) -> float:
        assert proxy.fault is None
        played.append(action)
        proxy.fault = "cut" if len(played) % 4 == 0 else None
        return profit(action)

    broken.optimize(cut_often, rounds=20)
    learner.optimize(profit, rounds=20)

    assert [action.picks for action in played] == [past.action.picks for past in learner.export()]
    assert broken.info().stats == learner.info().stats


def test_calls_fail_over_from_an_address_that_is_down(
    connect: Connect, server: Server, learner: Learner
) -> None:
    addresses = f"127.0.0.1:{free_port()}, {server.address}"

    assert connect(addresses).learner(learner.name).ask().round == 1
    with connect(addresses).learner(learner.name).session() as session:
        assert session.ask().round == 2


def test_a_session_fails_over_from_a_server_that_hangs(
    connect: Connect, server: Server, proxy: Proxy, learner: Learner
) -> None:
    distant = connect([proxy.address, server.address]).learner(learner.name)
    decision = distant.ask()
    proxy.fault = "hang"

    with distant.with_timeout(8).session() as session:
        assert session.tell_and_ask(decision, 1).round == 2

    assert learner.info().stats.observations == 1


def test_a_call_that_gets_no_answer_ends_at_its_deadline(
    connect: Connect, proxy: Proxy, learner: Learner
) -> None:
    distant = connect(proxy.address).learner(learner.name)
    distant.ask()
    proxy.fault = "hang"
    hurried = distant.with_timeout(0.3)

    with pytest.raises(pickmix.DeadlineExceededError):
        hurried.ask()
    with hurried.session() as session, pytest.raises(pickmix.DeadlineExceededError):
        session.ask()


def test_a_server_that_is_down_is_named(connect: Connect) -> None:
    address = f"127.0.0.1:{free_port()}"

    with pytest.raises((pickmix.UnavailableError, pickmix.DeadlineExceededError), match=address):
        connect(address, timeout=0.5).learner("any").ask()


def test_a_session_outlives_a_crash_of_the_server(connect: Connect, tmp_path: Path) -> None:
    with Server("--data-dir", tmp_path) as server, ThreadPoolExecutor(1) as operator:
        learner = connect(server.address).create("ads", SPACE, seed=7)
        with learner.session() as session:
            decision = session.ask()
            server.kill()
            operator.submit(server.start)

            assert session.tell_and_ask(decision, 1).round == 2

        assert learner.info().stats.observations == 1
