"""The choice of a product and a way to pay, and the buyer's address."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QButtonGroup, QCheckBox, QGridLayout, QRadioButton, QVBoxLayout, QWidget

from ..offers import Offer, Purchase
from ._page import Page, Slot
from ._widgets import card, column, field, growing, label, literal, restyle, row


class OrderForm(QWidget):
    """Every offer has a way to pay."""

    def __init__(self, page: Page, offers: Sequence[Offer], is_change: bool, submit: Callable[[], None]) -> None:
        super().__init__()
        self._page = page
        self._offers = offers
        self._products, self._ways = QButtonGroup(self), QButtonGroup(self)
        self._cards = [self._card(index, offer) for index, offer in enumerate(offers)]
        self._ways_slot = Slot()
        self.email, self.coupon, self.quantity = field(254, submit), field(64, submit), field(9, submit, "1")
        self._recipient, self._message = field(254, submit), field(300, submit)
        self.email.setPlaceholderText("name@example.com")
        self._separate, self._gift = QCheckBox(page.text("SEPARATE_CODES")), QCheckBox(page.text("GIFT"))
        self._quantity_group = page.labelled("QUANTITY", self.quantity)
        self._quantity_group.setFixedWidth(90)
        self._tiers = label("", "small")
        self._boxes = row(self._separate, self._gift, None, spacing=20)
        self._gift_fields = row(
            growing(page.labelled("GIFT_EMAIL", self._recipient)), growing(page.labelled("GIFT_MESSAGE", self._message))
        )
        amounts = row(self._quantity_group, growing(page.labelled("COUPON", self.coupon)))
        self._options = column(column(amounts, self._tiers, spacing=6), self._boxes, self._gift_fields)
        self._options.hide()
        self.more = page.button("MORE_OPTIONS", self.show_options, "link")
        box = QVBoxLayout(self)
        box.setContentsMargins(0, 0, 0, 0)
        box.addWidget(
            column(
                column(*self._cards, spacing=8),
                page.labelled("PAY_WITH", self._ways_slot),
                page.labelled("RECEIPT_EMAIL" if is_change else "EMAIL", self.email),
                self._options,
                row(page.button("CONTINUE", submit, "main"), None, self.more),
            )
        )
        self._gift.toggled.connect(self._show_choices)
        self._products.idToggled.connect(self._choose)
        self._products.button(0).setChecked(True)

    def show_options(self) -> None:
        self._options.show()
        self.more.hide()
        (self.quantity if self._offer.max_quantity > 1 else self.coupon).setFocus()

    def purchase(self, code: str | None) -> Purchase | None:
        """None if the quantity is no number within the limit, which it then says."""
        offer = self._offer
        # A Chinese input method types full-width digits.
        typed = unicodedata.normalize("NFKC", self.quantity.text()).strip() if offer.max_quantity > 1 else "1"
        if not typed.isdecimal() or not 1 <= int(typed) <= offer.max_quantity:
            self._page.say(self._page.text("QUANTITY_INVALID", offer.max_quantity), "problem")
            self.quantity.setFocus()
            return None
        gift = offer.takes_gift and self._gift.isChecked()
        return Purchase(
            offer,
            offer.ways[self._ways.checkedId()],
            self.email.text().strip(),
            quantity=int(typed),
            separate_codes=offer.takes_separate_codes and self._separate.isChecked(),
            coupon=self.coupon.text().strip() or None,
            gift_email=self._recipient.text() if gift else None,
            gift_message=self._message.text().strip() if gift else None,
            code=code,
        )

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress:
            self._products.button(watched.property("index")).setChecked(True)
        return False

    @property
    def _offer(self) -> Offer:
        return self._offers[self._products.checkedId()]

    def _card(self, index: int, offer: Offer) -> QWidget:
        terms = " · ".join(filter(None, [offer.label, *offer.terms]))
        radio = QRadioButton()
        radio.setObjectName(offer.id)
        radio.setAccessibleName(f"{offer.name}, {offer.price}, {terms}")
        self._products.addButton(radio, index)
        small_print = [label(text, "small") for text in (offer.description, terms) if text]
        before = [label(offer.price_before, "struck", wrap=False)] if offer.price_before else []
        about = growing(column(label(offer.name, "strong"), *small_print, spacing=2))
        widget = card(row(radio, about, *before, label(offer.price, "strong", wrap=False)))
        widget.setProperty("index", index)
        widget.installEventFilter(self)
        return widget

    def _choose(self, index: int, chosen: bool) -> None:
        restyle(self._cards[index], "chosen", chosen)
        if chosen:
            self._show_ways()
            self._show_choices()

    def _show_ways(self) -> None:
        """The chosen way stays chosen if this product takes it too."""
        offer, before = self._offer, self._ways.checkedButton()
        chosen = before.property("way") if before else None
        for old in self._ways.buttons():
            self._ways.removeButton(old)
        holder = QWidget()
        grid = QGridLayout(holder)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(20)
        texts = [way.label + ("" if way.price == offer.price else f" · {way.price}") for way in offer.ways]
        columns = len(texts) if sum(len(text) + 4 for text in texts) <= 58 else 2
        grid.setColumnStretch(columns, 1)
        for index, way in enumerate(offer.ways):
            radio = QRadioButton(literal(texts[index]))
            radio.setProperty("way", f"{way.gateway}/{way.method}")
            self._ways.addButton(radio, index)
            grid.addWidget(radio, *divmod(index, columns))
            if index == 0 or radio.property("way") == chosen:
                radio.setChecked(True)
        self._ways_slot.fill(holder)

    def _show_choices(self) -> None:
        offer = self._offer
        self._quantity_group.setVisible(offer.max_quantity > 1)
        self._separate.setVisible(offer.takes_separate_codes)
        self._gift.setVisible(offer.takes_gift)
        self._boxes.setVisible(offer.takes_separate_codes or offer.takes_gift)
        self._gift_fields.setVisible(offer.takes_gift and self._gift.isChecked())
        self._tiers.setText(" · ".join(offer.tiers))
        self._tiers.setVisible(bool(offer.tiers))
        summary = (
            "MORE_OPTIONS" if offer.takes_gift else "COUPON_OR_QUANTITY" if offer.max_quantity > 1 else "HAVE_COUPON"
        )
        self.more.setText(self._page.text(summary))
