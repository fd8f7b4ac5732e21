"""The daemon thread, and what happens on exit. It wakes often, because one long sleep would miss time in suspend."""

from __future__ import annotations

import atexit
import math
import threading
from collections.abc import Callable
from contextlib import suppress

from ._core import Core
from ._locks import presence_at
from ._schedule import Schedule
from .errors import LatchkeyError, logging_failure

_EXIT_PATIENCE = 2
_HOUR = 3600
_REPORT_INTERVAL = 5 * 60


class Background:
    def __init__(self, core: Core, check_updates: Callable[[], None]) -> None:
        self._core = core
        self._check_updates = check_updates
        self._schedule = Schedule(core.clock())
        self._presence = presence_at(core.store.folder / "running.lock")
        self._stopped = False
        self._stopping = threading.RLock()
        self._last_order_check = self._last_report = -math.inf
        self._thread = threading.Thread(target=self._run, name="latchkey-refresh", daemon=True)

    def start(self) -> None:
        self._enter()
        atexit.register(self.stop)
        self._thread.start()

    def stop(self) -> None:
        """A request under way is left to finish, so that its answer is saved."""
        core = self._core
        with self._stopping:
            if self._stopped:
                return
            self._stopped = True
        atexit.unregister(self.stop)
        core.alarm.set()
        core.listeners.clear()
        core.change_unless_busy()
        self._presence.leave(self, self._release_lease)
        # A listener that closes is inside a change, which the thread is either making or waiting for.
        if threading.get_ident() not in (core.changing_thread, self._thread.ident):
            self._thread.join(_EXIT_PATIENCE)

    def _release_lease(self) -> None:
        held = self._core.local.current()
        if held and held.grant.is_floating:
            with logging_failure("The floating seat stays taken until its lease ends"):
                self._core.change_unless_busy(self._core.licensing.release_lease, _EXIT_PATIENCE)

    def _enter(self) -> None:
        with self._stopping, suppress(OSError):
            if not self._stopped:
                self._core.store.create_folder()
                self._presence.enter(self)

    def _run(self) -> None:
        while not self._stopped:
            self.check()
            held, pause = self._core.local.current(), self._core.host.tick
            if held and held.grant.is_floating:
                pause = min(pause, max(0.25, held.refresh_interval / 6))
            self._core.alarm.wait(pause)
            self._core.alarm.clear()

    def check(self) -> None:
        for step in (self._enter, self._check_license, self._check_orders, self._report_uses, self._check_updates):
            try:
                if not self._stopped:
                    step()
            except LatchkeyError:
                pass  # Each step tries again in its own time.
            except Exception:
                import logging

                logging.getLogger("latchkey").exception("A check in the background failed")

    def _check_license(self) -> None:
        core = self._core
        with core.change():
            pass  # On its own first, so that listeners hear of an expiry without waiting for the network.
        with core.change():
            held, problem = core.local.current(), core.status().problem
            # Checked within the change, so that no heartbeat takes back a lease that was freed on exit.
            if self._stopped or not held:
                return
            if not self._schedule.is_due(held, core.clock(), bool(problem and problem.code == "version_not_covered")):
                core.licensing.detect_other_machine()
                return
            try:
                core.licensing.refresh()
            except LatchkeyError as error:
                self._schedule.failed(core.local.current() or held, error, core.clock())
            else:
                self._schedule.succeeded(core.local.current() or held, core.clock())

    def _check_orders(self) -> None:
        if not self._core.store.read_if_intact("orders.bin"):
            return
        from .shop import Shop

        shop, now = Shop(self._core), self._core.clock()
        watched = [order for order in shop._orders.all() if not order.is_for_others]
        # A bank transfer takes days.
        recent = any(not order.transfer and now < order.placed_at.timestamp() + _HOUR for order in watched)
        if watched and abs(now - self._last_order_check) >= (self._core.host.tick if recent else _HOUR):
            self._last_order_check = now
            shop._follow()

    def _report_uses(self) -> None:
        now = self._core.clock()
        if abs(now - self._last_report) >= _REPORT_INTERVAL and self._core.store.read_if_intact("uses.bin"):
            from ._usage import Ledger

            self._last_report = now
            Ledger(self._core).report()
