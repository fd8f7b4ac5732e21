import type { Problem } from '../errors';
import { HOUR, MINUTE, SECOND } from '../time';
import { expiryOf, type Held, isFloating, isSpent, refreshInterval, seenAt } from './held';

const LONGEST_RETRY = 6 * HOUR;
const RENEWAL_RETRY = 4 * MINUTE;

/** Decides when the background task asks the server. */
export class RefreshSchedule {
  #staleBefore: number;
  #retry = MINUTE;
  #rest?: { from: number; until: number; token: string; lock: string };

  constructor(
    startedAt: number,
    private readonly random: () => number = Math.random,
  ) {
    this.#staleBefore = startedAt - HOUR;
  }

  isDue(held: Held, now: number): boolean {
    const seen = seenAt(held, now);
    const overdue = isSpent(seen) || seen.latestSeen >= seen.claims.refreshAt * SECOND;
    if (isFloating(held)) {
      // A lease that was taken or given back meanwhile sets its own pace.
      return overdue && !(this.isResting(now) && this.#rest?.token === held.token && this.#rest.lock === held.lock);
    }
    // A clock that was set back would otherwise put off the next check for as long.
    const clockWentBack = now + HOUR < held.latestSeen;
    return !this.isResting(now) && (overdue || clockWentBack || held.claims.iat * SECOND < this.#staleBefore);
  }

  isResting(now: number): boolean {
    return !!this.#rest && now >= this.#rest.from && now < this.#rest.until;
  }

  /** Rests for the server's interval even if a wrong clock makes the new token look overdue. */
  succeeded(held: Held, now: number): void {
    this.#retry = MINUTE;
    this.#staleBefore = Number.NEGATIVE_INFINITY;
    this.#restFor(Math.min(refreshInterval(held), expiryOf(held) - held.claims.iat * SECOND), held, now);
  }

  failed(held: Held, { reason, retryAfterSeconds = 0 }: Problem, now: number): void {
    let wait: number;
    if (isFloating(held)) {
      wait = Math.min(MINUTE, refreshInterval(held) / (isSpent(held) ? 1 : 3));
    } else {
      // After these two the server is up, and a renewal may be paid in the portal at any moment.
      const longest = reason === 'LICENSE_EXPIRED' || reason === 'VERSION_NOT_COVERED' ? RENEWAL_RETRY : LONGEST_RETRY;
      wait = Math.min(longest, this.#retry);
      this.#retry = Math.min(longest, 2 * wait);
    }
    // Spread out, so that a server that comes back is not met by all its clients at once.
    this.#restFor(Math.max(wait * (1 + this.random() / 4), retryAfterSeconds * SECOND), held, now);
  }

  #restFor(wait: number, { token, lock }: Held, now: number): void {
    this.#rest = { from: now, until: now + wait, token, lock };
  }
}

/** How long the task may sleep without missing a heartbeat or the end of a lease. */
export function pauseFor(held: Held | undefined, usual: number): number {
  return held && isFloating(held) ? Math.min(usual, Math.max(250, refreshInterval(held) / 6)) : usual;
}
