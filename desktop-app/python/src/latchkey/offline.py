"""Activation for a computer without a network: a person carries a request out, and a license file back."""

from __future__ import annotations

import hashlib
import os
import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._codes import Code, find_code
from ._core import Core
from ._hardware import is_other_machine
from ._messages import text
from ._store import Store
from ._tokens import InvalidTokenError
from ._wire import Json, b64, encode, iso, unb64
from .errors import LatchkeyError
from .status import Status

_ACTIVATION, _DEACTIVATION = "offline-activation.bin", "offline-deactivation.bin"
_MAX_FILE_BYTES = 256 * 1024
_IMPORT_CAUSES = {
    "wrong_request": "IMPORT_NOT_REQUESTED",
    "wrong_device": "IMPORT_WRONG_DEVICE",
    "wrong_app": "IMPORT_WRONG_APP",
}


@dataclass(frozen=True)
class Ticket:
    """A request to submit at `page`. It holds the activation code, so do not log its text or link."""

    page: str
    text: str = field(repr=False)

    @property
    def link(self) -> str:
        """For a QR code. The request is in the fragment, which no server or proxy gets to log."""
        return f"{self.page}#{self.text}"

    def save(self, file: str | os.PathLike[str], language: str | None = None) -> None:
        try:
            Path(file).write_text(
                f"{text('client', language, 'OFFLINE_INSTRUCTIONS', self.page)}\n{self.text}\n", "utf-8"
            )
        except (OSError, ValueError) as error:
            raise LatchkeyError("FILE_UNWRITABLE", os.fspath(file)) from error


class Offline:
    def __init__(self, core: Core) -> None:
        self._core = core

    def request_activation(self, pasted: str) -> Ticket:
        """The same code gives the same ticket until its license is imported. Another code replaces it."""
        with self._core.change():
            code = find_code(pasted)
            request = self._core.licensing.request(code)
            pending = self.pending_activation()
            asked = pending and _request_in(pending.text)
            if pending and asked and Code(asked.text("key")) == code:
                # On other hardware, the request came along on a cloned disk.
                moved = is_other_machine(request["device"]["components"], asked.child("device").texts("components"))
                if not moved:
                    return pending
            return self._keep(_ACTIVATION, {**request, "action": "ACTIVATE"})

    def import_license(self, file: str | os.PathLike[str]) -> Status:
        """Accepts the file that answers the pending request, once."""
        core = self._core
        with core.change():
            token = _token_in(file)
            with core.store.exclusively():
                asked = _request_in(_saved(core.store, _ACTIVATION))
                try:
                    if not asked:
                        core.verifier.saved_license(token)  # Another computer's file deserves the more exact message.
                        raise LatchkeyError("IMPORT_NOT_REQUESTED")
                    grant = core.verifier.license(token, asked.text("nonce"))
                except InvalidTokenError as error:
                    raise LatchkeyError(_IMPORT_CAUSES.get(error.reason, "IMPORT_DAMAGED")) from error
                core.licensing.install(Code(asked.text("key")), core.licensing.admitted(grant))
            core.licensing.require_in_force()
            return core.status()

    def deactivate(self) -> Ticket:
        """Removes the license at once. With no license left, it gives the last such ticket again."""
        core = self._core
        with core.change():
            held = core.local.current()
            if not (held and held.code) and (last := self.last_deactivation()):
                return last
            code, issued_at = core.local.code(), core.local.required().grant.issued_at
            request = {**core.licensing.request(code), "action": "DEACTIVATE", "tokenIssuedAt": iso(issued_at)}
            core.store.require_writable()
            with core.store.exclusively():
                core.licensing.remove(code)
                return self._keep(_DEACTIVATION, request)

    def pending_activation(self) -> Ticket | None:
        return self._pending(_ACTIVATION)

    def last_deactivation(self) -> Ticket | None:
        return self._pending(_DEACTIVATION)

    def _pending(self, name: str) -> Ticket | None:
        with suppress(LatchkeyError):
            if _request_in(saved := _saved(self._core.store, name)):
                return Ticket(self._core.config.page("offline"), saved)
        return None

    def _keep(self, name: str, request: dict[str, Any]) -> Ticket:
        data = encode(request)
        ticket = Ticket(self._core.config.page("offline"), f"LKREQ1.{b64(data)}.{_checksum(data)}.END")
        self._core.store.write(name, {"request": ticket.text})
        return ticket


def forget_requests(store: Store, code: Code) -> None:
    """An earlier request's license file would unlock without a seat, and its deactivation would free the new one."""
    for name in (_ACTIVATION, _DEACTIVATION):
        request = _request_in(_saved(store, name))
        if request and Code(request.text("key")) == code:
            store.delete(name)


def _saved(store: Store, name: str) -> str:
    saved = store.read_if_intact(name)
    return (saved and saved.optional("request")) or ""


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:8]


def _request_in(ticket: str) -> Json | None:
    with suppress(ValueError):
        if match := len(ticket) <= 16_384 and re.search(r"LKREQ1\.([\w-]+)\.(\w+)\.END", ticket):
            data = unb64(match[1])
            return Json.parse(data) if _checksum(data) == match[2] else None
    return None


def _token_in(file: str | os.PathLike[str]) -> str:
    try:
        with open(file, "rb") as stream:
            data = stream.read(_MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise LatchkeyError("FILE_UNREADABLE", os.fspath(file)) from error
    if len(data) > _MAX_FILE_BYTES:
        raise LatchkeyError("IMPORT_TOO_LARGE")
    # A token is ASCII. Dropping all else undoes UTF-16, byte-order marks, wrapping and quoting.
    content = re.sub(rb"[^\w.-]", b"", data).decode()
    # Every token's header starts with {"alg", and its signature has 86 characters.
    if token := re.match(r"eyJhbGci[^.]*\.[^.]*\..{86}", content[max(0, content.find("eyJhbGci")) :]):
        return token[0]
    raise LatchkeyError("IMPORT_IS_REQUEST" if _request_in(content) else "IMPORT_NOT_A_LICENSE")
