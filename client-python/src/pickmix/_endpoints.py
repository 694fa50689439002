"""Where the servers are, and how to prove who is calling."""

from __future__ import annotations

import ipaddress
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import grpc

from pickmix import _fields
from pickmix._errors import InvalidArgumentError

DEFAULT_ADDRESS = "127.0.0.1:7650"

_ADDRESS = re.compile(r"(\[[^]]+]|[^\s:/]+):([0-9]{1,5})")
_OPTIONS = (
    # The server limits requests, and a reply may be larger than the request that it describes.
    ("grpc.max_receive_message_length", -1),
    # gRPC's own backoff grows to two minutes, which would outlast a restart by far.
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 1000),
    ("grpc.use_local_subchannel_pool", 1),
    # Pings find a connection that died in silence, which TCP would take many minutes to notice.
    ("grpc.keepalive_time_ms", 10_000),
    ("grpc.keepalive_timeout_ms", 5_000),
    ("grpc.http2.ping_timeout_ms", 5_000),
    ("grpc.http2.max_pings_without_data", 0),
    # Retries are `_retry`'s job.
    ("grpc.enable_retries", 0),
)


@dataclass(frozen=True, kw_only=True)
class Tls:
    """PEM files for TLS.

    `ca` replaces the default roots. `cert` and `key` are the client's own, for mutual TLS.
    `server_name` is the name in the server's certificate, if that is not the address's host.
    """

    ca: str | os.PathLike[str] | None = None
    cert: str | os.PathLike[str] | None = None
    key: str | os.PathLike[str] | None = None
    server_name: str | None = None


class PrivateAddress(str):
    """The address of a private server, which brings its token to any client that is given it."""

    token: str

    def __new__(cls, address: str, token: str = "") -> PrivateAddress:
        made = super().__new__(cls, address)
        made.token = token
        return made


class Endpoints:
    """A client's addresses and credentials, and which address it is using. It can be pickled.

    `answered` says that a server has answered, which shows that the addresses are right.
    """

    def __init__(self, address: str | Sequence[str], token: str | None, tls: bool | Tls) -> None:
        self.addresses = _addresses(address)
        self.current = 0
        self.answered = False
        if token is None and isinstance(address, PrivateAddress):
            token = address.token
        self.metadata = _metadata(token)
        self._options: list[tuple[str, int | str]] = list(_OPTIONS)
        self._pem_files = None
        if not isinstance(tls, bool | Tls | None):
            raise _fields.invalid("tls", 'True, False or such as Tls(ca="ca.pem")', tls)
        if tls:
            files = tls if isinstance(tls, Tls) else Tls()
            self._pem_files = _pem_files(files)
            if files.server_name:
                self._options.append(("grpc.ssl_target_name_override", files.server_name))

    def channels(self, api: Any) -> list[Any]:
        """Makes a channel for each address with `grpc` or `grpc.aio`. Each connects when used."""
        return [self._channel(api, address) for address in self.addresses]

    def _channel(self, api: Any, address: str) -> Any:
        # To a proxy, loopback is its own machine.
        direct = [("grpc.enable_http_proxy", 0)] if _is_loopback(address) else []
        if self._pem_files is None:
            return api.insecure_channel(address, self._options + direct)
        credentials = grpc.ssl_channel_credentials(**self._pem_files)
        return api.secure_channel(address, credentials, self._options + direct)

    def leave(self, index: int) -> None:
        """Moves on from an address that failed, unless another call already has."""
        if self.current == index:
            self.current = (index + 1) % len(self.addresses)


def _addresses(value: str | Sequence[str]) -> list[str]:
    listed = value.split(",") if isinstance(value, str) else _fields.names("address", value)
    addresses = [address.strip() for address in listed]
    for address in addresses or [""]:
        match = _ADDRESS.fullmatch(address)
        # A resolver would read a host of digits alone as an IPv4 address, far from this machine.
        if not match or match[1].strip("[]").isdigit() or not 0 < int(match[2]) < 65536:
            raise _fields.invalid("address", f"HOST:PORT, such as {DEFAULT_ADDRESS}", address)
    return addresses


def _is_loopback(address: str) -> bool:
    host = address.rpartition(":")[0].strip("[]")
    try:
        parsed = ipaddress.ip_address(host)
    except ValueError:
        return host.lower().removesuffix(".") == "localhost"
    return parsed.is_loopback or parsed.is_unspecified


def _metadata(token: str | None) -> tuple[tuple[str, str], ...] | None:
    if token is None:
        return None
    # A token read from a file ends with a newline, and may start with a byte order mark.
    token = token.removeprefix("\ufeff").strip()
    if not re.fullmatch(r"[!-~]+", token):
        raise InvalidArgumentError("token: must be printable ASCII without spaces, and not empty")
    return (("authorization", f"Bearer {token}"),)


def _pem_files(tls: Tls) -> dict[str, bytes | None]:
    if (tls.cert is None) != (tls.key is None):
        raise InvalidArgumentError("tls: cert and key must be given together")
    return {
        "root_certificates": _pem("tls.ca", tls.ca),
        "private_key": _pem("tls.key", tls.key),
        "certificate_chain": _pem("tls.cert", tls.cert),
    }


def _pem(field: str, path: str | os.PathLike[str] | None) -> bytes | None:
    if path is None:
        return None
    _, begin, rest = Path(path).read_bytes().partition(b"-----BEGIN ")
    if not begin:
        raise InvalidArgumentError(f"{field}: must be a PEM file in ASCII, but {path} is not")
    return begin + rest
