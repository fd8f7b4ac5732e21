"""How the server's answers change the local license. Only what it signed for this very request does."""

from __future__ import annotations

import socket
from typing import TYPE_CHECKING, Any, TypeVar

from . import _keys
from ._codes import Code
from ._hardware import Fingerprint, is_other_machine
from ._local import Held
from ._probes import system_probes
from ._releases import current_platform
from ._tokens import Grant, Verified
from ._transport import DEADLINE, Reply
from ._wire import new_nonce
from .errors import LatchkeyError, logging_failure
from .offline import forget_requests
from .status import status_of

if TYPE_CHECKING:
    from ._core import Core

V = TypeVar("V", bound=Verified)

_SHORTEST_DEADLINE = 3
# These say how a license stands, which only the server's signature can vouch for.
VERDICTS = (
    "license_revoked",
    "license_expired",
    "license_suspended",
    "device_not_activated",
    "seats_exhausted",
    "trial_ended",
)
_OTHER_REASONS = (
    "code_missing",
    "code_ambiguous",
    "code_mistyped",
    "code_unknown",
    "code_to_redeem",
    "wrong_app",
    "seat_unknown",
    "release_limit_reached",
    "trial_unavailable",
    "owner_frees_seats",
)


class Licensing:
    """The caller runs one change at a time."""

    def __init__(self, core: Core) -> None:
        self._core = core
        self._local = core.local
        self._fingerprint = Fingerprint(
            core.config.app, system_probes() if core.host.probes is None else core.host.probes
        )
        self._hardware_settled = False

    def request(self, code: Code | None, wait_for_hardware: bool = True) -> dict[str, Any]:
        """The body of a request, with a fresh nonce."""
        config = self._core.config
        components = self._fingerprint.read() if wait_for_hardware else self._fingerprint.so_far()
        device = {"id": self._core.device_id, "name": socket.gethostname()[:100] or None, "components": components}
        about = {"key": code.text, "version": config.version, "platform": current_platform()} if code else {}
        return {"app": config.app, **about, "device": device, "nonce": new_nonce()}

    def admitted(self, answer: V) -> V:
        _keys.admit(answer, self._core.verifier.key, self._core.store, self._core.clock())
        return answer

    def activate(self, code: Code) -> None:
        self._core.store.require_writable()
        previous = self._local.current()
        grant = self._ask_for_grant("activate", code)
        if worse := self._worse_than_held(code, grant):
            self._free_seat(code)
            raise worse
        self.install(code, grant)
        if previous and previous.code and previous.grant.id != grant.id:
            self._free_seat(previous.code)
        self.require_in_force()

    def install(self, code: Code, grant: Grant) -> None:
        """Takes a grant in place of whatever was held, unless that works and the grant would not."""
        if worse := self._worse_than_held(code, grant):
            raise worse
        with self._core.store.exclusively():
            self._local.replace(self._fresh(code, grant))
            forget_requests(self._core.store, code)

    def start_trial(self) -> None:
        self._require_no_paid_license()
        self._core.store.require_writable()
        grant = self._ask_for_trial()
        with self._core.store.exclusively():
            self._local.sync()  # Another instance may have activated while the server was answering.
            self._require_no_paid_license()
            self._local.replace(self._fresh(None, grant))
        self.require_in_force()

    def refresh(self) -> None:
        held = self._local.required()
        # A heartbeat that hangs must leave time for another within the lease.
        leased = held.grant.is_floating and not held.is_spent
        deadline = min(DEADLINE, max(_SHORTEST_DEADLINE, held.refresh_interval)) if leased else DEADLINE
        try:
            grant = self._ask_for_grant("validate", held.code, deadline) if held.code else self._ask_for_trial()
        except LatchkeyError:
            self.detect_other_machine()
            raise
        self._local.update(held.code, lambda _: self._fresh(held.code, grant))
        self.require_in_force()

    def deactivate(self) -> None:
        code = self._local.code()
        self._core.store.require_writable()
        refusal = self._ask_to_deactivate(code)
        if refusal.cause != "DEVICE_NOT_ACTIVATED":
            raise self._apply(code, refusal)
        self.remove(code)

    def remove(self, code: Code, why: LatchkeyError | None = None) -> None:
        """From this computer alone."""
        self._local.update(code, lambda _: None, why)
        forget_requests(self._core.store, code)

    def release_lease(self) -> None:
        """Locks first: whether or not the server hears of it, the lease is not used again."""
        held = self._local.current()
        if held and held.code and held.grant.is_floating and held.lock == "NONE":
            self._local.lock(held.code, "RELEASED")
            self._ask_to_deactivate(held.code, closing=True)

    def detect_other_machine(self) -> None:
        """Locks a license that came here on a cloned disk."""
        held = self._local.current()
        if self._hardware_settled or not held or held.lock != "NONE" or not held.grant.components:
            return
        if is_other_machine(self._fingerprint.read(), held.grant.components):
            self._local.lock(held.code, "OTHER_MACHINE")

    def require_in_force(self) -> None:
        """Says why a grant that has just been stored unlocks nothing."""
        held = self._local.required()
        if held.is_spent and not held.grant.is_expired_at(held.grant.issued_at):
            raise LatchkeyError("CLOCK_WRONG")
        status = status_of(held, self._core.config)
        if status.problem and not status.is_pro:
            raise status.problem

    def _ask_for_grant(self, action: str, code: Code, deadline: float = DEADLINE) -> Grant:
        request = self.request(code)
        with self._core.transport.ask(f"licenses/{action}", request, deadline=deadline) as reply:
            if reply.ok:
                return self.admitted(self._core.verifier.license(reply.body.text("token"), request["nonce"]))
            refusal = self._refusal_in(reply, request["nonce"], code)
        raise self._apply(code, refusal)

    def _ask_for_trial(self) -> Grant:
        request = self.request(None)
        with self._core.transport.ask("trials", request) as reply:
            grant = self.admitted(self._core.verifier.license(_token_in(reply), request["nonce"]))
        if not grant.is_trial:
            raise LatchkeyError("UNTRUSTED_ANSWER")
        return grant

    def _ask_to_deactivate(self, code: Code, closing: bool = False) -> LatchkeyError:
        """The server confirms with the refusal that this device gets from now on."""
        request = self.request(code, wait_for_hardware=not closing)
        deadline = _SHORTEST_DEADLINE if closing else DEADLINE
        with self._core.transport.ask("licenses/deactivate", request, deadline=deadline) as reply:
            return self._refusal_in(reply, request["nonce"], code)

    def _refusal_in(self, reply: Reply, nonce: str, code: Code) -> LatchkeyError:
        refusal = self.admitted(self._core.verifier.refusal(_token_in(reply), nonce, code))
        return explain(refusal.claims.text("code"), reply)

    def _apply(self, code: Code, refusal: LatchkeyError) -> LatchkeyError:
        """What may pass only locks. A refusal of some other code leaves the held license alone."""
        held = self._local.current()
        if refusal.cause == "SEATS_EXHAUSTED" and held and held.code == code and held.grant.is_floating:
            self._local.lock(code, "NO_SEAT")
            return LatchkeyError("NO_FLOATING_SEAT")
        if lock := {"LICENSE_EXPIRED": "TERM_ENDED", "LICENSE_SUSPENDED": "SUSPENDED"}.get(refusal.cause):
            self._local.lock(code, lock)
        else:
            self.remove(code, refusal)
        return refusal

    def _worse_than_held(self, code: Code, grant: Grant) -> LatchkeyError | None:
        """Why another license would lock an app that works now, as an older purchase may."""
        now, offered = self._core.status(), status_of(Held.granted(code, grant, self._core.clock()), self._core.config)
        return (
            offered.problem
            if now.is_pro and now.license and now.license.id != grant.id and not offered.is_pro
            else None
        )

    def _fresh(self, code: Code | None, grant: Grant) -> Held:
        # The server has just seen this hardware, and has the last word on it.
        self._hardware_settled = bool(self._fingerprint.so_far())
        return Held.granted(code, grant, self._core.clock())

    def _free_seat(self, code: Code) -> None:
        # The code is gone from this device, so nobody could free its seat from here later.
        with logging_failure("The replaced license keeps its seat"):
            self._ask_to_deactivate(code)

    def _require_no_paid_license(self) -> None:
        held = self._local.current()
        if held and not held.grant.is_trial:
            raise LatchkeyError("TRIAL_NOT_NEEDED")


def explain(reason: str, reply: Reply) -> LatchkeyError:
    if reason == "seats_exhausted":
        return LatchkeyError("SEATS_EXHAUSTED", reply.body.number("seats") if "seats" in reply.body else 0)
    return LatchkeyError(reason.upper()) if reason in VERDICTS + _OTHER_REASONS else reply.refusal()


def _token_in(reply: Reply) -> str:
    if reply.ok or "token" in reply.body:
        return reply.body.text("token")
    # On these routes the server signs every refusal of a license, so an unsigned one is foreign.
    reason = reply.body.text("code")
    if reply.status == 403 or reason in (*VERDICTS, "code_unknown", "wrong_app"):
        raise LatchkeyError("UNTRUSTED_ANSWER")
    raise explain(reason, reply)
