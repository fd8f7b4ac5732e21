"""An app's versions, in the order of Semantic Versioning, with two to four numbers."""

from __future__ import annotations

import re

_LABEL = r"[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*"
_VERSION = rf"([0-9]{{1,15}}(?:\.[0-9]{{1,15}}){{1,3}})(?:-({_LABEL}))?(?:\+{_LABEL})?"


def _parts(version: str) -> tuple[list[int], list[int | str]]:
    text = version.removeprefix("v")
    match = len(text) <= 64 and re.fullmatch(_VERSION, text)
    if not match:
        raise ValueError("A version is written like 1.2.3 or 2.0.0-beta.1")
    label = match[2].split(".") if match[2] else []
    numbers = [*map(int, match[1].split(".")), 0, 0][:4]
    return numbers, [int(part) if part.isdigit() and len(part) <= 15 else part for part in label]


def canonical(version: str) -> str:
    """The one spelling of all equal versions. Raises ValueError for what is no version."""
    numbers, label = _parts(version)
    core = ".".join(map(str, numbers if numbers[3] else numbers[:3]))
    return f"{core}-{'.'.join(map(str, label))}" if label else core


def is_newer(version: str, than: str) -> bool:
    def rank(text: str) -> tuple[list[int], bool, list[tuple[bool, int | str]]]:
        numbers, label = _parts(text)
        return numbers, not label, [(isinstance(part, str), part) for part in label]

    return rank(version) > rank(than)
