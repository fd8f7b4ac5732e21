"""The uses of credits that the server has yet to hear of, and the routes that charge them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

from ._core import Core
from ._sessions import accepted
from ._transport import DEADLINE
from ._wire import Json, iso
from .errors import LatchkeyError, tolerating

T = TypeVar("T")

_FILE = "uses.bin"
# With the limits on keys and tokens, this keeps the file within what the store reads.
_MAX_USES = 100


@dataclass(frozen=True)
class Charge:
    """What an action cost."""

    credits: int
    available: int | None = None
    """What can still be spent, or None if the server has yet to hear of this charge."""


@dataclass(frozen=True)
class Use:
    unit: str
    amount: int
    key: str
    token: str | None = field(default=None, repr=False)
    hold_id: str | None = None
    # When a hold that was granted offline lapses; None once the credits are owed.
    open_until: float | None = None


class Ledger:
    def __init__(self, core: Core) -> None:
        self._core = core

    def change(
        self, use: Use, action: str, suffix: str, body: dict[str, Any], read: Callable[[Json], T], token: str
    ) -> T:
        """A change whose answer is lost is sent a second time, with its key."""

        def attempt() -> T:
            path = f"accounts/me/wallets/{use.unit}/{action}"
            with self._core.transport.ask(
                path, body, token=token, key=use.key + suffix, deadline=DEADLINE / 2
            ) as reply:
                return read(accepted(reply))

        try:
            return attempt()
        except LatchkeyError as error:
            if not error.is_outage:
                raise
        return attempt()

    def spend(self, use: Use, token: str, late: bool = False, suffix: str = "") -> Charge:
        return self.change(use, "spend", suffix, {"amount": use.amount, "late": late or None}, _charge, token)

    def end_hold(self, use: Use, action: str, token: str) -> Charge:
        body = {"amount": use.amount} if action == "commit" else {}
        return self.change(use, f"holds/{use.hold_id}/{action}", f"-{action}", body, _charge, token)

    def report(self) -> None:
        """Comes before whatever may change the account, so that a use reaches the one that made it."""
        for use in self.all():
            if use.open_until is None:
                with tolerating("refused"):
                    with tolerating("key_reused"):
                        self._core.sessions.with_token(use.token, partial(self._report, use))
                    self.remove(use)

    def _report(self, use: Use, token: str) -> Charge:
        if token != use.token:
            self.put(replace(use, token=token))
        if use.hold_id:
            with tolerating("hold_ended"):
                return self.end_hold(use, "commit", token)
        return self.spend(use, token, late=True, suffix="-late" if use.hold_id else "")

    def total(self, unit: str) -> int:
        return sum(use.amount for use in self.all() if use.unit == unit)

    def require_room(self, unit: str, amount: int, limit: int) -> None:
        if self.total(unit) + amount > limit or len(self.all()) >= _MAX_USES:
            raise LatchkeyError("OFFLINE_LIMIT_REACHED")

    def admit(self, use: Use, limit: int) -> None:
        """A repeat of a use that is still here changes nothing."""
        with self._core.store.exclusively():
            earlier = [it.amount for it in self.all() if (it.unit, it.key) == (use.unit, use.key)]
            if not earlier:
                self.require_room(use.unit, use.amount, limit)
                self.put(use)
            elif earlier != [use.amount]:
                raise LatchkeyError("KEY_REUSED")

    def put(self, use: Use) -> None:
        self._replace(use, [use])

    def remove(self, use: Use) -> None:
        self._replace(use, [])

    def all(self) -> list[Use]:
        saved, now = self._core.store.read_if_intact(_FILE), self._core.clock()
        uses = [_read(it) for it in saved.children("uses")] if saved else []
        return [use for use in uses if use.open_until is None or now < use.open_until]

    def _replace(self, old: Use, new: list[Use]) -> None:
        with self._core.store.exclusively():
            uses = [it for it in self.all() if (it.unit, it.key) != (old.unit, old.key)] + new
            if len(uses) > _MAX_USES:
                raise LatchkeyError("OFFLINE_LIMIT_REACHED")
            if uses:
                self._core.store.write(_FILE, {"uses": [_written(use) for use in uses]})
            else:
                self._core.store.delete(_FILE)


def _charge(json: Json) -> Charge:
    return Charge(json.number("charged"), json.number("available"))


def _read(json: Json) -> Use:
    until = json.time("openUntil").timestamp() if "openUntil" in json else None
    return Use(
        json.text("unit"),
        json.number("amount"),
        json.text("key"),
        json.optional("token"),
        json.optional("holdId"),
        until,
    )


def _written(use: Use) -> dict[str, Any]:
    until = use.open_until and iso(use.open_until)
    return {
        "unit": use.unit,
        "amount": use.amount,
        "key": use.key,
        "token": use.token,
        "holdId": use.hold_id,
        "openUntil": until,
    }
