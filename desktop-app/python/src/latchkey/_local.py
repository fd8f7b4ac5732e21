"""This device's license: the file, and a copy in memory that answers without I/O."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import NamedTuple

from ._codes import Code
from ._store import Store
from ._tokens import Grant, Verifier
from .errors import LatchkeyError, logging_failure

_FILE = "license.bin"
_LOCKS = ("NONE", "TERM_ENDED", "SUSPENDED", "NO_SEAT", "RELEASED", "OTHER_MACHINE")
_TIME_WORTH_SAVING = 10 * 60


class Held(NamedTuple):
    # None for a trial.
    code: Code | None
    grant: Grant
    # Time is taken to be no earlier than this, whatever the clock says.
    latest_seen: float
    # What is added to the clock; zero except for a lease.
    skew: float = 0
    # What keeps the features locked until the next grant, whatever the token says.
    lock: str = "NONE"

    @classmethod
    def granted(cls, code: Code | None, grant: Grant, now: float) -> Held:
        """Starts again from the server's time. A lease is timed from its arrival, so a wrong clock does no harm."""
        return cls(code, grant, grant.issued_at, grant.issued_at - now if grant.is_floating else 0)

    def seen_at(self, clock: float) -> Held:
        """A lease goes on running when the clock is set back. Other licenses wait for the clock."""
        if self.grant.is_floating and clock + self.skew < self.latest_seen:
            return self._replace(skew=self.latest_seen - clock)
        return self.not_before(clock + self.skew)

    def not_before(self, time: float) -> Held:
        return self._replace(latest_seen=time) if time > self.latest_seen else self

    @property
    def is_spent(self) -> bool:
        """Whether only a new grant can unlock it."""
        return self.lock != "NONE" or self.grant.is_expired_at(self.latest_seen)

    @property
    def refresh_interval(self) -> int:
        return self.grant.refresh_at - self.grant.issued_at

    def is_like(self, other: Held | None) -> bool:
        return other is not None and (self.grant.token, self.lock) == (other.grant.token, other.lock)


class LocalLicense:
    """Any thread may ask. The caller runs one change at a time."""

    def __init__(self, store: Store, verifier: Verifier, clock: Callable[[], float]) -> None:
        self._store = store
        self._verifier = verifier
        self._clock = clock
        self._guard = threading.RLock()  # Never held during I/O.
        self._held: Held | None = None
        self._saved: Held | None = None
        self.absence: LatchkeyError | None = None

    def current(self) -> Held | None:
        with self._guard:
            if self._held:
                self._held = self._held.seen_at(self._clock())
            return self._held

    def required(self) -> Held:
        if held := self.current():
            return held
        raise LatchkeyError(*self.absence.args) if self.absence else LatchkeyError("NO_LICENSE")

    def code(self) -> Code:
        if code := self.required().code:
            return code
        raise LatchkeyError("TRIAL_HAS_NO_CODE")

    def sync(self) -> None:
        """Takes over what other instances wrote, and records the time if that could matter."""
        try:
            on_disk = self._read()
        except LatchkeyError as error:
            self.absence = error  # A license that this run has verified outlives trouble with its file.
            return
        with self._guard:
            if on_disk and on_disk.is_like(self._saved):
                self._held = self._held and self._held.not_before(on_disk.latest_seen)
            elif on_disk or self._held:
                self._hold(on_disk)
            self._saved = on_disk
        self._save_time()

    def replace(self, held: Held) -> None:
        self._write(held)
        self._saved = held
        self._hold(held)

    def update(
        self, code: Code | None, change: Callable[[Held], Held | None], why: LatchkeyError | None = None
    ) -> None:
        """For an answer about `code`. By now, the file may hold another license or none."""
        held = self.current()
        if not held or held.code != code:
            return
        changed = change(held)
        self._hold(changed, why)
        # Reading under the lock keeps one instance from bringing back what another has deactivated.
        with self._store.exclusively():
            try:
                on_disk = self._read()
            except LatchkeyError as error:
                if error.code != "file_unusable":
                    raise
                on_disk = changed
            if on_disk and on_disk.code == code:
                self._write(changed)
        self._saved = changed

    def lock(self, code: Code | None, reason: str) -> None:
        self.update(code, lambda held: held._replace(lock=reason))

    def _hold(self, held: Held | None, absence: LatchkeyError | None = None) -> None:
        with self._guard:
            self._held, self.absence = held, absence

    def _save_time(self) -> None:
        before, now = self._saved, self.current()
        # Time cannot end a perpetual license, nor end an expired one further: those starts only read.
        if not before or not now or before.grant.expires_at is None or before.is_spent:
            return
        if now.is_spent or now.latest_seen > before.latest_seen + _TIME_WORTH_SAVING:
            with logging_failure("The time was not saved"), self._store.exclusively():
                on_disk = self._read()
                if on_disk and on_disk.grant.token == now.grant.token:
                    self._write(on_disk.not_before(now.latest_seen))

    def _read(self) -> Held | None:
        saved = self._store.read(_FILE)
        if not saved:
            return None
        try:
            held = Held(
                Code(saved.text("code")) if "code" in saved else None,
                self._verifier.saved_license(saved.text("token")),
                saved.number("latestSeen") / 1000,
                saved.number("skew") / 1000,
                saved.text("lock"),
            )
        except ValueError:
            raise LatchkeyError("FILE_DAMAGED") from None
        if held.lock not in _LOCKS:
            raise LatchkeyError("FILE_NEWER")
        return held

    def _write(self, held: Held | None) -> None:
        if not held:
            self._store.delete(_FILE)
            return
        times = {"latestSeen": round(held.latest_seen * 1000), "skew": round(held.skew * 1000)}
        self._store.write(
            _FILE, {"code": held.code and held.code.text, "token": held.grant.token, "lock": held.lock, **times}
        )
