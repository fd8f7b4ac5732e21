"""Hashes of the hardware, which tell a cloned disk from the machine that was licensed."""

from __future__ import annotations

import logging
import re
import threading
import time
from collections.abc import Callable, Iterable, Sequence

from ._device import derive
from ._wire import b64

Probe = Callable[[], list[tuple[str, str]]]

_FIRMWARE = ("uuid", "system", "board")
_KINDS = (*_FIRMWARE, "disk", "mac")
_MAX_PER_KIND = 6
_DEADLINE = 8

# Values that many machines share, which must never make two of them one.
_FILLER = r"SERIAL|DEFAULT|UNKNOWN|TOBEFILLED|SPECIFIED|APPLICABLE|AVAILABLE|INVALID|123456789|^(.)\1*.?$"
_SHARED_UUIDS = (
    "03000200040005000006000700080009",
    "00020003000400050006000700080009",
    "030201000504070608090A0B0C0D0E0F",
    "12345678123456781234567812345678",
    "4203018E580FC1B59525B745CECA79EB",
    "6AB5B300538D10149FB5B0684D007B53",
)
_SHARED_ADDRESSES = "ACDE48001122|204153594EFF|24B620524153|00A0C6000000|005056C0|00059A3C7|00090FFE|00090FAA"
# An even, globally administered first byte: not random, not set by software, not multicast.
_FACTORY_ADDRESS = f"(?!{_SHARED_ADDRESSES})[0-9A-F][048C][0-9A-F]{{10}}"


def components(app: str, identifiers: Sequence[tuple[str, str]]) -> list[str]:
    found = []
    for kind in _KINDS:
        values = {re.sub("[^A-Z0-9]", "", value.upper()) for its_kind, value in identifiers if its_kind == kind}
        hashes = sorted(b64(derive(app, kind.upper(), value)) for value in values if _is_unique(kind, value))
        found += [f"{kind}:{it}" for it in hashes[:_MAX_PER_KIND]]
    return found


def _is_unique(kind: str, value: str) -> bool:
    if len(value) < 5 or re.search(_FILLER, value) or value in _SHARED_UUIDS:
        return False
    return kind != "mac" or bool(re.fullmatch(_FACTORY_ADDRESS, value))


def is_other_machine(one: Iterable[str], other: Iterable[str]) -> bool:
    """A new disk or adapter does not make another machine, and a kind that either lacks counts neither way."""
    agreeing: list[str] = []
    differing: list[str] = []
    for kind in _KINDS:
        mine, theirs = ({it for it in side if it.startswith(f"{kind}:")} for side in (one, other))
        if mine and theirs:
            (agreeing if mine & theirs else differing).append(kind)
    if any(kind in _FIRMWARE for kind in differing):
        return len(differing) > len(agreeing)
    return not agreeing and len(differing) >= 2


class Fingerprint:
    """Reads the hardware once, when a request first needs it. A probe that hangs costs only its own part."""

    def __init__(self, app: str, probes: Sequence[Probe]) -> None:
        self._app = app
        self._unstarted = list(probes)
        self._found: list[tuple[str, str]] = []
        self._lock = threading.Lock()

    def read(self) -> list[str]:
        """Only the first call waits. A later one still gets what arrived late."""
        with self._lock:
            threads = [threading.Thread(target=self._ask, args=[it], daemon=True) for it in self._unstarted]
            self._unstarted = []
            end = time.monotonic() + _DEADLINE
            for thread in threads:
                thread.start()
            for thread in threads:
                thread.join(max(0, end - time.monotonic()))
        return self.so_far()

    def so_far(self) -> list[str]:
        return components(self._app, list(self._found))

    def _ask(self, probe: Probe) -> None:
        try:
            self._found.extend(probe())
        except Exception as error:
            logging.getLogger("latchkey").warning("Some hardware was not read: %r", error)
