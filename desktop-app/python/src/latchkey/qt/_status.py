"""The license or trial that this computer holds."""

from __future__ import annotations

from PySide6.QtWidgets import QFormLayout, QPushButton, QWidget

from .. import LatchkeyError, License, State, Status
from ..offers import Offers
from ..status import end_of
from ._activation import ActivationPage
from ._devices import DevicesPage
from ._needs import ANY, TERM, UPDATES, need_of
from ._offline import OfflineDeactivationPage, OfflinePage
from ._page import Page
from ._purchase import PurchasePage
from ._widgets import label, row


class StatusPage(Page):
    def open(self) -> None:
        dialog = self.dialog
        self._changes = Offers()
        self._shown = self.latchkey.status
        self._looking = False
        self._buy = self.button("BUY", dialog.show_renewal, "main")
        self._buy.setObjectName("RENEW")
        self._deactivate = self.button("ASK_DEACTIVATE", self._ask_to_deactivate, "danger")
        refresh = self.button(
            "REFRESH", lambda: self.request(self.latchkey.refresh, self._refreshed, self._refresh_failed)
        )
        self.step([], row(self._buy, refresh, None, self._deactivate), refresh)
        self._show()
        self.say_problem(self._shown.problem)
        self._find_changes()

    def links(self) -> list[QPushButton]:
        dialog, paid = self.dialog, self._holds_code()
        links = [self.button("OTHER_CODE" if paid else "ENTER_CODE", lambda: dialog.go(ActivationPage(dialog)), "link")]
        if paid:
            links.append(self.button("MANAGE_DEVICES", lambda: dialog.go(DevicesPage(dialog)), "link"))
            links.append(self.button("DEACTIVATE_OFFLINE", lambda: dialog.go(OfflineDeactivationPage(dialog)), "link"))
        return links

    def status_changed(self, status: Status) -> None:
        before, self._shown = self._shown, status
        self._show()
        # A heartbeat is a new status too, and must not take a question off the screen.
        if status.problem != before.problem:
            self.say_problem(status.problem)
        if need_of(status) != need_of(before):
            self._find_changes()

    def look_for_renewal(self) -> None:
        """The buyer may be back from paying in the portal."""

        def finish(_: object) -> None:
            self._looking = False

        if not self._looking and self._holds_code() and need_of(self._shown) != ANY:
            self._looking = True
            self.dialog.model.run(self.latchkey.refresh, finish, finish, self)

    def _holds_code(self) -> bool:
        held = self.latchkey.status.license
        return held is not None and not held.is_trial

    def _find_changes(self) -> None:
        def found(changes: Offers) -> None:
            self._changes = changes
            self._show()

        if self._holds_code():
            self.quietly(self.latchkey.shop.changes, found)

    def _show(self) -> None:
        status, held = self._shown, self._shown.license
        if not held:
            return
        state = "TRIAL_ENDED" if held.is_trial and status.state is State.EXPIRED else status.state.name
        tone = "good" if status.state is State.ACTIVE else "caution" if status.is_pro else "problem"
        name = held.product_name(self.latchkey.language)
        heading = row(label(name, "heading", wrap=len(name) > 20), label(self.text(state), "badge", False, tone), None)
        self.body.fill(heading, self._details(held, status))
        if ANY.among(self._changes):
            self.body.add(
                row(self.button("CHANGE_LINK", lambda: self.dialog.go(PurchasePage(self.dialog, ANY)), "link"), None)
            )
        need = need_of(status)
        on_sale = need != ANY and bool(need.among(self._changes))
        # Only then is a new license worth offering when no change is on sale.
        urgent = need == UPDATES or (need == TERM and not status.term_ends_soon)
        self._buy.setText(self.text(need.action if on_sale or need == TERM else "BUY"))
        self._buy.setVisible(held.is_trial or urgent or on_sale)
        self._deactivate.setVisible(not held.is_trial)

    def _details(self, held: License, status: Status) -> QWidget:
        end = held.works_offline_until
        facts: dict[str, str | None]
        if held.is_trial:
            facts = {
                "TIME_LEFT": self.text("DAYS", status.trial_days_left),
                "TRIAL_END": self.date(end) if end else None,
            }
        else:
            seats = "FLOATING_SEATS" if held.is_floating else "ONE_SEAT" if held.seats == 1 else "SEVERAL_SEATS"
            must_check_in = end and not held.is_floating and end.timestamp() < end_of(held.valid_through)
            facts = {
                "CODE": held.masked_code and held.masked_code.replace("*", "•"),
                "TERM": self.text("THROUGH", self.date(held.valid_through))
                if held.valid_through
                else self.text("PERPETUAL"),
                "UPDATES": self.text("THROUGH", self.date(held.updates_through)) if held.updates_through else None,
                "SEATS": self.text(seats, held.seats),
                "CONFIRMED": self.date(held.confirmed_at),
                "CHECK_IN_BY": self.date(end) if end and must_check_in else None,
            }
        table = QWidget()
        form = QFormLayout(table)
        form.setContentsMargins(0, 0, 0, 0)
        form.setHorizontalSpacing(24)
        form.setVerticalSpacing(9)
        for key, value in facts.items():
            if value:
                form.addRow(label(self.text(key), "muted", wrap=False), label(value, wrap=False))
        return table

    def _refreshed(self, status: Status) -> None:
        if status.problem:
            self.say_problem(status.problem)
        else:
            self.say(self.text("UP_TO_DATE"))

    def _refresh_failed(self, problem: LatchkeyError) -> None:
        held = self._shown.license
        if problem.is_network_failure and not self._shown.is_pro and held and not (held.is_trial or held.is_floating):
            self.offer("ACTIVATE_OFFLINE", lambda: self.dialog.go(OfflinePage(self.dialog)))

    def _ask_to_deactivate(self) -> None:
        self.confirm(
            self.text("DEACTIVATE_WARNING"), "DEACTIVATE", "KEEP", lambda: self.request(self.latchkey.deactivate)
        )
