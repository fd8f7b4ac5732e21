"""Remembers the server's newest key, so as to refuse retired ones.

The computer's owner can write that file, so it only ever narrows what the built-in key allows.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from ._store import Store
from ._tokens import Verified
from ._wire import b64, unb64
from .errors import LatchkeyError, logging_failure

_FILE = "keys.bin"
_OVERLAP = 5 * 60


class _History(NamedTuple):
    # Oldest first, each with the seconds of its overlap that were left at seen_at.
    retired: list[tuple[bytes, int]]
    newest: bytes
    seen_at: float

    def is_later_than(self, other: _History) -> bool:
        return any(key == other.newest for key, _ in self.retired)


def admit(answer: Verified, built_in: bytes, store: Store, now: float) -> None:
    keys = [built_in, *(link.key for link in answer.path)]
    overlaps = [_OVERLAP - max(0, answer.issued_at - link.issued_at) for link in answer.path]
    shown, known = _History(list(zip(keys, overlaps)), keys[-1], now), _known(built_in, store)
    if shown.is_later_than(known):
        with logging_failure("The server's new key was not saved"), store.exclusively():
            # Another instance may have got further meanwhile.
            if shown.is_later_than(_known(built_in, store)):
                retired = [{"key": b64(key), "overlapLeft": left} for key, left in shown.retired]
                store.write(_FILE, {"retired": retired, "newest": b64(shown.newest), "seenAt": round(now * 1000)})
    elif shown.newest != known.newest:
        passed = abs(now - known.seen_at)  # Setting the clock back does not reopen the overlap.
        if not any(key == shown.newest and passed < left for key, left in known.retired):
            raise LatchkeyError("RETIRED_KEY")


def _known(built_in: bytes, store: Store) -> _History:
    with suppress(LatchkeyError, ValueError):
        if saved := store.read(_FILE):
            retired = [(unb64(it.text("key")), it.number("overlapLeft")) for it in saved.children("retired")]
            # A build with another key starts afresh.
            if retired and retired[0][0] == built_in:
                return _History(retired, unb64(saved.text("newest")), saved.number("seenAt") / 1000)
    return _History([], built_in, 0)
