"""Activating and deactivating without a network."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QFileDialog, QWidget

from ..offline import Ticket
from ._page import Page
from ._widgets import CodeField, column, fixed_field, growing, qr_code, row

if TYPE_CHECKING:
    from .dialog import LicenseDialog


class _TicketPage(Page):
    def show_ticket(self, ticket: Ticket, heading: str, title: str, *more: QWidget) -> None:
        """In the three forms in which it can be carried."""

        def copy() -> None:
            QGuiApplication.clipboard().setText(ticket.text)
            self.say(self.text("COPIED"))

        def save() -> None:
            file, _ = QFileDialog.getSaveFileName(
                self.dialog.parentWidget(), "", f"{self.latchkey.config.app}-request.txt"
            )
            if file:
                self.request(
                    lambda: ticket.save(file, self.latchkey.language), lambda _: self.say(self.text("SAVED", file))
                )

        self.wide = True
        first = self.button("SAVE_FILE", save)
        carry = column(
            self.label(title, "strong"),
            self.labelled("CARRY_REQUEST", fixed_field(ticket.page)),
            row(first, self.button("COPY", copy), None),
            spacing=8,
        )
        beside = growing(column(carry, *more, None, spacing=20))
        picture = qr_code(ticket.link, 300, self.text("REQUEST_QR"))
        self.step([self.label(heading, "heading"), row(picture, beside, spacing=20)], focus=first)


class OfflinePage(_TicketPage):
    def __init__(self, dialog: LicenseDialog, entered: str = "") -> None:
        super().__init__(dialog)
        self._entered = entered
        self.setAcceptDrops(True)

    def open(self) -> None:
        self._ask_for_code()
        # A new request would void the pending one, so a typed code never replaces it unasked.
        self.quietly(self.latchkey.offline.pending_activation, self._show_request)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self._import(next((url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()), ""))

    def _ask_for_code(self) -> None:
        def make_request() -> None:
            entered = code.text()
            self.request(lambda: self.latchkey.offline.request_activation(entered), self._show_request)

        self.wide = False
        code = CodeField(make_request, self._entered)
        self.step(
            [
                self.label("ACTIVATE_OFFLINE", "heading"),
                self.label("OFFLINE_INTRO", "muted"),
                self.labelled("CODE", code),
            ],
            row(self.button("MAKE_REQUEST", make_request, "main"), None),
            code,
        )

    def _show_request(self, ticket: Ticket | None) -> None:
        if ticket:
            choose = row(self.button("IMPORT", self._choose_file, "main"), None)
            bring_back = column(self.label("STEP_IMPORT", "strong"), self.label("BRING_BACK"), choose, spacing=8)
            start_over = row(self.button("OTHER_CODE", self._ask_for_code, "link"), None)
            self.show_ticket(ticket, "ACTIVATE_OFFLINE", "STEP_SUBMIT", bring_back, start_over)

    def _choose_file(self) -> None:
        kinds = f"{self.text('LICENSE_FILES')} (*.lic);;{self.text('ALL_FILES')} (*)"
        # Not the dialog's child, whose colours it would half inherit.
        self._import(QFileDialog.getOpenFileName(self.dialog.parentWidget(), "", "", kinds)[0])

    def _import(self, file: str) -> None:
        if file:
            self.request(lambda: self.latchkey.offline.import_license(file), lambda _: self.dialog.go_home())


class OfflineDeactivationPage(_TicketPage):
    def open(self) -> None:
        heading = self.label("DEACTIVATE_OFFLINE", "heading")
        if self.latchkey.status.license:
            keep = self.button("KEEP", self.dialog.go_home)
            confirm = self.button(
                "DEACTIVATE", lambda: self.request(self.latchkey.offline.deactivate, self._show), "danger"
            )
            self.step([heading, self.label("OFFLINE_DEACTIVATE_WARNING")], row(None, keep, confirm), keep)
        else:
            self.step([heading])
            self.quietly(self.latchkey.offline.last_deactivation, self._show)

    def _show(self, ticket: Ticket | None) -> None:
        if ticket:
            self.show_ticket(ticket, "DEACTIVATE_OFFLINE", "STEP_FREE", self.label("SHOWN_AGAIN", "muted"))
