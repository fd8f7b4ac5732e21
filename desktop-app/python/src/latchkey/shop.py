"""Buying inside the app."""

from __future__ import annotations

import enum
import uuid
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from . import _sessions
from ._codes import Code, find_code
from ._core import Core
from ._transport import Reply
from ._wire import Json, printable
from .account import reported
from .errors import LatchkeyError, tolerating
from .offers import Line, Offer, Offers, Price, Purchase, Way, read_offers, read_price
from .orders import Order, SavedOrders, Transfer, placed, subject_of

__all__ = ["Line", "Offer", "Offers", "Order", "Payment", "Price", "Purchase", "Shop", "Transfer", "Way"]

T = TypeVar("T")

_IN_SERVERS_WORDS = (
    "email_invalid",
    "coupon_refused",
    "address_unproven",
    "below_minimum",
    "change_not_applicable",
    "code_used",
)
_CAUSES = {
    "price_changed": "PRICE_CHANGED",
    "order_not_payable": "ORDER_NOT_PAYABLE",
    # No such route. What a route cannot find has a code of its own.
    "not_found": "SERVER_TOO_OLD",
    "method_not_allowed": "SERVER_TOO_OLD",
}


class Payment(enum.Enum):
    NONE = "none"
    PENDING = "pending"
    EXPIRED = "expired"
    """The time to pay is over. A payment that still arrives is honoured."""
    ACTIVATED = "activated"
    CREDITED = "credited"
    CODE_MAILED = "code_mailed"
    DELIVERED = "delivered"
    """A gift or separate codes were paid. See `Shop.codes`."""


