"""The computers that use a code."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from ._codes import find_code
from ._core import Core
from ._licensing import VERDICTS, explain
from .errors import LatchkeyError


@dataclass(frozen=True)
class Device:
    seat_id: str
    name: str | None
    activated_at: datetime
    last_seen_at: datetime
    is_current: bool


@dataclass(frozen=True)
class SeatList:
    """It is not signed, and decides nothing."""

    seats: int
    devices: tuple[Device, ...]
    releases_left: int
    next_release_at: datetime | None
    owner_frees_seats: bool


def _ask(core: Core, pasted: str | None, seat_id: str | None = None) -> SeatList:
    code = core.local.code() if pasted is None else find_code(pasted)
    if seat_id is not None and (not seat_id.strip() or len(seat_id) > 256):
        raise LatchkeyError("SEAT_UNKNOWN")
    path = "licenses/devices" if seat_id is None else "licenses/devices/free"
    with core.transport.ask(path, {**core.licensing.request(code), "seatId": seat_id}) as reply:
        body = reply.body
        if not reply.ok:
            reason = body.text("code")
            # The server signs nothing here.
            raise LatchkeyError("REFUSAL_UNCONFIRMED") if reason in VERDICTS else explain(reason, reply)
        devices = tuple(
            Device(
                it.text("id"), it.optional("name"), it.time("activatedAt"), it.time("lastSeenAt"), it.flag("current")
            )
            for it in body.children("devices")
        )
        next_release = body.time("nextReleaseAt") if "nextReleaseAt" in body else None
        return SeatList(
            body.number("seats"), devices, body.number("releasesLeft"), next_release, body.flag("ownerFreesSeats")
        )


def _free(core: Core, pasted: str | None, seat_id: str) -> SeatList:
    try:
        return _ask(core, pasted, seat_id)
    except LatchkeyError as refusal:
        # Only the list of seats says when the limit lifts. Without that, the refusal stands as it is.
        next_release = None
        if refusal.cause == "RELEASE_LIMIT_REACHED":
            with suppress(LatchkeyError):
                next_release = _ask(core, pasted).next_release_at
        if next_release is None:
            raise
        raise LatchkeyError("RELEASE_LIMIT_UNTIL", next_release.astimezone().date()) from None
