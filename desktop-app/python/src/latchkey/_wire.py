"""The encodings of the protocol. Whatever has the wrong shape raises ValueError."""

from __future__ import annotations

import binascii
import json
import os
import re
from datetime import date, datetime, timezone
from typing import Any, TypeVar

T = TypeVar("T")


def b64(data: bytes) -> str:
    return binascii.b2a_base64(data).decode().rstrip("=\n").replace("+", "-").replace("/", "_")


def unb64(text: str) -> bytes:
    bare = text.rstrip("=")
    padded = bare + "=" * (-len(bare) % 4)
    # The standard library would skip foreign characters.
    if text not in (bare, padded) or not re.fullmatch(r"[\w-]*", bare, re.ASCII):
        raise ValueError("Not base64url")
    return binascii.a2b_base64(padded.replace("-", "+").replace("_", "/"))


def new_nonce() -> str:
    return b64(os.urandom(18))


def encode(members: dict[str, Any]) -> bytes:
    """JSON without the members that are None."""

    def pruned(value: object) -> object:
        if isinstance(value, dict):
            return {name: pruned(item) for name, item in value.items() if item is not None}
        return [pruned(item) for item in value] if isinstance(value, list) else value

    return json.dumps(pruned(members), ensure_ascii=False, separators=(",", ":")).encode(errors="replace")


def iso(seconds: float) -> str:
    return moment(seconds).isoformat().replace("+00:00", "Z")


def moment(seconds: float) -> datetime:
    return datetime.fromtimestamp(seconds, timezone.utc)


def printable(text: str) -> str:
    """For text from elsewhere, which must not steer a terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", " ", text)


class Json:
    """A JSON object with typed getters. A member that is null counts as absent."""

    def __init__(self, members: object) -> None:
        if not isinstance(members, dict):
            raise ValueError("Not a JSON object")
        self.members: dict[str, Any] = members

    @classmethod
    def parse(cls, data: bytes) -> Json:
        try:
            return cls(json.loads(data))
        except (ValueError, RecursionError):
            # The parser's own exception holds the input, which may hold an activation code.
            raise ValueError("Not a JSON object") from None

    def __contains__(self, name: str) -> bool:
        return self.members.get(name) is not None

    def text(self, name: str, pattern: str | None = None) -> str:
        value = _typed(self.members.get(name), str, name)
        if pattern and not re.fullmatch(pattern, value, re.ASCII):
            raise ValueError(f"{name} has the wrong form")
        return value

    def optional(self, name: str) -> str | None:
        return self.text(name) if name in self else None

    def number(self, name: str) -> int:
        value = _typed(self.members.get(name), int, name)
        if abs(value) >= 2**63:
            raise ValueError(f"{name} is too large")
        return value

    def flag(self, name: str) -> bool:
        return name in self and _typed(self.members[name], bool, name)

    def child(self, name: str) -> Json:
        return Json(self.members.get(name))

    def children(self, name: str) -> list[Json]:
        return [Json(item) for item in self._items(name)]

    def texts(self, name: str) -> tuple[str, ...]:
        return tuple(_typed(item, str, name) for item in self._items(name))

    def day(self, name: str) -> date:
        return date.fromisoformat(self.text(name, r"\d{4}-\d\d-\d\d"))

    def time(self, name: str) -> datetime:
        # Python 3.9 reads neither a Z nor nanoseconds.
        text = re.sub(
            r"\.(\d+)", lambda digits: "." + digits[1].ljust(6, "0")[:6], self.text(name, r".+(Z|[+-]\d\d:\d\d)")
        )
        return datetime.fromisoformat(text.replace("Z", "+00:00"))

    def _items(self, name: str) -> list[object]:
        return _typed(self.members[name], list, name) if name in self else []


def _typed(value: object, kind: type[T], name: str) -> T:
    if type(value) is not kind:
        raise ValueError(f"{name} is missing or of the wrong type")
    return value
