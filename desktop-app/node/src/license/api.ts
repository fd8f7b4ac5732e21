import type { Core } from '../core';
import type { Device, Fingerprint } from '../device/fingerprint';
import { failure, LatchkeyError, type Problem, problem, type Reason } from '../errors';
import { localDay } from '../i18n';
import { type Reply, refusalOf, type Transport } from '../net/transport';
import { newNonce } from '../protocol/crypto';
import { findCodes } from '../protocol/paste';
import { platformName } from '../protocol/release';
import type { LicenseClaims, Verified } from '../protocol/tokens';
import * as s from '../shape';
import type { KeyHistory } from './key-history';

/** They say how a license stands, which only the server's signature can vouch for. */
const VERDICTS: Reason[] = [
  'LICENSE_REVOKED',
  'LICENSE_EXPIRED',
  'LICENSE_SUSPENDED',
  'DEVICE_NOT_ACTIVATED',
  'SEATS_EXHAUSTED',
  'TRIAL_ENDED',
];
const ALWAYS_SIGNED: Reason[] = [...VERDICTS, 'CODE_UNKNOWN', 'WRONG_APP'];
const WORDED_HERE: Reason[] = [
  ...ALWAYS_SIGNED,
  'CODE_MISSING',
  'CODE_AMBIGUOUS',
  'CODE_MISTYPED',
  'SEAT_UNKNOWN',
  'RELEASE_LIMIT_REACHED',
  'TRIAL_UNAVAILABLE',
  'OWNER_FREES_SEATS',
  'CODE_TO_REDEEM',
];

/** Who uses a license. It is not signed, and decides nothing. */
export interface SeatList {
  seats: number;
  /** An `id` is the seat's, not the device's. */
  devices: { id: string; name?: string; activatedAt: Date; lastSeenAt: Date; current: boolean }[];
  releasesLeft: number;
  nextReleaseAt?: Date;
  ownerFreesSeats: boolean;
}

const seatList: s.Shape<SeatList> = s.object({
  seats: s.integer,
  devices: s.list(
    s.object({ id: s.text, name: s.optional(s.text), activatedAt: s.date, lastSeenAt: s.date, current: s.flag }),
  ),
  releasesLeft: s.integer,
  nextReleaseAt: s.optional(s.date),
  ownerFreesSeats: s.flag,
});

export type Grant = Verified<LicenseClaims>;

/** What the server signed in reply to one request. Nothing else may change the license. */
export type Decision = { grant: Grant } | { refusal: Problem };

/** The one code in whatever a person typed or pasted. */
export function codeIn(pasted: string): string {
  const [code, another] = findCodes(pasted);
  if (!code || another) throw failure(code ? 'CODE_AMBIGUOUS' : 'CODE_MISSING');
  return code;
}

/** The server's licensing routes. Only what it signed for this very request becomes an answer. */
export class LicenseApi {
  constructor(
    private readonly core: Core,
    private readonly transport: Transport,
    private readonly fingerprint: Fingerprint,
    private readonly keys: KeyHistory,
  ) {}

  async requestFor(key: string, device?: Device) {
    const { config, host } = this.core;
    return {
      version: config.version,
      platform: platformName(host.platform, host.arch),
      app: config.app,
      key,
      device: device ?? (await this.fingerprint.device()),
      nonce: newNonce(),
    };
  }

  async ask(action: 'activate' | 'validate', code: string, deadline?: number): Promise<Decision> {
    const body = await this.requestFor(code);
    return this.transport.send(`licenses/${action}`, { body, deadline }, (reply) =>
      reply.ok
        ? { grant: this.grantIn(s.text(reply.body.token), body.nonce) }
        : { refusal: this.#refusalIn(reply, body) },
    );
  }

  /** The server confirms with the refusal that this device gets from now on. */
  async deactivate(code: string, hurry?: { device: Device; deadline: number }): Promise<Problem> {
    const body = await this.requestFor(code, hurry?.device);
    const request = { body, deadline: hurry?.deadline };
    return this.transport.send('licenses/deactivate', request, (reply) => this.#refusalIn(reply, body));
  }

  /** This device's trial, which may have ended. */
  async trial(): Promise<Grant> {
    const body = { app: this.core.config.app, device: await this.fingerprint.device(), nonce: newNonce() };
    return this.transport.send('trials', { body }, (reply) => {
      const grant = this.grantIn(tokenIn(reply), body.nonce);
      if (grant.claims.kind !== 'trial') throw failure('UNTRUSTED_ANSWER');
      return grant;
    });
  }

  /** Lists the seats, after freeing one if it is named. */
  async seats(code: string, seatId?: string): Promise<SeatList> {
    if (seatId !== undefined && (!seatId.trim() || seatId.length > 256)) throw failure('SEAT_UNKNOWN');
    try {
      return await this.#askForSeats(code, seatId);
    } catch (error) {
      if (!(error instanceof LatchkeyError && error.reason === 'RELEASE_LIMIT_REACHED')) throw error;
      // Only the list of seats says when the limit lifts. Without that, the refusal stands as it is.
      const list = await this.#askForSeats(code).catch(() => undefined);
      throw list?.nextReleaseAt ? failure('RELEASE_LIMIT_UNTIL', localDay(list.nextReleaseAt)) : error;
    }
  }

  async #askForSeats(code: string, seatId?: string): Promise<SeatList> {
    const body = { ...(await this.requestFor(code)), seatId };
    return this.transport.send(`licenses/devices${seatId ? '/free' : ''}`, { body }, (reply) => {
      if (reply.ok) return seatList(reply.body);
      // The server signs nothing here.
      const why = explain(s.text(reply.body.code), reply);
      throw VERDICTS.includes(why.reason) ? failure('REFUSAL_UNCONFIRMED') : new LatchkeyError(why);
    });
  }

  grantIn(token: string, nonce: string): Grant {
    return this.keys.admit(this.core.verifier.license(token, nonce));
  }

  #refusalIn(reply: Reply, request: { key: string; nonce: string }): Problem {
    return explain(this.keys.admit(this.core.verifier.refusal(tokenIn(reply), request)).claims.code, reply);
  }
}

/** On these routes the server signs every refusal of a license, so an unsigned one is foreign. */
function tokenIn(reply: Reply): string {
  if (reply.ok || (reply.body.token ?? null) !== null) return s.text(reply.body.token);
  const why = explain(s.text(reply.body.code), reply);
  throw reply.status === 403 || ALWAYS_SIGNED.includes(why.reason)
    ? failure('UNTRUSTED_ANSWER')
    : new LatchkeyError(why);
}

function explain(code: string, reply: Reply): Problem {
  const reason = WORDED_HERE.find((it) => it.toLowerCase() === code);
  return reason ? problem(reason, s.optional(s.integer)(reply.body.seats) ?? 0) : refusalOf(reply);
}
