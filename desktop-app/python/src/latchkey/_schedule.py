"""Decides when the background thread asks the server. All times are in seconds."""

from __future__ import annotations

import math
import random

from ._local import Held
from .errors import LatchkeyError

_HOUR = 3600
_FIRST_RETRY, _RENEWAL_RETRY, _LONGEST_RETRY = 60.0, 4 * 60, 6 * _HOUR


class Schedule:
    def __init__(self, started_at: float) -> None:
        self._stale_before = started_at - _HOUR
        self._retry = _FIRST_RETRY
        self._last_attempt = self._next_attempt = -math.inf
        self._after_last_attempt: Held | None = None

    def is_due(self, held: Held, now: float, too_new: bool) -> bool:
        """`too_new` is for a fresh token whose updates may have been renewed elsewhere."""
        resting = self._last_attempt <= now < self._next_attempt
        overdue = held.is_spent or held.latest_seen >= held.grant.refresh_at
        if too_new and not resting:
            return True
        if held.grant.is_floating:
            # A lease that was taken or given back meanwhile sets its own pace.
            return overdue and not (resting and held.is_like(self._after_last_attempt))
        clock_went_back = now + _HOUR < held.latest_seen
        return not resting and (overdue or clock_went_back or held.grant.issued_at < self._stale_before)

    def succeeded(self, held: Held, now: float) -> None:
        """Rests even if a wrong clock makes the new token look overdue, but not past the token's end."""
        self._retry, self._stale_before = _FIRST_RETRY, -math.inf
        self._rest(held, now, min(held.refresh_interval, (held.grant.expires_at or math.inf) - held.grant.issued_at))

    def failed(self, held: Held, error: LatchkeyError, now: float) -> None:
        if held.grant.is_floating:
            wait = min(_FIRST_RETRY, held.refresh_interval / (1 if held.is_spent else 3))
        else:
            # A renewal may be paid in the portal at any moment.
            longest = _RENEWAL_RETRY if error.code in ("license_expired", "version_not_covered") else _LONGEST_RETRY
            wait = min(longest, self._retry)
            self._retry = min(longest, 2 * wait)
        # Spread out, so that a server that comes back is not met by all its clients at once.
        self._rest(held, now, max(wait * random.uniform(1, 1.25), error.retry_after))

    def _rest(self, held: Held, now: float, wait: float) -> None:
        self._after_last_attempt, self._last_attempt, self._next_attempt = held, now, now + wait
