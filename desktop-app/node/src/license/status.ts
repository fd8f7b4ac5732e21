import type { Config } from '../config';
import { type Problem, problem, type Reason } from '../errors';
import type { Translations } from '../i18n';
import { masked } from '../protocol/code';
import { compareVersions } from '../protocol/version';
import { DAY, endOfDay, SECOND } from '../time';
import { expiryOf, type Held, isFloating, isSpent } from './held';

/** Later releases add states, so unlock with `isPro` or `hasFeature`. */
export type State = 'unlicensed' | 'active' | 'trial' | 'grace' | 'expired' | 'locked';

/** What the server granted, for display. It may have expired. Days are written YYYY-MM-DD. */
export interface License {
  /** Not the code, and safe to log. */
  id: string;
  productId: string;
  productName: Translations;
  features: string[];
  seats: number;
  kind: 'seat' | 'floating' | 'trial';
  maskedCode?: string;
  validThrough?: string;
  graceThrough?: string;
  updatesThrough?: string;
  /** When it locks unless the server confirms it again. */
  worksOfflineUntil?: Date;
  confirmedAt: Date;
}

/** What this computer may do at one moment. It holds no secret, so it can be logged or sent to a renderer. */
export interface Status {
  state: State;
  isPro: boolean;
  /** Those that are unlocked now. */
  features: string[];
  license?: License;
  /** Why nothing is unlocked, or soon will not be, when there is more to say than "not activated". */
  problem?: Problem;
  /** Rounded up; 0 unless a trial is running. */
  trialDaysLeft: number;
  /** Whether an active license's term ends within 30 days. */
  termEndsSoon: boolean;
}

export function unlicensed(why?: Problem): Status {
  return { state: 'unlicensed', isPro: false, features: [], problem: why, trialDaysLeft: 0, termEndsSoon: false };
}

/** The one decision of what a held license unlocks. */
export function statusOf(held: Held, build: Pick<Config, 'version' | 'releaseDate'>): Status {
  const { claims, latestSeen } = held;
  const why = problemOf(held, build);
  const state = stateOf(held, why?.reason);
  const isPro = state === 'active' || state === 'trial' || state === 'grace';
  return {
    state,
    isPro,
    features: isPro ? [...claims.features] : [],
    license: {
      id: claims.sub,
      productId: claims.product,
      productName: { ...claims.productName },
      features: [...claims.features],
      seats: claims.seats,
      kind: claims.kind,
      maskedCode: held.code && masked(held.code),
      validThrough: claims.validThrough,
      graceThrough: claims.graceThrough,
      updatesThrough: claims.updatesThrough,
      worksOfflineUntil: claims.exp === undefined ? undefined : new Date(expiryOf(held)),
      confirmedAt: new Date(claims.iat * SECOND),
    },
    problem: why,
    trialDaysLeft: state === 'trial' && claims.exp ? Math.ceil((expiryOf(held) - latestSeen) / DAY) : 0,
    termEndsSoon: state === 'active' && !!claims.validThrough && endOfDay(claims.validThrough) - latestSeen <= 30 * DAY,
  };
}

function stateOf(held: Held, reason: Reason | undefined): State {
  if (!reason) return held.claims.kind === 'trial' ? 'trial' : 'active';
  if (reason === 'GRACE_PERIOD') return 'grace';
  return reason === 'LICENSE_EXPIRED' || reason === 'TRIAL_ENDED' ? 'expired' : 'locked';
}

function problemOf(held: Held, build: Pick<Config, 'version' | 'releaseDate'>): Problem | undefined {
  const { kind, version, releaseDate, updatesThrough, validThrough, graceThrough } = held.claims;
  if (isSpent(held)) return problem(whySpent(held));
  // The server offers updates by its own date, so the app has to go by the same one.
  const isPublished = releaseDate && version && build.version && compareVersions(version, build.version) === 0;
  const released = isPublished ? releaseDate : build.releaseDate;
  if (released && updatesThrough && released > updatesThrough) return problem('VERSION_NOT_COVERED', updatesThrough);
  if (kind !== 'trial' && graceThrough && isOver(validThrough, held)) return problem('GRACE_PERIOD', graceThrough);
  return undefined;
}

function whySpent(held: Held): Reason {
  const { lock, claims } = held;
  if (lock === 'OTHER_MACHINE') return 'OTHER_MACHINE';
  if (claims.kind === 'trial') return 'TRIAL_ENDED';
  if (lock === 'SUSPENDED') return 'LICENSE_SUSPENDED';
  if (lock === 'TERM_ENDED' || isOver(claims.graceThrough ?? claims.validThrough, held)) return 'LICENSE_EXPIRED';
  if (lock === 'NO_SEAT') return 'NO_FLOATING_SEAT';
  return isFloating(held) ? 'LEASE_LAPSED' : 'CHECK_IN_NEEDED';
}

function isOver(day: string | undefined, held: Held): boolean {
  return day !== undefined && held.latestSeen >= endOfDay(day);
}
