"""Words a message from the catalog, whose patterns are those of Java's MessageFormat."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Mapping, Sequence
from functools import cache
from typing import TypeVar

from ._catalog import CATALOG

T = TypeVar("T")


def text(bundle: str, language: str | None, key: str, *arguments: object) -> str:
    messages = CATALOG[bundle]
    pattern = in_language(messages, language).get(key) or messages["en"][key]
    return _format(pattern, arguments) if arguments else pattern


def in_language(translations: Mapping[str, T], language: str | None) -> T:
    return translations[_best(translations, language)]


def spoken(language: str | None) -> str:
    """The language that the client answers in, so that the server's sentences match its own."""
    return _best(CATALOG["client"], language)


def _best(translations: Mapping[str, object], language: str | None) -> str:
    base, *rest = re.split(r"[-_.@]", language or _system_language())
    candidates = [f"{base.lower()}-{part.upper()}" for part in rest] + [base.lower()]
    return next((tag for tag in candidates if tag in translations), "en")


def _system_language() -> str:
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    return next(filter(None, names), None) or _desktop_language()


@cache
def _desktop_language() -> str:
    language = "en"
    if sys.platform == "win32":
        import ctypes
        import locale

        language = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "en")
    elif sys.platform == "darwin":
        from ._device import output_of

        language = next(
            iter(re.findall(r"[\w-]+", output_of("/usr/bin/defaults", "read", "-g", "AppleLanguages"))), "en"
        )
    return language


def _format(pattern: str, arguments: Sequence[object]) -> str:
    def fill(match: re.Match[str]) -> str:
        value, kind, style = arguments[int(match[1])], match[2], match[3]
        if kind == "number":
            return f"{value:.{len(style.partition('.')[2])}f}"
        if kind == "choice":
            number = float(str(value))
            choices = [re.split(r"([#<])", choice, maxsplit=1) for choice in style.split("|")]
            reached = [
                it for limit, sign, it in choices if number > float(limit) or (sign, number) == ("#", float(limit))
            ]
            return _format(reached[-1] if reached else choices[0][2], arguments)
        return f"{value:,}" if isinstance(value, int) else str(value)

    return re.sub(r"\{(\d+)(?:,(\w+),((?:[^{}]|\{[^{}]*\})*))?\}", fill, pattern)
