import { setTimeout as sleep } from 'node:timers/promises';
import type { Core } from '../core';
import { failedWith, failure, LatchkeyError, type Reason, tolerate } from '../errors';
import type { LicenseApi } from '../license/api';
import { type Reply, refusalOf, type Transport } from '../net/transport';
import * as s from '../shape';
import { Claim } from '../store/claims';
import { MINUTE } from '../time';

const REFUSALS = new Map<string, Reason>([
  ['unauthorized', 'SIGNED_OUT'],
  ['credits_insufficient', 'CREDITS_INSUFFICIENT'],
  ['sign_in_failed', 'SIGN_IN_FAILED'],
  ['email_invalid', 'ADDRESS_INVALID'],
  ['key_reused', 'KEY_REUSED'],
  ['hold_unknown', 'HOLD_ENDED'],
  ['hold_ended', 'HOLD_ENDED'],
  // These are unsigned here, so the words that come with them are not repeated.
  ['license_revoked', 'REFUSED'],
  ['license_expired', 'REFUSED'],
  ['license_suspended', 'REFUSED'],
]);

/** The body of a reply about an account, unless it is a refusal. */
export function accepted(reply: Reply): Record<string, unknown> {
  if (reply.ok) return reply.body;
  const reason = REFUSALS.get(s.text(reply.body.code));
  throw reason ? failure(reason) : new LatchkeyError(refusalOf(reply));
}

// The reply is unsigned, and the token goes into a header.
const saved = s.object({
  accountId: s.matching(/^[!-~]{1,200}$/),
  token: s.matching(/^[!#-[\]-~]{1,512}$/),
  holder: s.text,
});

type Method = 'code' | 'license' | 'device';

/** A way into an account. Its holder is the address that signed in, or the license's id. */
export type Session = ReturnType<typeof saved> & { method: Method };

export function findSession({ store }: Core, method: Method): Session | undefined {
  const session = store.readIfIntact(`account-${method}.bin`, saved);
  return session && { ...session, method };
}

/** Chooses the account: that of whoever signed in, else the license's, else the device's. */
export class Sessions {
  /** The server limits refused attempts, so they are not repeated at each call. */
  #refusal?: { token: string; at: number };

  constructor(
    private readonly core: Core,
    private readonly transport: Transport,
    private readonly licenses: LicenseApi,
  ) {}

  /** Registers the device if there is no account yet. */
  withAccount<T>(call: (session: Session) => Promise<T>): Promise<T> {
    return this.#fallingBackOnce(async () => (await this.#existing()) ?? this.#register(), call);
  }

  withAccountIfAny<T>(call: (session?: Session) => Promise<T>): Promise<T> {
    return this.#fallingBackOnce(() => this.#existing(), call);
  }

  /** Goes on with the token that began something, since an account knows only its own idempotency keys. */
  async withToken<T>(earlier: string | undefined, call: (token: string) => Promise<T>): Promise<T> {
    try {
      if (earlier) return await call(earlier);
    } catch (error) {
      if (!failedWith(error, 'SIGNED_OUT')) throw error;
    }
    return this.withAccount((session) => call(session.token));
  }

  signIn(challenge: string, code: string): Promise<Session> {
    this.core.store.requireWritable();
    return this.withAccountIfAny(async (present) => {
      const session = await this.#open('code', { challenge, code }, present);
      if (present) this.#forget(present);
      return session;
    });
  }

  /** The session leaves this computer whether or not the server hears of it. */
  async signOut(): Promise<boolean> {
    const session = findSession(this.core, 'code');
    if (!session) return false;
    this.#forget(session);
    await this.transport.send('sign-out', { body: {}, token: session.token }, accepted).catch(tolerate);
    return true;
  }

  async #fallingBackOnce<S extends Session | undefined, T>(choose: () => Promise<S>, call: (session: S) => Promise<T>) {
    const first = await this.#alone(choose);
    try {
      return await call(first);
    } catch (error) {
      if (!first || !failedWith(error, 'SIGNED_OUT')) throw error;
      this.#forget(first);
    }
    return call(await this.#alone(choose));
  }

  /** One caller at a time chooses, so that two instances never register two accounts. */
  async #alone<T>(choose: () => Promise<T>): Promise<T> {
    const claim = new Claim(this.core.store.folder, 'account', MINUTE);
    while (!this.core.store.reporting(() => claim.tryAlone())) await sleep(5 + Math.random() * 50);
    return claim.during(choose);
  }

  async #existing(): Promise<Session | undefined> {
    return findSession(this.core, 'code') ?? (await this.#ofLicense()) ?? findSession(this.core, 'device');
  }

  #register(): Promise<Session> {
    // A second registration gets no free credits, so none is made whose token could not be kept.
    this.core.store.requireWritable();
    return this.#open('device', { app: this.core.config.app, device: { id: this.core.deviceId } }, undefined, '');
  }

  async #ofLicense(): Promise<Session | undefined> {
    const held = this.core.local.current();
    const now = this.core.host.now();
    if (!held?.code || (this.#refusal?.token === held.token && Math.abs(now - this.#refusal.at) < 15 * MINUTE)) {
      return undefined;
    }
    const kept = findSession(this.core, 'license');
    try {
      return kept?.holder === held.claims.sub ? kept : await this.#signInWith(held.code, held.claims.sub);
    } catch (error) {
      if (!failedWith(error, 'REFUSED')) throw error;
      this.#refusal = { token: held.token, at: now };
      return undefined;
    }
  }

  async #signInWith(code: string, licenseId: string): Promise<Session> {
    const device = findSession(this.core, 'device');
    const open = async (merging?: Session) =>
      this.#open('license', await this.licenses.requestFor(code), merging, licenseId);
    // The device's account may have been merged by a request whose answer was lost.
    const session = await open(device).catch((error) =>
      failedWith(error, 'SIGNED_OUT') ? open() : Promise.reject(error),
    );
    if (device) this.#forget(device);
    return session;
  }

  async #open(method: Method, body: object, merging?: Session, holder?: string): Promise<Session> {
    const path = method === 'code' ? 'sign-in' : `sign-in/${method}`;
    const session = await this.transport.send(path, { body, token: merging?.token }, (reply) =>
      saved({ ...accepted(reply), holder: holder ?? reply.body.name }),
    );
    this.core.store.write(`account-${method}.bin`, session);
    return { ...session, method };
  }

  /** Leaves alone a newer session that another instance has put in its place. */
  #forget({ method, token }: Session): void {
    this.core.store.exclusively(() => {
      if (findSession(this.core, method)?.token === token) this.core.store.delete(`account-${method}.bin`);
    });
  }
}
