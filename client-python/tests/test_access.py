from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import pytest
import trustme
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    NoEncryption,
    PrivateFormat,
    load_pem_private_key,
)

import pickmix
from harness import Server
from pickmix import Client, Tls
from world import SPACE, Connect

ADMIN = "admin-token-for-these-tests"
READER = "read-token-for-these-tests"


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    path = tmp_path_factory.mktemp("access")
    authority = trustme.CA()
    authority.cert_pem.write_to_path(path / "ca.pem")
    trustme.CA().cert_pem.write_to_path(path / "other-ca.pem")
    for party in "server", "client":
        issued = authority.issue_cert(f"{party}.test")
        issued.cert_chain_pems[0].write_to_path(path / f"{party}.pem")
        key = load_pem_private_key(issued.private_key_pem.bytes(), None)
        pkcs8 = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
        (path / f"{party}.key").write_bytes(pkcs8)
    (path / "tokens").write_text(f"{ADMIN} admin\n{READER} read\n")
    return path


@pytest.fixture(scope="module")
def guarded(folder: Path) -> Iterator[Server]:
    with Server(
        *("--in-memory", "--tokens", folder / "tokens", "--tls-client-ca", folder / "ca.pem"),
        *("--tls-cert", folder / "server.pem", "--tls-key", folder / "server.key"),
    ) as running:
        yield running


@pytest.fixture
def tls(folder: Path) -> Tls:
    return Tls(
        ca=folder / "ca.pem",
        cert=folder / "client.pem",
        key=folder / "client.key",
        server_name="server.test",
    )


def test_tokens_and_mutual_tls_serve_calls_and_streams(
    connect: Connect, guarded: Server, tls: Tls, name: str
) -> None:
    learner = connect(guarded.address, tls=tls, token=f"\ufeff{ADMIN}\r\n").create(name, SPACE)

    with learner.session() as session:
        assert session.ask().round == 1


@pytest.mark.parametrize(
    ("token", "error"),
    [
        (None, pickmix.UnauthenticatedError),
        ("unknown", pickmix.UnauthenticatedError),
        (READER, pickmix.PermissionDeniedError),
    ],
)
def test_a_token_that_may_not_play_is_refused(
    connect: Connect, guarded: Server, tls: Tls, token: str | None, error: type[Exception]
) -> None:
    learner = connect(guarded.address, tls=tls, token=token).learner("any")

    with pytest.raises(error):
        learner.ask()
    with learner.session() as session, pytest.raises(error):
        session.ask()


def test_a_server_of_another_authority_is_not_trusted(
    connect: Connect, guarded: Server, tls: Tls, folder: Path
) -> None:
    wary = replace(tls, ca=folder / "other-ca.pem")

    with pytest.raises((pickmix.UnavailableError, pickmix.DeadlineExceededError)):
        list(connect(guarded.address, tls=wary, token=ADMIN, timeout=1).learners())


def test_a_client_and_a_server_that_disagree_about_tls_are_told_so(
    connect: Connect, guarded: Server, server: Server
) -> None:
    def complaint(address: str, tls: bool) -> str:
        # On a busy machine a short timeout can run out before the first handshake has failed.
        for timeout in 0.3, 3, 30:
            try:
                list(connect(address, tls=tls, timeout=timeout).learners())
            except pickmix.UnavailableError as error:
                return str(error)
            except pickmix.DeadlineExceededError:
                continue
        return ""

    assert "does it need tls=" in complaint(guarded.address, tls=False)
    assert "does not use TLS" in complaint(server.address, tls=True)


def test_a_path_is_not_taken_for_tls_with_the_default_roots() -> None:
    with pytest.raises(pickmix.InvalidArgumentError, match=r"Tls\(ca="):
        Client(tls="ca.pem")  # type: ignore[arg-type]


def test_a_bad_token_is_refused_without_being_shown() -> None:
    with pytest.raises(pickmix.InvalidArgumentError, match="token") as refusal:
        Client(token="two words")

    assert "words" not in str(refusal.value)


def test_a_file_that_is_not_pem_is_named(folder: Path) -> None:
    with pytest.raises(pickmix.InvalidArgumentError, match=r"tls\.ca: must be a PEM file"):
        Client(tls=Tls(ca=folder / "tokens"))
