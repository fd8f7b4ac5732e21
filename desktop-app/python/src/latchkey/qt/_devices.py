"""The computers that use a license."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from ..devices import Device, SeatList
from ._page import Page
from ._widgets import card, column, growing, label, row

if TYPE_CHECKING:
    from .dialog import LicenseDialog

# A site license can have a thousand seats. Those unused for longest are the ones worth freeing.
_MAX_ROWS = 200


class DevicesPage(Page):
    def __init__(self, dialog: LicenseDialog, code: str | None = None) -> None:
        """With a code that found no seat, freeing one also activates this computer."""
        super().__init__(dialog)
        self._code = code

    def open(self) -> None:
        self._show_heading()
        self._load()

    def _load(self) -> None:
        self.request(lambda: self.latchkey.devices(self._code), self._show)

    def _show_heading(self) -> None:
        reload = self.button("RELOAD", self._load)
        self.step([row(growing(self.label("DEVICES_HEADING", "heading")), reload)], focus=reload)

    def _show(self, seats: SeatList) -> None:
        if seats.owner_frees_seats:
            allowance = self.text("OWNER_FREES")
        elif seats.next_release_at:
            allowance = self.text("NEXT_RELEASE", self.date(seats.next_release_at))
        else:
            allowance = self.text("RELEASES_LEFT", seats.releases_left)
        may_free = seats.releases_left > 0 and not seats.owner_frees_seats
        devices = sorted(seats.devices, key=lambda it: (not it.is_current, it.last_seen_at))[:_MAX_ROWS]
        self._show_heading()
        self.body.add(
            label(self.text("SEATS_IN_USE", len(seats.devices), seats.seats), "muted"),
            column(*(self._row(device, may_free) for device in devices), spacing=8),
            label(allowance, "muted"),
        )

    def _row(self, device: Device, may_free: bool) -> QWidget:
        name = device.name or self.text("UNNAMED")
        about = column(
            label(name, "strong"), label(self.text("LAST_SEEN", self.date(device.last_seen_at)), "small"), spacing=2
        )
        if device.is_current:
            return card(row(growing(about), label(self.text("THIS_COMPUTER"), "badge", False, "good")))
        yes = "FREE" if self._code is None else "FREE_AND_ACTIVATE"
        free = self.button(
            "ASK_FREE", lambda: self.confirm(self.text("FREE_WARNING", name), yes, "CANCEL", lambda: self._free(device))
        )
        free.setAccessibleName(self.text("FREE_SEAT_OF", name))
        free.setEnabled(may_free)
        return card(row(growing(about), free))

    def _free(self, device: Device) -> None:
        self.request(lambda: self.latchkey.free_seat(device.seat_id, self._code), self._freed)

    def _freed(self, seats: SeatList) -> None:
        self._show(seats)
        if code := self._code:
            self.request(lambda: self.latchkey.activate(code), lambda _: self.dialog.go_home())
        else:
            self.say(self.text("FREED"))
