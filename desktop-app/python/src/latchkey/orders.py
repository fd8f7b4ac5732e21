"""The orders that this computer is waiting for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from ._codes import Code, find_code
from ._core import Core
from ._wire import Json, encode, iso
from .config import web_address
from .offers import Purchase, display, is_zero

_KEPT_FOR = 30 * 86_400


@dataclass(frozen=True)
class Transfer:
    """How to pay by bank transfer."""

    instructions: str
    reference: str
    pay_by: datetime


@dataclass(frozen=True)
class Order:
    number: str
    product_name: str
    price: str
    is_free: bool
    placed_at: datetime
    pay_page: str = field(repr=False)
    qr_text: str = field(repr=False)
    transfer: Transfer | None
    # As it is on disk, with the token that gives access to the code.
    _saved: Json = field(repr=False, compare=False)

    @property
    def is_for_others(self) -> bool:
        """Whether it is a gift or separate codes, which leave this computer's license alone."""
        return self._purpose not in ("OWN", "CHANGE")

    def holds_coupon_of(self, purchase: Purchase) -> bool:
        """If so, call `Shop.pay_another_way`: until it expires, this order holds a use of the coupon."""
        return self._saved.optional("couponUse") == _describe(purchase)

    @property
    def _purpose(self) -> str:
        return self._saved.optional("purpose") or "OWN"

    @property
    def _code(self) -> Code | None:
        return Code(self._saved.text("code")) if "code" in self._saved else None

    @property
    def _token(self) -> str:
        return self._saved.text("accessToken")


def subject_of(purchase: Purchase) -> dict[str, Any]:
    """What this computer must remember of a purchase."""
    for_others = purchase.separate_codes or purchase.gift_email is not None
    return {
        "productName": purchase.offer.name + ("" if purchase.quantity == 1 else f" × {purchase.quantity}"),
        "purpose": "CHANGE" if purchase.offer.adds else "OTHERS" if for_others else "OWN",
        "code": purchase.code and find_code(purchase.code).text,
        "couponUse": _describe(purchase) if purchase._choices()["coupon"] else None,
    }


def _describe(purchase: Purchase) -> str:
    return encode({**purchase._choices(), "key": purchase.code, "email": purchase.email}).decode().lower()


def placed(reply: Json, subject: dict[str, Any], now: float) -> Order:
    money = reply.child("price")
    own = {name: reply.members.get(name) for name in ("orderNo", "accessToken", "payUrl", "shortPayUrl")}
    payment = reply.child("payment") if "payment" in reply else Json({"kind": "none"})
    # Not a coin transfer's address: that needs its amount and its countdown, which the page has.
    if payment.text("kind") == "instructions":
        own["payment"] = {name: payment.text(name)[:4096] for name in ("kind", "text", "reference", "expiresAt")}
    else:
        scanned = payment.optional("qrText") if payment.text("kind") == "scan" else None
        own["payment"] = {"kind": "scan", "qrText": scanned if scanned and len(scanned) <= 1024 else None}
    return _read(Json({**subject, **own, "price": display(money), "free": is_zero(money), "placedAt": iso(now)}))


def _read(json: Json) -> Order:
    # The reply is unsigned, and its parts go into a path, a header and the system's browser.
    json.text("accessToken", "[!-~]{1,512}")
    pay_page, short_page = json.text("payUrl", ".{1,4096}"), json.text("shortPayUrl", ".{1,1024}")
    if not (web_address(pay_page) and web_address(short_page)):
        raise ValueError("Not a web address")
    payment, transfer = json.child("payment"), None
    if payment.text("kind") == "instructions":
        transfer = Transfer(payment.text("text"), payment.text("reference"), payment.time("expiresAt"))
    return Order(
        number=json.text("orderNo", r"[\w-]{1,64}"),
        product_name=json.text("productName"),
        price=json.text("price"),
        is_free=json.flag("free"),
        placed_at=json.time("placedAt"),
        pay_page=pay_page,
        qr_text=payment.optional("qrText") or short_page,
        transfer=transfer,
        _saved=json,
    )


class SavedOrders:
    """Newest first. There are several because a buyer may pay one, see nothing happen yet, and place another."""

    def __init__(self, core: Core, unit: str | None) -> None:
        self._core = core
        # The server adds a pack's credits by itself, so only the order on screen needs watching.
        self._file, self._most = (f"packs-{unit}.bin", 1) if unit else ("orders.bin", 5)

    def all(self) -> list[Order]:
        saved = self._core.store.read_if_intact(self._file)
        orders = map(_read, saved.children("orders") if saved else [])
        return [order for order in orders if self._core.clock() < order.placed_at.timestamp() + _KEPT_FOR]

    def add(self, order: Order) -> Order:
        # Codes for others arrive by mail, so such an order is watched only while it is the newest.
        self._rewrite([order], lambda it: it.is_for_others or it.number == order.number)
        return order

    def remove(self, order: Order) -> None:
        self._rewrite([], lambda it: it.number == order.number)

    def remove_all_like(self, order: Order) -> None:
        """Forgets an order together with the other attempts at the same thing."""
        self._rewrite([], lambda it: (it._purpose, it._code) == (order._purpose, order._code))

    def _rewrite(self, first: list[Order], dropped: Callable[[Order], bool]) -> None:
        with self._core.store.exclusively():
            orders = first + [order for order in self.all() if not dropped(order)]
            self._core.store.write(self._file, {"orders": [order._saved.members for order in orders[: self._most]]})
