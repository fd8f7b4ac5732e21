"""What is on sale, what a buyer has chosen, and what that costs. Amounts are texts such as ¥99.00."""

from __future__ import annotations

import uuid
from dataclasses import dataclass, field
from typing import Any

from ._wire import Json


@dataclass(frozen=True)
class Way:
    """A way to pay for one product."""

    gateway: str
    method: str
    label: str
    price: str


@dataclass(frozen=True)
class Offer:
    id: str
    name: str
    description: str | None
    label: str | None
    price: str
    price_before: str | None
    """The usual price, during a sale."""
    terms: tuple[str, ...]
    adds: tuple[str, ...]
    """What it adds to a license that exists: term, updates, seats or upgrade."""
    ways: tuple[Way, ...]
    max_quantity: int
    tiers: tuple[str, ...]
    takes_separate_codes: bool
    takes_gift: bool


@dataclass(frozen=True)
class Offers:
    products: tuple[Offer, ...] = ()
    trial_days: int = 0


@dataclass(frozen=True)
class Purchase:
    """What to buy. The server refuses what does not fit the product."""

    offer: Offer
    way: Way | None
    email: str
    quantity: int = 1
    separate_codes: bool = False
    coupon: str | None = None
    ref: str | None = None
    gift_email: str | None = None
    gift_message: str | None = None
    code: str | None = field(default=None, repr=False)
    """For a change to another license than this computer's, which is activated after the payment."""

    @property
    def is_plain(self) -> bool:
        """Whether it is one unit of a new product and no more."""
        return self == Purchase(self.offer, self.way, self.email) and not self.offer.adds

    def _choices(self) -> dict[str, Any]:
        return {
            "productId": self.offer.id,
            "quantity": None if self.quantity == 1 else self.quantity,
            "separateCodes": self.separate_codes or None,
            "coupon": (self.coupon or "").strip() or None,
            "ref": self.ref or None,
            "gift": None
            if self.gift_email is None
            else {"email": self.gift_email.strip(), "message": self.gift_message or None},
        }


@dataclass(frozen=True)
class Line:
    kind: str
    label: str
    amount: str


@dataclass(frozen=True)
class Price:
    """Show it to the buyer, then pass it to `Shop.order`."""

    purchase: Purchase
    total: str
    is_free: bool
    lines: tuple[Line, ...]
    renews_at: str | None
    """What a plan's later periods cost, if that is not the total."""
    notes: tuple[str, ...]
    _expected: dict[str, str] = field(repr=False, compare=False)
    _key: str = field(default_factory=lambda: str(uuid.uuid4()), repr=False)


def display(money: Json) -> str:
    amount, currency = money.text("amount"), money.text("currency")
    return ("-" if amount.startswith("-") else "") + ("¥" if currency == "CNY" else f"{currency} ") + amount.lstrip("-")


def is_zero(money: Json) -> bool:
    return set(money.text("amount")) in ({"0"}, {"0", "."})


def read_price(purchase: Purchase, json: Json) -> Price:
    money = json.child("price")
    lines = tuple(Line(it.text("kind"), it.text("label"), display(it.child("amount"))) for it in json.children("lines"))
    total, later = display(money), display(json.child("renewsAt")) if "renewsAt" in json else None
    expected = {"amount": money.text("amount"), "currency": money.text("currency")}
    return Price(
        purchase, total, is_zero(money), lines, None if later == total else later, json.texts("notes"), expected
    )


def read_offers(json: Json) -> Offers:
    def way(option: Json, price: str) -> Way:
        return Way(option.text("gateway"), option.text("method"), option.text("label"), price)

    def offer(product: Json) -> Offer:
        if "ways" in json:
            own = [it for it in json.children("ways") if it.text("productId") == product.text("id")]
            ways = [way(it.child("option"), it.text("price")) for it in own]
        else:  # A server of the first release takes every method for every product.
            ways = [way(it, product.text("price")) for it in json.children("methods")]
        choices = product.child("choices") if "choices" in product else Json({"maxQuantity": 1})
        return Offer(
            id=product.text("id"),
            name=product.text("name"),
            description=product.optional("description"),
            label=product.optional("label"),
            price=product.text("price"),
            price_before=product.optional("priceBefore"),
            terms=product.texts("terms"),
            adds=product.texts("adds"),
            ways=tuple(ways),
            max_quantity=choices.number("maxQuantity"),
            tiers=choices.texts("tiers"),
            takes_separate_codes=choices.flag("separateCodes"),
            takes_gift=choices.flag("gift"),
        )

    return Offers(tuple(map(offer, json.children("products"))), json.number("trialDays"))
