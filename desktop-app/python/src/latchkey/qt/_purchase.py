"""Choosing, agreeing to the price, and paying. It goes on with an order that is still open."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from .. import LatchkeyError, State
from ..shop import Offers, Order, Payment, Price, Purchase
from ._needs import SEATS, Need
from ._order_form import OrderForm
from ._page import Page
from ._sign_in import ask_to_sign_in
from ._widgets import card, column, fixed_field, growing, label, labelled, qr_code, row, rule

if TYPE_CHECKING:
    from .dialog import LicenseDialog

_INTERVAL, _TRANSFER_INTERVAL = 2, 60


class PurchasePage(Page):
    def __init__(self, dialog: LicenseDialog, need: Need | None = None, code: str | None = None) -> None:
        """With a need, it sells the changes that meet it, or new products if there is none."""
        super().__init__(dialog)
        self._shop = self.latchkey.shop
        self._need, self._code = need, code
        self._form: OrderForm | None = None
        # It stays watched behind the form: the buyer may yet pay it, and must not be sold the same again.
        self._order: Order | None = None
        self._showing_payment = self._resuming = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._check_payment)

    def open(self) -> None:
        self._step(self._heading)
        self.quietly(self._shop.pending_order, self._resume)

    def step(self, body: list[QWidget], actions: QWidget | None = None, focus: QWidget | None = None) -> None:
        # The form is only hidden, so that a refusal returns to everything that was typed.
        if self._form:
            self._form.hide()
        self._showing_payment = False
        super().step(body, actions, focus)

    @property
    def _heading(self) -> str:
        return self._need.heading if self._need else "BUY"

    def _step(self, heading: str, *body: QWidget, actions: QWidget | None = None, focus: QWidget | None = None) -> None:
        self.step([self.label(heading, "heading"), *body], actions, focus)

    def _resume(self, order: Order | None) -> None:
        self._resuming = order is not None
        if order:
            self._show_payment(order)
        else:
            self._choose()

    def _choose(self) -> None:
        instead = row(self.button("BUY_NEW", self._sell_new, "link"), None) if self._need and self._form else None
        self._step(self._heading, actions=instead)
        if self._form:
            self._form.show()
            self._form.email.setFocus()
        else:
            ask = (lambda: self._shop.changes(self._code)) if self._need else self._shop.offers
            self.request(ask, self._show_offers, lambda _: self.offer("TRY_AGAIN", self._choose))

    def _sell_new(self) -> None:
        if self.busy:
            return
        if self._form:
            self._form.hide()
            self._form.deleteLater()
        self._need = self._code = self._form = None
        self._choose()

    def _show_offers(self, offers: Offers) -> None:
        products = self._need.among(offers) if self._need else [offer for offer in offers.products if offer.ways]
        if products:
            self._form = OrderForm(self, products, self._need is not None, self._submit)
            self.box.insertWidget(1, self._form)
            self._choose()
            if self._need == SEATS:
                self._form.show_options()
        elif self._need:
            self._sell_new()
        else:
            config = self.latchkey.config
            self.say(self.text("NOTHING_ON_SALE"), "caution")
            self.offer("OPEN_SHOP", lambda: self.dialog.open_page(config.shop or config.server))

    def _submit(self) -> None:
        purchase = self._form.purchase(self._code) if self._form else None
        if not purchase or not (way := purchase.way):
            return
        if (order := self._order) and order.holds_coupon_of(purchase):
            self.request(
                lambda: self._shop.pay_another_way(order, way),
                self._show_payment,
                lambda it: self._refused(it, purchase),
            )
        else:
            self.request(lambda: self._shop.price(purchase), self._priced, lambda it: self._unpriced(it, purchase))

    def _unpriced(self, problem: LatchkeyError, purchase: Purchase) -> None:
        if problem.code == "server_too_old" and purchase.is_plain:
            self._place(purchase, purchase)
        else:
            self._refused(problem, purchase)

    def _priced(self, price: Price) -> None:
        purchase = price.purchase
        notes = [*([self.text("RENEWS_AT", price.renews_at)] if price.renews_at else []), *price.notes]
        if purchase.is_plain and purchase.way and price.total == purchase.way.price and not notes:
            self._place(price, purchase)
            return
        lines = [row(growing(label(line.label)), label(line.amount, wrap=False)) for line in price.lines]
        total = row(growing(self.label("TOTAL", "strong")), label(price.total, "strong", wrap=False))
        confirm = self.button(
            "ORDER_FREE" if price.is_free else "CONTINUE", lambda: self._place(price, purchase), "main"
        )
        actions = row(confirm, self.button("EDIT_ORDER", self._choose), None)
        self._step(
            "REVIEW_HEADING",
            card(column(*lines, rule(), total, spacing=9)),
            *map(label, notes),
            actions=actions,
            focus=confirm,
        )

    def _place(self, what: Price | Purchase, purchase: Purchase) -> None:
        def failed(problem: LatchkeyError) -> None:
            self._refused(problem, purchase)
            # Only the same request is sure not to order twice.
            if problem.is_transient and self._form and not self._form.isHidden():
                self.offer("TRY_AGAIN", lambda: self._place(what, purchase))

        self.request(lambda: self._shop.order(what), self._show_payment, failed)

    def _refused(self, problem: LatchkeyError, purchase: Purchase) -> None:
        if problem.is_transient or not self._form:
            return
        self._choose()
        self.say_problem(problem)
        if problem.code == "coupon_refused":
            self._form.coupon.setFocus()
        elif problem.code == "order_not_payable":
            self._order = None
        elif problem.code == "address_unproven":
            self.offer("SIGN_IN", lambda: ask_to_sign_in(self, purchase.email, self._submit_again))

    def _submit_again(self) -> None:
        self._choose()
        self._submit()

    def _show_payment(self, order: Order) -> None:
        self._order = order
        transfer = order.transfer
        if order.is_free:
            self._step("COMPLETING")
        else:
            what = column(label(order.product_name, "strong"), label(order.price, "heading"), spacing=2)
            browser = self.button(
                "OPEN_ORDER" if transfer else "PAY_IN_BROWSER", lambda: self.dialog.open_page(order.pay_page), "main"
            )
            again = self.button("CHOOSE_AGAIN", self._choose, "link")
            key = "WAITING_FOR_TRANSFER" if transfer else "WAITING_FOR_CODES" if order.is_for_others else "WAITING"
            waiting = label(self.text(key, order.number), "muted")
            if transfer:
                details = labelled(
                    self.text("TRANSFER_TO", self.date(transfer.pay_by)), _copyable(transfer.instructions)
                )
                reference = self.labelled("TRANSFER_REFERENCE", fixed_field(transfer.reference, "code"))
                self._step(
                    "TRANSFER_HEADING", what, details, reference, row(browser, None, again), waiting, focus=browser
                )
            else:
                beside = growing(column(what, self.label("PAY_HOW"), row(browser, None), row(again, None), None))
                picture = qr_code(order.qr_text, 200, self.text("PAY_QR"))
                self._step("PAY_HEADING", row(picture, beside, spacing=20), waiting, focus=browser)
        self._showing_payment = True
        self._timer.start(0)

    def _check_payment(self) -> None:
        if self._order:
            self.dialog.model.run(self._shop.check_payment, self._checked, self._check_failed, self)

    def _wait(self, longer: float = 0) -> None:
        if self._order:
            self._timer.start(int(1000 * (longer + (_TRANSFER_INTERVAL if self._order.transfer else _INTERVAL))))

    def _check_failed(self, problem: LatchkeyError) -> None:
        if not problem.is_transient:
            # It is paid but gives this computer nothing, and the QR code must not invite a second payment.
            self._conclude()
        if self._showing_payment or not problem.is_transient:
            self.say_problem(problem)
        if self._showing_payment and problem.code == "proxy_refused":
            self.ask_for_proxy(self._check_payment)
        else:
            self._wait(problem.retry_after)

    def _checked(self, payment: Payment) -> None:
        order, resuming, self._resuming = self._order, self._resuming, False
        if not order:
            return
        if payment is Payment.EXPIRED and resuming:
            # One abandoned long ago must not stand in the way. The background thread still watches it.
            self._order = None
            self._choose()
        elif payment in (Payment.PENDING, Payment.EXPIRED):
            if self._showing_payment and payment is Payment.EXPIRED:
                self.say(self.text("ORDER_EXPIRED"), "caution")
            elif self._showing_payment:
                self.notice.fill()
            self._wait()
        elif payment in (Payment.CODE_MAILED, Payment.DELIVERED):
            self._conclude()
            self.say(self.text("CODE_MAILED" if payment is Payment.CODE_MAILED else "CODES_MAILED"))
            self.quietly(lambda: self._shop.codes(order), self._show_codes)
        elif self.latchkey.status.state is State.ACTIVE:
            self.dialog.go_home()
        else:
            self._conclude()
            self.say_problem(self.latchkey.status.problem)

    def _conclude(self) -> None:
        self._step("COMPLETED" if self._order and self._order.is_free else "PAID")
        self._order = None

    def _show_codes(self, codes: tuple[str, ...]) -> None:
        if codes:
            self.actions_slot.fill(labelled(self.text("YOUR_CODES", len(codes)), _copyable("\n".join(codes))))


def _copyable(text: str) -> QPlainTextEdit:
    widget = QPlainTextEdit(text)
    widget.setReadOnly(True)
    widget.setTabChangesFocus(True)
    widget.setFixedHeight(110)
    return widget
