"""Whose credits this computer spends."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress

from ._core import Core
from ._sessions import Sessions, accepted
from ._usage import Ledger
from .errors import LatchkeyError, logging_failure


class Account:
    """That of whoever signed in, else the license's, else an anonymous one, which is merged into the next."""

    def __init__(self, core: Core) -> None:
        self._core = core

    def signed_in_as(self) -> str | None:
        """The email address or phone number, if any. It needs no network."""
        with suppress(LatchkeyError):
            if session := self._core.sessions.find("code"):
                return session.holder
        return None

    def id(self) -> str:
        """What support may ask for."""
        return reported(self._core).with_account(lambda session: session.account_id)

    def send_code(self, address: str) -> str:
        """Has a one-time code sent to an email address or a phone. Returns the challenge for `sign_in`."""
        typed = unicodedata.normalize("NFKC", address).strip()
        if len(typed) > 254 or not ("@" in typed or re.fullmatch(r"\+?[0-9 ()-]{5,32}", typed)):
            raise LatchkeyError("ADDRESS_INVALID")
        with self._core.transport.ask("sign-in/code", {"email" if "@" in typed else "phone": typed}) as reply:
            return accepted(reply).text("challenge")

    def sign_in(self, challenge: str, code: str) -> str:
        """Returns who is signed in now. After a wrong code, the same challenge may be tried again."""
        typed = "".join(unicodedata.normalize("NFKC", code).split())
        if not 0 < len(typed) <= 32:
            raise LatchkeyError("SIGN_IN_FAILED")
        self._core.store.require_writable()
        sessions, body = reported(self._core), {"challenge": challenge, "code": typed}
        return sessions.with_account_if_any(lambda present: sessions.open("code", body, present)).holder

    def sign_out(self) -> bool:
        """Returns whether anyone was signed in. It needs the server only if uses are unreported."""
        sessions = reported(self._core)
        session = sessions.find("code")
        if session:
            sessions.forget(session)
            with (
                logging_failure("Signed out here only"),
                self._core.transport.ask("sign-out", {}, token=session.token) as reply,
            ):
                accepted(reply)
        return session is not None


def reported(core: Core) -> Sessions:
    """For what may change the account, which must first hear of its own uses."""
    core.change_unless_busy()
    Ledger(core).report()
    return core.sessions
