import type { LicenseClaims, Verified } from '../protocol/tokens';
import { SECOND } from '../time';

/** What keeps the features locked until the next grant, whatever the token says. The names are stored. */
export const LOCKS = ['NONE', 'TERM_ENDED', 'SUSPENDED', 'NO_SEAT', 'RELEASED', 'OTHER_MACHINE'] as const;
export type Lock = (typeof LOCKS)[number];

/** The license that this computer holds. It contains the code, so it never leaves the client. */
export interface Held {
  /** A trial has none. */
  readonly code?: string;
  readonly token: string;
  readonly claims: LicenseClaims;
  /** The time is taken to be no earlier than this, whatever the clock says. */
  readonly latestSeen: number;
  /** What is added to this computer's clock; zero except for a lease. */
  readonly skew: number;
  readonly lock: Lock;
}

/** Starts again from the server's time. A lease may last seconds, so it is timed from its arrival. */
export function granted(code: string | undefined, { token, claims }: Verified<LicenseClaims>, now: number): Held {
  const issuedAt = claims.iat * SECOND;
  return {
    code,
    token,
    claims,
    latestSeen: issuedAt,
    skew: claims.kind === 'floating' ? issuedAt - now : 0,
    lock: 'NONE',
  };
}

/** A lease goes on running when the clock is set back. Other licenses wait for the clock. */
export function seenAt(held: Held, clock: number): Held {
  const now = clock + held.skew;
  return isFloating(held) && now < held.latestSeen ? { ...held, skew: held.latestSeen - clock } : notBefore(held, now);
}

export function notBefore(held: Held, time: number): Held {
  return time > held.latestSeen ? { ...held, latestSeen: time } : held;
}

export function isFloating(held: Held | undefined): boolean {
  return held?.claims.kind === 'floating';
}

export function expiryOf({ claims }: Held): number {
  return (claims.exp ?? Number.POSITIVE_INFINITY) * SECOND;
}

/** Whether only a new grant can unlock it. */
export function isSpent(held: Held): boolean {
  return held.lock !== 'NONE' || held.latestSeen >= expiryOf(held);
}

export function refreshInterval({ claims }: Held): number {
  return (claims.refreshAt - claims.iat) * SECOND;
}
