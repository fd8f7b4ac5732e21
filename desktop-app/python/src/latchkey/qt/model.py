"""The license as Qt sees it."""

from __future__ import annotations

import itertools
import logging
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from shiboken6 import isValid

from .. import Latchkey, LatchkeyError, Status
from .._messages import text

T = TypeVar("T")


class LicenseModel(QObject):
    """Runs requests off the UI thread, and brings their results and each new status back to it."""

    status_changed = Signal(Status)
    _noticed = Signal()
    _finished = Signal(int, object, object)

    def __init__(self, latchkey: Latchkey, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.latchkey = latchkey
        self._numbers = itertools.count()
        # Kept here, so that no widget is ever freed on a worker's thread.
        self._waiting: dict[int, tuple[QObject, Callable[[Any], object], Callable[[LatchkeyError], object]]] = {}
        self._noticed.connect(self._announce, Qt.ConnectionType.QueuedConnection)
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        unsubscribe = latchkey.subscribe(self._notice)
        self.destroyed.connect(lambda: unsubscribe())

    def run(
        self,
        work: Callable[[], T],
        done: Callable[[T], object] = lambda _: None,
        failed: Callable[[LatchkeyError], object] = lambda _: None,
        owner: QObject | None = None,
    ) -> None:
        """The work always finishes, but its result is dropped if `owner` has been deleted by then."""
        number = next(self._numbers)
        self._waiting[number] = owner or self, done, failed
        threading.Thread(target=self._work, args=(number, work), name="latchkey-dialog", daemon=True).start()

    def _work(self, number: int, work: Callable[[], object]) -> None:
        result = failure = None
        try:
            result = work()
        except LatchkeyError as error:
            failure = error
        except Exception:
            logging.getLogger("latchkey").exception("A request failed unexpectedly")
            failure = LatchkeyError("REFUSED", words=text("controls", self.latchkey.language, "UNEXPECTED"))
        with suppress(RuntimeError):  # The model was deleted meanwhile.
            self._finished.emit(number, result, failure)

    def _deliver(self, number: int, result: object, failure: LatchkeyError | None) -> None:
        owner, done, failed = self._waiting.pop(number)
        if not isValid(owner):
            return
        if failure:
            failed(failure)
        else:
            done(result)

    def _notice(self, _: Status) -> None:
        with suppress(RuntimeError):
            self._noticed.emit()

    def _announce(self) -> None:
        self.status_changed.emit(self.latchkey.status)
