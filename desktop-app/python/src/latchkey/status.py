"""What this device may do, and the one decision behind that."""

from __future__ import annotations

import enum
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime

from . import _version
from ._local import Held
from ._wire import moment
from .config import Config
from .errors import LatchkeyError

_DAY = 86_400
_LAST_MOMENT = 253_402_214_400  # What datetime can hold in every time zone.


class State(enum.Enum):
    """Later releases may add members, so unlock with `Status.is_pro`."""

    UNLICENSED = "unlicensed"
    ACTIVE = "active"
    TRIAL = "trial"
    GRACE = "grace"
    EXPIRED = "expired"
    LOCKED = "locked"


@dataclass(frozen=True)
class License:
    """What the server granted, for display. It may have expired: `Status` says what is unlocked."""

    id: str
    product_id: str
    product_names: Mapping[str, str] = field(hash=False)
    features: tuple[str, ...]
    seats: int
    masked_code: str | None
    is_trial: bool
    is_floating: bool
    valid_through: date | None
    grace_through: date | None
    updates_through: date | None
    works_offline_until: datetime | None
    confirmed_at: datetime

    def product_name(self, language: str | None = None) -> str:
        from ._messages import in_language

        return in_language(self.product_names, language)


@dataclass(frozen=True)
class Status:
    """What this device may do at one moment."""

    state: State
    license: License | None = None
    problem: LatchkeyError | None = None
    """Why nothing is unlocked, or soon will not be, when there is more to say than "not activated"."""
    trial_days_left: int = 0
    term_ends_soon: bool = False

    @property
    def is_pro(self) -> bool:
        return self.state in (State.ACTIVE, State.TRIAL, State.GRACE)

    def has_feature(self, name: str) -> bool:
        return self.is_pro and self.license is not None and name in self.license.features


def end_of(day: date | None) -> float:
    """When the day is over everywhere on Earth, so that no buyer loses a part of it."""
    return ((day - date(1970, 1, 1)).days + 1.5) * _DAY if day else math.inf


def status_of(held: Held, config: Config) -> Status:
    grant, problem = held.grant, _problem(held, config)
    if not problem:
        state = State.TRIAL if grant.is_trial else State.ACTIVE
    else:
        states = {"GRACE_PERIOD": State.GRACE, "LICENSE_EXPIRED": State.EXPIRED, "TRIAL_ENDED": State.EXPIRED}
        state = states.get(problem.cause, State.LOCKED)
    end = grant.expires_at
    details = License(
        id=grant.id,
        product_id=grant.product_id,
        product_names=grant.names,
        features=grant.features,
        seats=grant.seats,
        masked_code=held.code.masked if held.code else None,
        is_trial=grant.is_trial,
        is_floating=grant.is_floating,
        valid_through=grant.valid_through,
        grace_through=grant.grace_through,
        updates_through=grant.updates_through,
        works_offline_until=None if end is None else moment(min(end, _LAST_MOMENT)),
        confirmed_at=moment(min(grant.issued_at, _LAST_MOMENT)),
    )
    days_left = math.ceil((end - held.latest_seen) / _DAY) if state is State.TRIAL and end else 0
    ends_soon = state is State.ACTIVE and end_of(grant.valid_through) - held.latest_seen <= 30 * _DAY
    return Status(state, details, problem, days_left, ends_soon)


def _problem(held: Held, config: Config) -> LatchkeyError | None:
    grant = held.grant
    if held.is_spent:
        return LatchkeyError(_why_spent(held))
    # The server offers updates by its own date for a version, so the app has to go by the same one.
    published = config.version is not None and grant.version == _version.canonical(config.version)
    if not grant.covers(grant.release_date if published else config.release_date):
        return LatchkeyError("VERSION_NOT_COVERED", grant.updates_through)
    if not grant.is_trial and grant.grace_through and held.latest_seen >= end_of(grant.valid_through):
        return LatchkeyError("GRACE_PERIOD", grant.grace_through)
    return None


def _why_spent(held: Held) -> str:
    grant = held.grant
    if held.lock == "OTHER_MACHINE":
        return "OTHER_MACHINE"
    if grant.is_trial:
        return "TRIAL_ENDED"
    if held.lock == "SUSPENDED":
        return "LICENSE_SUSPENDED"
    if held.lock == "TERM_ENDED" or held.latest_seen >= end_of(grant.grace_through or grant.valid_through):
        return "LICENSE_EXPIRED"
    if held.lock == "NO_SEAT":
        return "NO_FLOATING_SEAT"
    return "LEASE_LAPSED" if grant.is_floating else "CHECK_IN_NEEDED"
