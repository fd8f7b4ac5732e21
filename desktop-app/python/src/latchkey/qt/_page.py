"""What all pages share: their texts, one request at a time, and a notice for its result."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date, datetime
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QDate, QLocale, Signal
from PySide6.QtWidgets import QLabel, QLineEdit, QPushButton, QVBoxLayout, QWidget

from .. import LatchkeyError, Status
from .._messages import spoken, text
from ._widgets import button, column, field, growing, label, labelled, row

if TYPE_CHECKING:
    from .dialog import LicenseDialog

T = TypeVar("T")


class Slot(QWidget):
    """Holds a column of widgets that is replaced as a whole, and takes no room while it is empty."""

    replaced = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._box = QVBoxLayout(self)
        self._box.setContentsMargins(0, 0, 0, 0)
        self._box.setSpacing(14)
        self._parts: list[QWidget] = []
        self.hide()

    def fill(self, *parts: QWidget) -> None:
        for old in self._parts:
            self._box.removeWidget(old)
            old.hide()
            old.deleteLater()
        self._parts = []
        self.add(*parts)
        self.replaced.emit()

    def add(self, *parts: QWidget) -> None:
        for part in parts:
            self._parts.append(part)
            self._box.addWidget(part)
            part.show()
        self.setVisible(bool(self._parts))


class Page(QWidget):
    wide = False

    def __init__(self, dialog: LicenseDialog) -> None:
        super().__init__()
        self.dialog = dialog
        self.latchkey = dialog.model.latchkey
        self.busy = False
        self.body, self.notice, self.actions_slot = Slot(), Slot(), Slot()
        self.box = QVBoxLayout(self)
        self.box.setContentsMargins(24, 20, 24, 22)
        self.box.setSpacing(14)
        for part in (self.body, self.notice, self.actions_slot):
            self.box.addWidget(part)
        self.box.addStretch()
        # A question in the notice hides the page's own buttons, until the notice changes.
        self.notice.replaced.connect(self.actions_slot.add)

    def open(self) -> None:
        """Fills the page, once it is in the dialog."""

    def status_changed(self, status: Status) -> None:
        """For the same license as before."""

    def links(self) -> list[QPushButton]:
        return [self.button("BACK", self.dialog.go_home, "link")]

    def text(self, key: str, *arguments: object) -> str:
        return text("controls", self.latchkey.language, key, *arguments)

    def date(self, when: date) -> str:
        day = when.astimezone().date() if isinstance(when, datetime) else when
        locale = QLocale(spoken(self.latchkey.language))
        without_weekday = locale.dateFormat(QLocale.FormatType.LongFormat).replace("dddd", "").strip(" ,")
        return locale.toString(QDate(day.year, day.month, day.day), without_weekday)

    def label(self, key: str, role: str = "") -> QLabel:
        return label(self.text(key), role)

    def button(self, key: str, action: Callable[[], object], role: str = "") -> QPushButton:
        widget = button(self.text(key), action, role)
        widget.setObjectName(key)
        return widget

    def labelled(self, key: str, widget: QWidget) -> QWidget:
        widget.setObjectName(key)
        return labelled(self.text(key), widget)

    def step(self, body: list[QWidget], actions: QWidget | None = None, focus: QWidget | None = None) -> None:
        self.body.fill(*body)
        self.notice.fill()
        self.actions_slot.fill(*([actions] if actions else []))
        if focus:
            focus.setFocus()

    def say(self, message: str, tone: str = "good") -> None:
        self.notice.fill(label(message, "notice", tone=tone))

    def say_problem(self, problem: LatchkeyError | None) -> None:
        if problem:
            self.say(
                problem.message(self.latchkey.language), "caution" if problem.code == "grace_period" else "problem"
            )
        else:
            self.notice.fill()

    def offer(self, key: str, action: Callable[[], object]) -> None:
        """A way out of what the notice says."""
        self.notice.add(row(self.button(key, action), None))

    def confirm(self, question: str, yes: str, no: str, action: Callable[[], object]) -> None:
        cancel = self.button(no, self.notice.fill)
        self.say(question, "caution")
        self.notice.add(row(None, cancel, self.button(yes, action, "danger")))
        cancel.setFocus()
        self.actions_slot.hide()

    def quietly(self, work: Callable[[], T], done: Callable[[T], object]) -> None:
        self.dialog.model.run(work, done, owner=self)

    def request(
        self,
        work: Callable[[], T],
        done: Callable[[T], object] = lambda _: None,
        failed: Callable[[LatchkeyError], object] = lambda _: None,
    ) -> None:
        """A second click while it runs does nothing."""

        def succeed(result: T) -> None:
            self._set_busy(False)
            done(result)

        def fail(problem: LatchkeyError) -> None:
            self._set_busy(False)
            self.say_problem(problem)
            if problem.code == "proxy_refused":
                self.ask_for_proxy(lambda: self.request(work, done, failed))
            failed(problem)

        if not self.busy:
            self._set_busy(True)
            self.notice.fill()
            self.dialog.model.run(work, succeed, fail, self)

    def _set_busy(self, busy: bool) -> None:
        self.busy = busy
        self.dialog.show_progress(busy)

    def ask_for_proxy(self, retry: Callable[[], None]) -> None:
        def sign_in() -> None:
            try:
                self.latchkey.set_proxy_credentials(user.text().strip(), password.text())
            except ValueError:
                user.setFocus()
            else:
                retry()

        user, password = field(256, sign_in), field(1024, sign_in)
        password.setEchoMode(QLineEdit.EchoMode.Password)
        fields = row(growing(self.labelled("PROXY_USER", user)), growing(self.labelled("PROXY_PASSWORD", password)))
        self.notice.add(column(fields, row(self.button("PROXY_SIGN_IN", sign_in, "main"), None)))
        user.setFocus()
        self.actions_slot.hide()
