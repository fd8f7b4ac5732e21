"""An app's license on this computer."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from ._codes import find_code
from ._core import Core
from ._device import Host
from .config import Config
from .status import Status

# The rest is imported on first use, which keeps it out of an app's start time.
if TYPE_CHECKING:
    from ._background import Background
    from .account import Account
    from .credits import Credits
    from .devices import SeatList
    from .offline import Offline
    from .shop import Shop
    from .updates import Updates


class Latchkey:
    """Reads the saved license without using the network. Safe to use from any thread.

    `status`, `is_pro` and `has_feature` answer from memory. The other calls wait for the network or the disk, and
    raise `LatchkeyError`. No network failure ever ends a license.
    """

    def __init__(self, config: Config, *, language: str | None = None, _host: Host | None = None) -> None:
        self._core = Core(config, _host or Host.current(), language)
        self._background: Background | None = None
        self._updates: Updates | None = None

    def start(self) -> Latchkey:
        """Starts the thread that refreshes the license, renews a lease, notices a cloned disk and completes orders."""
        from ._background import Background

        if self._core.device_id and not self._background:
            self._background = Background(self._core, self._check_updates)
            self._background.start()
        return self

    def close(self) -> None:
        """Stops the thread. The last running instance gives back a floating seat. Python's exit does this too."""
        self._core.listeners.clear()
        if self._updates:
            self._updates._listeners.clear()
        background, self._background = self._background, None
        if background:
            background.stop()

    def __enter__(self) -> Latchkey:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def config(self) -> Config:
        return self._core.config

    @property
    def language(self) -> str | None:
        """The language of offers, notes and the dialog, such as `zh`. None stands for the system's."""
        return self._core.language

    @language.setter
    def language(self, language: str | None) -> None:
        self._core.language = language

    @property
    def device_id(self) -> str | None:
        return self._core.device_id or None

    @property
    def status(self) -> Status:
        return self._core.status()

    @property
    def is_pro(self) -> bool:
        return self.status.is_pro

    def has_feature(self, name: str) -> bool:
        return self.status.has_feature(name)

    def subscribe(self, listener: Callable[[Status], object]) -> Callable[[], None]:
        """Tells the listener of each new status, on the thread that noticed it. Call the result to unsubscribe."""

        def unsubscribe() -> None:
            with suppress(ValueError):
                self._core.listeners.remove(listener)

        self._core.listeners.append(listener)
        return unsubscribe

    def activate(self, pasted: str) -> Status:
        """Takes a seat. The text may be anything of up to 2,000 characters that holds one code."""
        return self._change(lambda: self._core.licensing.activate(find_code(pasted)))

    def start_trial(self) -> Status:
        """Starts this computer's one trial, or resumes it. It never replaces a paid license."""
        return self._change(self._core.licensing.start_trial)

    def refresh(self) -> Status:
        """Asks the server now, which picks up a renewal or a refund."""
        return self._change(self._core.licensing.refresh)

    def deactivate(self) -> Status:
        """Frees this computer's seat. The license stays until the server has confirmed that."""
        return self._change(self._core.licensing.deactivate)

    def devices(self, code: str | None = None) -> SeatList:
        """The computers that use this license, or another code. This one need not hold a seat."""
        from .devices import _ask

        return _ask(self._core, code)

    def free_seat(self, seat_id: str, code: str | None = None) -> SeatList:
        from .devices import _free

        return _free(self._core, code, seat_id)

    def set_proxy_credentials(self, user: str, password: str) -> None:
        """For after `proxy_refused`. They outrank those in the proxy's address, and stay in memory only."""
        if ":" in user or max(len(user), len(password)) > 1024:
            raise ValueError("A proxy's user has no colon, and both values have up to 1,024 characters")
        self._core.proxy_credentials = user, password

    @property
    def offline(self) -> Offline:
        from .offline import Offline

        return Offline(self._core)

    @property
    def shop(self) -> Shop:
        from .shop import Shop

        return Shop(self._core)

    @property
    def account(self) -> Account:
        from .account import Account

        return Account(self._core)

    def credits(self, unit: str, *, offline_limit: int = 0) -> Credits:
        """`offline_limit` is how many credits this computer may use while the server is out of reach."""
        from .credits import Credits

        return Credits(self._core, unit, offline_limit)

    @property
    def updates(self) -> Updates:
        from .updates import Updates

        self._updates = self._updates or Updates(self._core)
        return self._updates

    def _check_updates(self) -> None:
        if self._updates:
            self._updates._check_if_due()

    def _change(self, work: Callable[[], None]) -> Status:
        with self._core.change():
            work()
            return self.status
