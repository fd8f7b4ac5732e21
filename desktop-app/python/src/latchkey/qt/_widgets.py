"""The small parts of the pages. Every text is shown as plain text."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

import segno
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QLabel, QLineEdit, QPushButton, QVBoxLayout, QWidget

from .._codes import MAX_PASTE, find_code
from ..errors import LatchkeyError


def restyle(widget: QWidget, name: str, value: object) -> None:
    widget.setProperty(name, value)
    widget.style().unpolish(widget)
    widget.style().polish(widget)


def literal(text: str) -> str:
    """For a button, where an ampersand would mark a shortcut."""
    return text.replace("&", "&&")


def label(text: str, role: str = "", wrap: bool = True, tone: str = "") -> QLabel:
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setWordWrap(wrap)
    widget.setProperty("role", role)
    widget.setProperty("tone", tone)
    if wrap:
        widget.setMinimumWidth(1)  # One long word must not push the buttons out of the window.
    return widget


def button(text: str, action: Callable[[], object], role: str = "") -> QPushButton:
    widget = QPushButton(literal(text))
    widget.setAutoDefault(False)
    widget.setProperty("role", role)
    widget.clicked.connect(lambda: action())
    if role == "link":
        widget.setCursor(Qt.CursorShape.PointingHandCursor)
    return widget


def field(limit: int, submit: Callable[[], object] = lambda: None, text: str = "", role: str = "") -> QLineEdit:
    widget = QLineEdit()
    widget.setMaxLength(limit)
    widget.setText(text)
    widget.setProperty("role", role)
    widget.returnPressed.connect(submit)
    return widget


def fixed_field(text: str, role: str = "") -> QLineEdit:
    widget = field(len(text), text=text, role=role)
    widget.setReadOnly(True)
    widget.setCursorPosition(0)
    return widget


class CodeField(QLineEdit):
    """Reduces a paste to the code in it."""

    def __init__(self, submit: Callable[[], object], text: str = "") -> None:
        super().__init__(text)
        self._length = len(text)
        self.setMaxLength(MAX_PASTE + 1)  # One more, so that a longer paste is refused and not cut to fit.
        self.setProperty("role", "code")
        self.setPlaceholderText("XXXX-XXXX-XXXX-XXXX")
        self.returnPressed.connect(submit)
        self.textEdited.connect(self._tidy)

    def _tidy(self, text: str) -> None:
        if abs(len(text) - self._length) > 1:
            with suppress(LatchkeyError):
                self.setText(find_code(text).text)
        self._length = len(self.text())


def _box(layout: QBoxLayout, parts: tuple[QWidget | None, ...], spacing: int) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QLabel) and part.property("role") == "badge":
            layout.addWidget(part, 0, Qt.AlignmentFlag.AlignVCenter)
        else:
            layout.addWidget(part, 1 if part.property("grows") else 0)
    return widget


def row(*parts: QWidget | None, spacing: int = 10) -> QWidget:
    """None is a gap that takes the spare room."""
    return _box(QHBoxLayout(), parts, spacing)


def column(*parts: QWidget | None, spacing: int = 14) -> QWidget:
    return _box(QVBoxLayout(), parts, spacing)


def growing(widget: QWidget) -> QWidget:
    widget.setProperty("grows", True)
    return widget


def labelled(text: str, widget: QWidget) -> QWidget:
    widget.setAccessibleName(text)
    return column(label(text), widget, spacing=6)


def card(content: QWidget) -> QWidget:
    content.setProperty("role", "card")
    content.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    if layout := content.layout():
        layout.setContentsMargins(14, 10, 14, 10)
    return content


def rule() -> QWidget:
    line = label("", "rule", wrap=False)
    line.setFixedHeight(1)
    return line


def qr_code(text: str, size: int, description: str) -> QLabel:
    """Black on white in every theme, with whole pixels for each module, so that a camera can read it."""
    widget = label("", wrap=False)
    widget.setAccessibleName(description)
    try:
        rows = [bytes(0 if dark else 255 for dark in it) for it in segno.make_qr(text, error="L").matrix_iter()]
    except segno.DataOverflowError:
        return widget  # The file, the text and the browser are still there.
    pixels, modules, ratio = b"".join(rows), len(rows), widget.devicePixelRatioF()
    side = modules * max(2, round(size * ratio / modules))
    image = QPixmap.fromImage(
        QImage(pixels, modules, modules, modules, QImage.Format.Format_Grayscale8).scaled(side, side)
    )
    image.setDevicePixelRatio(ratio)
    widget.setPixmap(image)
    widget.setAlignment(Qt.AlignmentFlag.AlignTop)
    return widget