class Shop:
    """Orders are kept on disk, and the background thread completes a paid one, also after a restart."""

    def __init__(self, core: Core, unit: str | None = None) -> None:
        self._core = core
        self._unit = unit
        self._orders = SavedOrders(core, unit)

    def offers(self) -> Offers:
        query = f"?unit={self._unit}" if self._unit else ""
        with self._core.transport.ask(f"apps/{self._core.config.app}/offers{query}") as reply:
            return read_offers(_accepted(reply))

    def changes(self, code: str | None = None) -> Offers:
        """The renewals, upgrades and seats for this computer's license or another code, the most fitting first."""
        self._core.change_unless_busy()
        path, body = f"apps/{self._core.config.app}/changes", {"key": self._key(code)}
        with tolerating("server_too_old"), self._core.transport.ask(path, body) as reply:
            return read_offers(_accepted(reply))
        return Offers()

    def price(self, purchase: Purchase) -> Price:
        """It reserves nothing, and the purchase's email address may still be empty."""
        return self._as_buyer("prices", purchase, {}, None, lambda json: read_price(purchase, json))

    def order(self, what: Price | Purchase) -> Order:
        """Orders at this price, or at whatever a purchase costs now. The same `Price` gives the same order."""
        # A server of the first release would ignore a quantity or a coupon, but it refuses to price them.
        if isinstance(what, Purchase) and not what.is_plain:
            what = self.price(what)
        extra: dict[str, Any] = {}
        if isinstance(what, Price):
            purchase, key = what.purchase, what._key
            extra = {"expectedPrice": what._expected, **({"gateway": None, "method": None} if what.is_free else {})}
        else:
            purchase, key = what, str(uuid.uuid4())
        if not purchase.email.strip():
            raise LatchkeyError("EMAIL_INVALID")
        self._core.store.require_writable()
        subject = subject_of(purchase)
        return self._orders.add(
            self._as_buyer("orders", purchase, extra, key, lambda json: placed(json, subject, self._core.clock()))
        )

    def pay_another_way(self, order: Order, way: Way) -> Order:
        """Keeps an unpaid order and its lines."""
        body = {"gateway": way.gateway, "method": way.method}
        with self._core.transport.ask(f"orders/{order.number}/payment", body, token=order._token) as reply:
            return self._orders.add(placed(_accepted(reply), order._saved.members, self._core.clock()))

    def pending_order(self) -> Order | None:
        """The newest order that is not known to be paid."""
        with suppress(LatchkeyError):
            return next(iter(self._orders.all()), None)
        return None

    def check_payment(self) -> Payment:
        """Asks whether an order is paid, and completes it if so. Call it every few seconds at most."""
        payment, settled = self._follow()
        if settled:
            self._orders.remove(settled)
        return payment

    def codes(self, order: Order) -> tuple[str, ...]:
        """All of a paid order's codes. A gift's go only to its recipient."""
        with self._core.transport.ask(f"orders/{order.number}", token=order._token) as reply:
            json = _accepted(reply)
            return json.texts("licenseKeys") or tuple(filter(None, [json.optional("licenseKey")]))

    def redeem(self, pasted: str) -> str:
        """Redeems or claims a reseller's code, and returns the server's sentence about it. Safe to repeat."""
        code = find_code(pasted)
        try:
            kind, message, new_code = self._redeem(code, None)
        except LatchkeyError as first:
            # The server takes a license only with a change, and knows a repeated change only with its license.
            if first.cause not in ("CHANGE_NOT_APPLICABLE", "CODE_USED"):
                raise
            try:
                kind, message, new_code = self._redeem(code, self._key(None))
            except LatchkeyError as second:
                raise (first if first.cause == "CODE_USED" and not second.is_outage else second) from None
        with self._core.change():
            if kind == "change":
                self._core.licensing.refresh()
            elif kind == "plan" and new_code:
                self._core.licensing.activate(find_code(new_code))
        return printable(message)

    def _redeem(self, code: Code, held: str | None) -> tuple[str, str, str | None]:
        def ask(token: str) -> tuple[str, str, str | None]:
            with self._core.transport.ask("redeem", {"key": code.text, "license": held}, token=token) as reply:
                if reply.body.optional("code") == "license_revoked":
                    raise LatchkeyError("NOT_REDEEMABLE")
                json = _accepted(reply)
                return json.text("kind"), json.text("message"), json.optional("licenseKey")

        return reported(self._core).with_token(None, ask)

    def _follow(self) -> tuple[Payment, Order | None]:
        """Activates a paid order. One with nothing to activate is returned, for a caller who can tell the buyer."""
        found = []
        for order in self._orders.all():
            with self._core.transport.ask(f"orders/{order.number}", token=order._token) as reply:
                payment, code = self._progress(order, reply)
            if payment is Payment.ACTIVATED:
                self._collect(order, code)
                return payment, None
            found.append((payment, None if payment in (Payment.PENDING, Payment.EXPIRED) else order))
        return next((it for it in found if it[1]), found[0] if found else (Payment.NONE, None))

    def _progress(self, order: Order, reply: Reply) -> tuple[Payment, Code | None]:
        # One order that the server no longer knows must not hide the others.
        status = reply.body.text("status") if reply.ok else "expired"
        if status != "paid":
            return Payment.PENDING if status == "pending" else Payment.EXPIRED, None
        if order.is_for_others:
            return Payment.DELIVERED, None
        if order._purpose == "CHANGE":
            return Payment.ACTIVATED, order._code
        if "licenseKey" in reply.body:
            return Payment.ACTIVATED, find_code(reply.body.text("licenseKey"))
        if self._unit:
            return Payment.CREDITED, None
        # The code follows the payment by a moment.
        return Payment.CODE_MAILED if reply.body.flag("codeMailed") else Payment.PENDING, None

    def _collect(self, order: Order, code: Code | None) -> None:
        """Keeps the order for another try unless the server has decided on its code."""
        with self._core.change():
            try:
                if code:
                    self._core.licensing.activate(code)
                else:
                    self._core.licensing.refresh()
            except LatchkeyError as error:
                if not error.is_transient:
                    self._orders.remove(order)
                raise
            self._orders.remove_all_like(order)

    def _key(self, pasted: str | None) -> str:
        return (self._core.local.code() if pasted is None else find_code(pasted)).text

    def _as_buyer(
        self, path: str, purchase: Purchase, extra: dict[str, Any], key: str | None, read: Callable[[Json], T]
    ) -> T:
        if len(purchase.email) > 254:
            raise LatchkeyError("EMAIL_INVALID")
        sessions, way = reported(self._core), purchase.way
        body = {
            **purchase._choices(),
            "email": purchase.email.strip() or None,
            "key": self._key(purchase.code) if purchase.offer.adds or purchase.code else None,
            **({"gateway": way.gateway, "method": way.method} if way else {}),
            **extra,
        }

        def ask(buyer: _sessions.Session | None) -> T:
            account_id, token = (buyer.account_id, buyer.token) if buyer else (None, None)
            with self._core.transport.ask(path, {**body, "accountId": account_id}, token=token, key=key) as reply:
                return read(_accepted(reply))

        # A pack needs an account. A plan that is bought for one renews the code that it has.
        return sessions.with_account(ask) if self._unit else sessions.with_account_if_any(ask)


def _accepted(reply: Reply) -> Json:
    reason = "" if reply.ok else reply.body.text("code")
    if reason in _IN_SERVERS_WORDS:
        raise reply.refusal(reason.upper())
    if reason in _CAUSES:
        raise LatchkeyError(_CAUSES[reason])
    return _sessions.accepted(reply)
