"""The window, and the way between its pages."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, QRect, Qt, QTimer, QUrl
from PySide6.QtGui import QDesktopServices, QGuiApplication, QShowEvent
from PySide6.QtWidgets import QApplication, QDialog, QProgressBar, QScrollArea, QVBoxLayout, QWidget

from .. import Latchkey, Status
from .._messages import text
from ._activation import ActivationPage
from ._needs import need_of
from ._offline import OfflineDeactivationPage
from ._page import Page, Slot
from ._purchase import PurchasePage
from ._status import StatusPage
from ._theme import style_sheet
from ._widgets import row
from .model import LicenseModel

_WIDTH, _WIDE = 540, 740


class LicenseDialog(QDialog):
    """Activation, trial, status, devices, buying and offline activation. Show it as any QDialog.

    It is dark if its parent is, unless `dark` says otherwise.
    """

    def __init__(self, latchkey: Latchkey, parent: QWidget | None = None, *, dark: bool | None = None) -> None:
        super().__init__(parent)
        self.model = LicenseModel(latchkey, self)
        self.setWindowTitle(text("controls", latchkey.language, "WINDOW_TITLE"))
        palette = parent.palette() if parent else QApplication.palette()
        self.setStyleSheet(style_sheet(palette.window().color().lightness() < 128 if dark is None else dark))
        self._progress = QProgressBar(textVisible=False)
        self._progress.setFixedHeight(3)
        self._progress.setAccessibleName(text("controls", latchkey.language, "WORKING"))
        self._scroller = QScrollArea(widgetResizable=True)
        self._scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._footer = Slot()
        self._footer.setObjectName("footer")
        self._footer.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self._footer.setContentsMargins(24, 9, 24, 9)
        box = QVBoxLayout(self)
        box.setContentsMargins(0, 0, 0, 0)
        box.setSpacing(0)
        box.addWidget(self._progress)
        box.addWidget(self._scroller, 1)
        box.addWidget(self._footer)
        self._fitting = QTimer(self, singleShot=True)
        self._fitting.timeout.connect(self._fit)
        self._page: Page | None = None
        self._license_id: str | None = None
        self.model.status_changed.connect(self._status_changed)
        # A closed dialog makes no requests and keeps no typed code. The background thread completes its order.
        self.finished.connect(self._drop_page)

    def show_upgrade(self) -> None:
        """Shows the dialog at the products."""
        self.go(PurchasePage(self))
        self.show()

    def show_renewal(self) -> None:
        """Shows the dialog at the changes that fit the license, or at the products if none does."""
        status = self.model.latchkey.status
        self.go(PurchasePage(self, need_of(status) if status.license and not status.license.is_trial else None))
        self.show()

    def open_page(self, url: str) -> None:
        """Opens the user's browser. Override it to do otherwise."""
        QDesktopServices.openUrl(QUrl(url))

    def go_home(self) -> None:
        self.go(StatusPage(self) if self.model.latchkey.status.license else ActivationPage(self))

    def go(self, page: Page) -> None:
        held = self.model.latchkey.status.license
        self._license_id = held.id if held else None
        self._drop_page()
        self._page = page
        self.show_progress(False)
        page.setObjectName("content")
        page.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        page.installEventFilter(self)
        self._scroller.setWidget(page)
        self._footer.fill(row(*page.links(), None, spacing=20))
        page.open()
        self._fitting.start(0)

    def show_progress(self, busy: bool) -> None:
        self._progress.setRange(0, 0 if busy else 1)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self._fitting.start(0)
        return False

    def showEvent(self, event: QShowEvent) -> None:
        if not self._page:
            self.go_home()
        self._fit()
        super().showEvent(event)
        self._fitting.start(0)

    def changeEvent(self, event: QEvent) -> None:
        if (
            event.type() == QEvent.Type.ActivationChange
            and self.isActiveWindow()
            and isinstance(self._page, StatusPage)
        ):
            self._page.look_for_renewal()
        super().changeEvent(event)

    def _drop_page(self) -> None:
        old, self._page = self._page, None
        if old:
            self._scroller.takeWidget()
            old.setParent(self)
            old.deleteLater()  # One of its buttons may be what called.

    def _status_changed(self, status: Status) -> None:
        if not self._page:
            return
        other_license = (status.license and status.license.id) != self._license_id
        if other_license and not isinstance(self._page, OfflineDeactivationPage):
            self.go_home()
        else:
            self._page.status_changed(status)

    def _fit(self) -> None:
        """Takes the page's size, as far as the screen has room, and stays on that screen."""
        if not (page := self._page):
            return
        screen = (QGuiApplication.screenAt(self.frameGeometry().center()) or self.screen()).availableGeometry()
        frame = self.frameGeometry().size() - self.size()
        width = min(_WIDE if page.wide else _WIDTH, screen.width() - frame.width())
        content = page.heightForWidth(width) if page.hasHeightForWidth() else page.sizeHint().height()
        wanted = content + self._progress.height() + self._footer.sizeHint().height()
        self.resize(width, min(wanted, screen.height() - frame.height()))
        if self.isVisible():
            place = QRect(self.pos(), self.size() + frame)
            x = max(screen.left(), min(place.x(), screen.right() + 1 - place.width()))
            y = max(screen.top(), min(place.y(), screen.bottom() + 1 - place.height()))
            if (x, y) != (place.x(), place.y()):
                self.move(x, y)
        if wanted > self.height() and not page.notice.isHidden():
            self._scroller.ensureWidgetVisible(page.notice)
