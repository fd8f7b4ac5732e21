"""Spending credits, also while the server is out of reach."""

from __future__ import annotations

import re
import threading
import uuid
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

from ._core import Core
from ._sessions import accepted
from ._usage import Charge, Ledger, Use
from ._wire import Json
from .account import reported
from .errors import LatchkeyError, logging_failure
from .shop import Shop

__all__ = ["Balance", "Charge", "Credits", "Hold"]

_MAX_AMOUNT = 1_000_000_000


@dataclass(frozen=True)
class Balance:
    name: str
    available: int
    held: int
    free: int
    purchased: int
    plan: int
    unlimited: bool
    free_renews_at: datetime | None


class Credits:
    """One unit of credits. An argument outside its range raises ValueError."""

    def __init__(self, core: Core, unit: str, offline_limit: int) -> None:
        # It goes into a path and a file's name.
        if not re.fullmatch(r"\w[\w.-]{0,63}", unit, re.ASCII):
            raise ValueError("A unit's id is up to 64 letters, digits, '.', '-' and '_'")
        _require_within("offline_limit", offline_limit, _MAX_AMOUNT, least=0)
        self._core = core
        self._ledger = Ledger(core)
        self._limit = offline_limit
        self.unit = unit
        self.shop = Shop(core, unit)
        """Sells this unit's packs."""

    def balance(self) -> Balance:
        def ask(token: str) -> Balance:
            with self._core.transport.ask(f"accounts/me/wallets/{self.unit}", token=token) as reply:
                json = accepted(reply)
                amounts = {name: json.number(name) for name in ("available", "held", "free", "purchased", "plan")}
                renews = json.time("freeRenewsAt") if "freeRenewsAt" in json else None
                return Balance(json.text("name"), unlimited=json.flag("unlimited"), free_renews_at=renews, **amounts)

        return reported(self._core).with_token(None, ask)

    def can_spend(self, amount: int) -> bool:
        """It sets nothing aside."""
        _require_within("amount", amount, _MAX_AMOUNT)

        def ask(token: str) -> bool:
            with self._core.transport.ask(
                f"accounts/me/wallets/{self.unit}/check", {"amount": amount}, token=token
            ) as reply:
                accepted(reply).number("available")  # Some other page's JSON must not pass for a "no".
                return reply.body.flag("allowed")

        try:
            return reported(self._core).with_token(None, ask)
        except LatchkeyError as error:
            if not (self._limit and error.is_outage):
                raise
        self._ledger.require_room(self.unit, amount, self._limit)
        return True

    def spend(self, amount: int, key: str | None = None) -> Charge:
        """With a `key` of your own that names this one action, the call is safe to repeat."""
        _require_within("amount", amount, _MAX_AMOUNT)
        if key is not None and not re.fullmatch(r"[!-~]{1,200}", key):
            raise ValueError("A key is up to 200 ASCII characters, without spaces")
        use = Use(self.unit, amount, key or str(uuid.uuid4()))

        def ask(token: str) -> Charge:
            nonlocal use
            use = replace(use, token=token)
            return self._ledger.spend(use, token)

        try:
            return reported(self._core).with_token(None, ask)
        except LatchkeyError as error:
            if not (self._limit and error.is_outage):
                raise
        self._ledger.admit(use, self._limit)
        return Charge(amount)

    def hold(self, amount: int, seconds: int = 600) -> Hold:
        """Sets credits aside for work that may fail, for up to a day."""
        _require_within("amount", amount, _MAX_AMOUNT)
        _require_within("seconds", seconds, 86_400)
        use = Use(self.unit, amount, str(uuid.uuid4()))

        def ask(token: str) -> Use:
            def held(json: Json) -> Use:
                # The reply is unsigned, and the id goes into a path.
                return replace(use, token=token, hold_id=json.text("holdId", r"\w[\w.:-]{0,127}"))

            return self._ledger.change(use, "holds", "", {"amount": amount, "seconds": seconds}, held, token)

        try:
            return Hold(self._core, reported(self._core).with_token(None, ask))
        except LatchkeyError as error:
            if not (self._limit and error.is_outage):
                raise
        # Under a key of its own, as the server may have granted the hold whose answer never came.
        offline = replace(use, key=f"{use.key}-offline", open_until=self._core.clock() + seconds)
        self._ledger.admit(offline, self._limit)
        return Hold(self._core, offline)

    def unreported(self) -> int:
        """How many credits were used or held here that the server has not heard of."""
        return self._ledger.total(self.unit)


class Hold:
    """It ends once. Leaving a `with` block releases it unless it was committed, and so does its time running out."""

    def __init__(self, core: Core, use: Use) -> None:
        self._core = core
        self._use = use
        self._lock = threading.Lock()
        self._ending: tuple[int, Charge] | None = None

    def commit(self, amount: int | None = None) -> Charge:
        """Charges all of it, or less. If the server is out of reach, the charge is saved and reported later."""
        amount = self._use.amount if amount is None else amount
        _require_within("amount", amount, self._use.amount)
        return self._end(amount)

    def release(self) -> Charge:
        return self._end(0)

    def __enter__(self) -> Hold:
        return self

    def __exit__(self, *exception: object) -> None:
        if not self._ending:
            with logging_failure("A hold stays open until it lapses"):
                self.release()

    def _end(self, amount: int) -> Charge:
        with self._lock:
            self._ending = self._ending or (amount, self._settle(amount))
            if self._ending[0] != amount:
                raise LatchkeyError("HOLD_ENDED")
            return self._ending[1]

    def _settle(self, amount: int) -> Charge:
        ledger, use = Ledger(self._core), replace(self._use, amount=amount, open_until=None)
        if use.hold_id:
            try:
                return self._core.sessions.with_token(
                    use.token, partial(ledger.end_hold, use, "commit" if amount else "release")
                )
            except LatchkeyError as error:
                # The hold was the yes, so an outage only puts the charge off.
                if not (amount and error.is_outage):
                    raise
        if amount:
            ledger.put(use)
        else:
            ledger.remove(use)
        return Charge(amount)


def _require_within(name: str, value: int, most: int, least: int = 1) -> None:
    if type(value) is not int or not least <= value <= most:
        raise ValueError(f"{name} must be a whole number from {least} to {most}, not {value!r}")
