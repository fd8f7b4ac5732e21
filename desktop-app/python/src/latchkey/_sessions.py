"""Chooses the account: that of whoever signed in, else the license's, else an anonymous one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

from ._codes import Code
from ._transport import Reply
from ._wire import Json
from .errors import LatchkeyError, tolerating

if TYPE_CHECKING:
    from ._core import Core

T = TypeVar("T")

_REFUSAL_REMEMBERED = 15 * 60
_CAUSES = {
    "unauthorized": "SIGNED_OUT",
    "credits_insufficient": "CREDITS_INSUFFICIENT",
    "sign_in_failed": "SIGN_IN_FAILED",
    "email_invalid": "ADDRESS_INVALID",
    "key_reused": "KEY_REUSED",
    "hold_unknown": "HOLD_ENDED",
    "hold_ended": "HOLD_ENDED",
    # Unsigned, so the words that come with these are not repeated.
    "license_revoked": "REFUSED",
    "license_expired": "REFUSED",
    "license_suspended": "REFUSED",
}


def accepted(reply: Reply) -> Json:
    if reply.ok:
        return reply.body
    cause = _CAUSES.get(reply.body.text("code"))
    raise LatchkeyError(cause) if cause else reply.refusal()


@dataclass(frozen=True)
class Session:
    # "code", "license" or "device".
    method: str
    account_id: str
    token: str = field(repr=False)
    # The address that signed in, or the license's id.
    holder: str

    @classmethod
    def read(cls, method: str, json: Json, holder: str) -> Session:
        # The reply is unsigned, and the token goes into a header.
        return cls(method, json.text("accountId", "[!-~]{1,200}"), json.text("token", r"[!#-\[\]-~]{1,512}"), holder)


class Sessions:
    def __init__(self, core: Core) -> None:
        self._core = core
        # The server limits refused attempts, so they are not repeated at each call.
        self._refused = "", 0.0

    def with_account(self, call: Callable[[Session], T]) -> T:
        """Registers the device if there is no account yet. If the session has ended, it chooses once more."""
        first = self._choose() or self._register()
        with tolerating("signed_out"):
            return call(first)
        self.forget(first)
        return call(self._choose() or self._register())

    def with_account_if_any(self, call: Callable[[Session | None], T]) -> T:
        first = self._choose()
        if first:
            with tolerating("signed_out"):
                return call(first)
            self.forget(first)
        return call(first and self._choose())

    def with_token(self, earlier: str | None, call: Callable[[str], T]) -> T:
        """Goes on with the token that began something, since an account knows only its own keys."""
        if earlier:
            with tolerating("signed_out"):
                return call(earlier)
        return self.with_account(lambda session: call(session.token))

    def find(self, method: str) -> Session | None:
        saved = self._core.store.read_if_intact(f"account-{method}.bin")
        return Session.read(method, saved, saved.text("holder")) if saved else None

    def forget(self, session: Session) -> None:
        """Leaves alone a newer one that another instance has put in its place."""
        with self._core.store.exclusively():
            if self.find(session.method) == session:
                self._core.store.delete(f"account-{session.method}.bin")

    def open(self, method: str, body: dict[str, Any], merging: Session | None, holder: str | None = None) -> Session:
        path = "sign-in" if method == "code" else f"sign-in/{method}"
        with self._core.transport.ask(path, body, token=merging.token if merging else None) as reply:
            session = Session.read(method, accepted(reply), reply.body.text("name") if holder is None else holder)
        saved = {"accountId": session.account_id, "token": session.token, "holder": session.holder}
        self._core.store.write(f"account-{method}.bin", saved)
        if merging:
            self.forget(merging)
        return session

    def _choose(self) -> Session | None:
        # Not the store's own lock: this one is held across a request, for which the license must not wait.
        with self._core.store.exclusively("account.lock"):
            return self.find("code") or self._of_license() or self.find("device")

    def _register(self) -> Session:
        with self._core.store.exclusively("account.lock"):
            # A second registration gets no free credits, so none is made whose token could not be kept.
            self._core.store.require_writable()
            body = {"app": self._core.config.app, "device": {"id": self._core.device_id}}
            return self._choose() or self.open("device", body, None, "")

    def _of_license(self) -> Session | None:
        held, now = self._core.local.current(), self._core.clock()
        refused_token, refused_at = self._refused
        if not held or not held.code:
            return None
        if refused_token == held.grant.token and abs(now - refused_at) < _REFUSAL_REMEMBERED:
            return None
        kept = self.find("license")
        if kept and kept.holder == held.grant.id:
            return kept
        with tolerating("refused"):
            return self._sign_in_with(held.code, held.grant.id)
        self._refused = held.grant.token, now
        return None

    def _sign_in_with(self, code: Code, license_id: str) -> Session:
        if device := self.find("device"):
            with tolerating("signed_out"):
                return self.open("license", self._core.licensing.request(code), device, license_id)
            self.forget(device)  # It was merged by a request whose answer was lost.
        return self.open("license", self._core.licensing.request(code), None, license_id)
