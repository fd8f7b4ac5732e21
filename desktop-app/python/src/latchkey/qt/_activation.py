"""Taking a code: activating it, or redeeming it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QPushButton

from .. import LatchkeyError, Status
from ..offers import Offers
from ._devices import DevicesPage
from ._needs import BY_CODE, Need
from ._offline import OfflineDeactivationPage, OfflinePage
from ._page import Page
from ._purchase import PurchasePage
from ._sign_in import ask_to_sign_in
from ._widgets import CodeField, column, growing, row, rule

if TYPE_CHECKING:
    from .dialog import LicenseDialog


class ActivationPage(Page):
    def open(self) -> None:
        dialog = self.dialog
        self._code = CodeField(self._activate)
        self._trial = self.button("TRIAL", lambda: self.request(self.latchkey.start_trial))
        self._trial.hide()
        lost = self.button("LOST_CODE", lambda: dialog.open_page(self.latchkey.config.page("recover")), "link")
        buy = self.button("BUY", lambda: dialog.go(PurchasePage(dialog)))
        self.step(
            [
                self.label("ACTIVATE_HEADING", "heading"),
                self.label("ACTIVATE_INTRO", "muted"),
                self.labelled("CODE", self._code),
            ],
            column(
                row(self.button("ACTIVATE", self._activate, "main"), None, lost),
                rule(),
                row(growing(self.label("NO_CODE_YET")), self._trial, buy),
                spacing=18,
            ),
            self._code,
        )
        self._code.textEdited.connect(lambda: self.notice.fill())
        self.say_problem(self.latchkey.status.problem)
        if not self.latchkey.status.license:
            self.quietly(self.latchkey.shop.offers, self._offer_trial)
            self.quietly(self.latchkey.offline.last_deactivation, self._offer_last_deactivation)

    def links(self) -> list[QPushButton]:
        dialog = self.dialog
        return [
            *(super().links() if self.latchkey.status.license else []),
            self.button("ACTIVATE_OFFLINE", lambda: dialog.go(OfflinePage(dialog, self._code.text())), "link"),
            self.button("REDEEM_HEADING", lambda: dialog.go(RedeemPage(dialog, self._code.text())), "link"),
        ]

    def _offer_trial(self, offers: Offers) -> None:
        self._trial.setText(self.text("TRY_FOR_DAYS", offers.trial_days))
        self._trial.setVisible(offers.trial_days > 0)

    def _offer_last_deactivation(self, ticket: object) -> None:
        if ticket:
            link = self.button(
                "LAST_DEACTIVATION", lambda: self.dialog.go(OfflineDeactivationPage(self.dialog)), "link"
            )
            self.actions_slot.add(row(link, None))

    def _activate(self) -> None:
        entered = self._code.text()
        self.request(
            lambda: self.latchkey.activate(entered),
            lambda _: self.dialog.go_home(),
            lambda problem: self._offer_way_out(problem, entered),
        )

    def _offer_way_out(self, problem: LatchkeyError, entered: str) -> None:
        dialog = self.dialog
        if problem.code == "seats_exhausted":
            self.offer("FREE_A_SEAT", lambda: dialog.go(DevicesPage(dialog, entered)))
        elif problem.code == "code_to_redeem":
            self.say(self.text("TO_REDEEM"), "caution")
            self.offer("REDEEM", lambda: dialog.go(RedeemPage(dialog, entered, at_once=True)))
        elif problem.is_network_failure and problem.code != "proxy_refused":
            self.offer("ACTIVATE_OFFLINE", lambda: dialog.go(OfflinePage(dialog, entered)))
        if need := BY_CODE.get(problem.code):
            self.quietly(
                lambda: self.latchkey.shop.changes(entered), lambda found: self._offer_change(found, need, entered)
            )

    def _offer_change(self, changes: Offers, need: Need, entered: str) -> None:
        if need.among(changes) and self._code.text() == entered and not self.busy:
            self.offer(need.action, lambda: self.dialog.go(PurchasePage(self.dialog, need, entered)))

    def status_changed(self, status: Status) -> None:
        if self.notice.isHidden():
            self.say_problem(status.problem)


class RedeemPage(Page):
    def __init__(self, dialog: LicenseDialog, entered: str, at_once: bool = False) -> None:
        super().__init__(dialog)
        self._entered = entered
        self._at_once = at_once

    def open(self) -> None:
        self._code = CodeField(self._redeem, self._entered)
        self.step(
            [
                self.label("REDEEM_HEADING", "heading"),
                self.label("REDEEM_INTRO", "muted"),
                self.labelled("RESELLERS_CODE", self._code),
            ],
            row(self.button("REDEEM", self._redeem, "main"), None),
            self._code,
        )
        if self._at_once:
            self._redeem()

    def _redeem(self) -> None:
        entered = self._entered = self._code.text()
        self.request(lambda: self.latchkey.shop.redeem(entered), self.say, self._refused)

    def _refused(self, problem: LatchkeyError) -> None:
        if problem.code == "address_unproven":
            self._at_once = True
            self.offer("SIGN_IN", lambda: ask_to_sign_in(self, "", self.open))
