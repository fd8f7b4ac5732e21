"""Exchanges JSON with the server, with one deadline for the whole exchange and a limit on the reply's size."""

from __future__ import annotations

import http.client
import math
import re
import socket
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import cached_property
from ssl import SSLContext
from typing import TYPE_CHECKING, Any, NamedTuple
from urllib.parse import SplitResult, urlsplit

from ._messages import spoken
from ._network import NETWORK_ERRORS, connection_to, explain, target_of, tls_context
from ._wire import Json, encode, printable
from .config import is_loopback, web_address
from .errors import LatchkeyError

if TYPE_CHECKING:
    from ._core import Core

DEADLINE = 20.0
_MAX_REPLY_BYTES = 512 * 1024


class Reply(NamedTuple):
    """Nothing of it is believed yet."""

    status: int
    body: Json

    @property
    def ok(self) -> bool:
        return self.status < 300

    def refusal(self, cause: str = "REFUSED") -> LatchkeyError:
        """In the server's own words, which say more than their code."""
        detail = self.body.optional("detail") or ""
        return LatchkeyError(cause, words=printable(detail) if detail.strip() and len(detail) <= 400 else None)


class Transport:
    def __init__(self, core: Core) -> None:
        self._core = core

    @contextmanager
    def ask(
        self,
        path: str,
        body: dict[str, Any] | None = None,
        *,
        token: str | None = None,
        key: str | None = None,
        deadline: float = DEADLINE,
    ) -> Iterator[Reply]:
        """Posts the body, or gets without one. If the block finds the reply misshapen, it was not the server's."""
        headers = {
            "Accept": "application/json, application/problem+json",
            "Accept-Language": spoken(self._core.language),
            "Content-Type": None if body is None else "application/json",
            "Authorization": token and f"Bearer {token}",
            "Idempotency-Key": key,
        }
        response, data = self._exchange(
            urlsplit(self._core.config.page(f"api/v1/{path}")),
            None if body is None else encode(body),
            {name: value for name, value in headers.items() if value},
            deadline,
        )
        _require_answer(response)
        try:
            yield Reply(response.status, Json({}) if response.status == 204 else Json.parse(data))
        except ValueError as error:
            raise LatchkeyError("UNTRUSTED_ANSWER") from error

    def connection(self, url: SplitResult, timeout: float) -> http.client.HTTPConnection:
        return connection_to(url, self._tls if url.scheme == "https" else None, self._core.proxy_credentials, timeout)

    def may_visit(self, link: str) -> bool:
        """Plain HTTP leads only from loopback to loopback."""
        url = web_address(link)
        plain_server = self._core.config.server.startswith("http:")
        return url is not None and (url.scheme == "https" or (plain_server and is_loopback(url)))

    @cached_property
    def _tls(self) -> SSLContext:
        return tls_context()

    def _exchange(
        self, url: SplitResult, body: bytes | None, headers: dict[str, str], deadline: float
    ) -> tuple[http.client.HTTPResponse, bytes]:
        results: list[tuple[http.client.HTTPResponse, bytes] | LatchkeyError] = []
        sockets: list[socket.socket] = []
        abandoned = threading.Event()

        def run() -> None:
            try:
                with closing(self.connection(url, deadline)) as connection:
                    connection.connect()
                    sockets.append(connection.sock)
                    if abandoned.is_set():
                        return
                    connection.request("GET" if body is None else "POST", target_of(url), body, headers)
                    with connection.getresponse() as response:
                        data = response.read(_MAX_REPLY_BYTES)
                        if response.length and len(data) < _MAX_REPLY_BYTES:
                            raise http.client.IncompleteRead(b"")
                        results.append((response, data))
            except NETWORK_ERRORS as error:
                results.append(explain(error, url, "UNREACHABLE"))

        # A socket's time-out covers neither the name's look-up nor a reply that trickles in.
        worker = threading.Thread(target=run, name="latchkey-request", daemon=True)
        try:
            worker.start()
        except RuntimeError:
            run()  # Python 3.12 starts no thread at exit, which is when a lease is given back.
        else:
            worker.join(deadline)
        if not results:
            abandoned.set()
            for open_socket in sockets:
                with suppress(OSError):
                    open_socket.shutdown(socket.SHUT_RDWR)
            raise LatchkeyError("UNREACHABLE", url.hostname)
        if isinstance(results[0], LatchkeyError):
            raise results[0]
        return results[0]


def _require_answer(response: http.client.HTTPResponse) -> None:
    if response.status == 407:
        raise LatchkeyError("PROXY_REFUSED")
    if response.status == 429:
        asked = response.getheader("Retry-After", "")
        wait = min(int(asked), 86_400) if re.fullmatch(r"[0-9]{1,9}", asked) else 60
        raise LatchkeyError("RATE_LIMITED", max(1, math.ceil(wait / 60)), retry_after=wait)
    if response.status >= 500:
        raise LatchkeyError("SERVER_ERROR", response.status)
    # A redirect is not followed, which keeps the code from going to another host.
    if response.status // 100 == 3:
        raise LatchkeyError("UNTRUSTED_ANSWER")
