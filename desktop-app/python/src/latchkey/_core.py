"""Puts the parts together for one app on one machine, and runs one change to the license at a time."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

from ._device import Host, derive, device_id
from ._local import LocalLicense
from ._store import Store
from ._tokens import Verifier
from .config import Config
from .errors import LatchkeyError
from .status import State, Status, status_of

if TYPE_CHECKING:
    from ._licensing import Licensing
    from ._sessions import Sessions
    from ._transport import Transport

T = TypeVar("T")


class Core:
    def __init__(self, config: Config, host: Host, language: str | None) -> None:
        self.config = config
        self.host = host
        self.clock = host.clock
        self.language = language
        self.proxy_credentials: tuple[str, str] | None = None
        self.listeners: list[Callable[[Status], object]] = []
        # Wakes the background thread.
        self.alarm = threading.Event()
        self.changing_thread: int | None = None
        self.device_id = device_id(config.app, host.machine_id) or ""
        self.verifier = Verifier(config.public_key, config.app, self.device_id)
        self._store = Store(
            host.data_folder / "latchkey" / config.app, derive(config.app, "license-file", self.device_id)
        )
        self.local = LocalLicense(self._store, self.verifier, host.clock)
        self._changing = threading.RLock()
        self._making = threading.Lock()
        self._online: tuple[Transport, Licensing, Sessions] | None = None
        if self.device_id:
            self.local.sync()
        else:
            self.local.absence = _no_machine_id()
        self._announced = self.status()

    def status(self) -> Status:
        held = self.local.current()
        return status_of(held, self.config) if held else Status(State.UNLICENSED, problem=self.local.absence)

    @property
    def store(self) -> Store:
        self._require_device()
        return self._store

    @property
    def transport(self) -> Transport:
        return self._parts()[0]

    @property
    def licensing(self) -> Licensing:
        return self._parts()[1]

    @property
    def sessions(self) -> Sessions:
        return self._parts()[2]

    @contextmanager
    def change(self) -> Iterator[None]:
        """Catches up with the file and the clock first, and tells the listeners what came of it."""
        self._require_device()
        with self._changing:
            outer, self.changing_thread = self.changing_thread, threading.get_ident()
            try:
                self.local.sync()
                yield
            finally:
                self._announce()
                self.changing_thread = outer

    def change_unless_busy(self, work: Callable[[], object] = lambda: None, patience: float = 0) -> None:
        if self._changing.acquire(timeout=patience):
            try:
                with self.change():
                    work()
            finally:
                self._changing.release()

    def _parts(self) -> tuple[Transport, Licensing, Sessions]:
        # Made on first use, so that the check at start-up imports neither HTTP nor TLS.
        from ._licensing import Licensing
        from ._sessions import Sessions
        from ._transport import Transport

        self._require_device()
        with self._making:
            self._online = self._online or (Transport(self), Licensing(self), Sessions(self))
            return self._online

    def _require_device(self) -> None:
        if not self.device_id:
            raise _no_machine_id()

    def _announce(self) -> None:
        status = self.status()
        if status != self._announced:
            self._announced = status
            self.alarm.set()  # A lease that was just taken needs a faster pace at once.
            tell(self.listeners, status)


def tell(listeners: list[Callable[[T], object]], news: T) -> None:
    for listener in list(listeners):
        try:
            listener(news)
        except Exception:
            import logging

            logging.getLogger("latchkey").exception("A listener failed")


def _no_machine_id() -> LatchkeyError:
    return LatchkeyError("NO_MACHINE_ID" if sys.platform in ("win32", "darwin") else "NO_MACHINE_ID_ON_LINUX")
