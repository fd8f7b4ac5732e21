import type { Core } from '../core';
import type { Fingerprint } from '../device/fingerprint';
import { failure, LatchkeyError, type Problem, problem, type Reason, tolerate } from '../errors';
import { DEADLINE } from '../net/transport';
import { sameCode } from '../protocol/code';
import { isOtherMachine } from '../protocol/hardware';
import { SECOND } from '../time';
import type { Decision, Grant, LicenseApi } from './api';
import { expiryOf, granted, type Held, isFloating, isSpent, type Lock, refreshInterval } from './held';
import { forgetRequests } from './requests';
import { statusOf } from './status';

const SHORT_DEADLINE = 3 * SECOND;

/** The rules by which the server's answers change the local license. The caller runs one change at a time. */
export class Licensing {
  #hardwareSettled = false;

  constructor(
    private readonly core: Core,
    private readonly server: LicenseApi,
    private readonly fingerprint: Fingerprint,
  ) {}

  async activate(code: string): Promise<void> {
    this.core.store.requireWritable();
    const previous = this.core.local.current();
    const grant = this.#grantIn(await this.server.ask('activate', code), code);
    const worse = this.#worseThanHeld(code, grant);
    if (worse) {
      await this.server.deactivate(code).catch(tolerate);
      throw new LatchkeyError(worse);
    }
    this.install(code, grant);
    // The replaced code is gone from this device, so nobody could free its seat from here later.
    if (previous?.code && previous.claims.sub !== grant.claims.sub) {
      await this.server.deactivate(previous.code).catch(tolerate);
    }
    this.requireInForce();
  }

  /** Takes a grant in place of whatever was held, unless that works and the grant would not. */
  install(code: string, grant: Grant): void {
    const worse = this.#worseThanHeld(code, grant);
    if (worse) throw new LatchkeyError(worse);
    this.core.store.exclusively(() => {
      this.core.local.replace(this.#fresh(code, grant));
      forgetRequests(this.core.store, code);
    });
  }

  async startTrial(): Promise<void> {
    const { local, store } = this.core;
    const requireNoPaidLicense = () => {
      if ((local.current()?.claims.kind ?? 'trial') !== 'trial') throw failure('TRIAL_NOT_NEEDED');
    };
    requireNoPaidLicense();
    store.requireWritable();
    const grant = await this.server.trial();
    store.exclusively(() => {
      // Another instance may have activated while the server was answering.
      local.sync();
      requireNoPaidLicense();
      local.replace(this.#fresh(undefined, grant));
    });
    this.requireInForce();
  }

  async refresh(): Promise<void> {
    const held = this.held();
    const { code } = held;
    let grant: Grant;
    try {
      grant = code
        ? this.#grantIn(await this.server.ask('validate', code, deadlineFor(held)), code)
        : await this.server.trial();
    } catch (error) {
      await this.detectOtherMachine();
      throw error;
    }
    this.core.local.update(code, () => this.#fresh(code, grant));
    this.requireInForce();
  }

  async deactivate(): Promise<void> {
    const code = this.heldCode();
    this.core.store.requireWritable();
    const answer = await this.server.deactivate(code);
    if (answer.reason !== 'DEVICE_NOT_ACTIVATED') throw this.#applyRefusal(code, answer);
    this.remove(code);
  }

  /** Removes the license from this computer alone. */
  remove(code: string, why?: Problem): void {
    this.core.local.update(code, () => undefined, why);
    forgetRequests(this.core.store, code);
  }

  /** Locks first: whether or not the server hears of it, the lease is not used again. */
  async releaseLease(): Promise<void> {
    const held = this.held();
    if (!isFloating(held) || held.lock !== 'NONE') return;
    this.#lock(held.code, 'RELEASED');
    await this.server.deactivate(this.heldCode(), { device: this.fingerprint.deviceSoFar(), deadline: SHORT_DEADLINE });
  }

  /** Locks a license that came here on a cloned disk. Hardware that cannot be read proves nothing. */
  async detectOtherMachine(): Promise<void> {
    const held = this.core.local.current();
    if (this.#hardwareSettled || held?.lock !== 'NONE' || held.claims.components.length === 0) return;
    const { components } = await this.fingerprint.device();
    if (isOtherMachine(components, held.claims.components)) this.#lock(held.code, 'OTHER_MACHINE');
  }

  held(): Held {
    const held = this.core.local.current();
    if (!held) throw new LatchkeyError(this.core.local.absence ?? problem('NO_LICENSE'));
    return held;
  }

  heldCode(): string {
    const { code } = this.held();
    if (!code) throw failure('TRIAL_HAS_NO_CODE');
    return code;
  }

  /** Says why a grant that has just been stored unlocks nothing. */
  requireInForce(): void {
    const held = this.held();
    if (isSpent(held) && held.claims.iat * SECOND < expiryOf(held)) throw failure('CLOCK_WRONG');
    const status = statusOf(held, this.core.config);
    if (!status.isPro && status.problem) throw new LatchkeyError(status.problem);
  }

  /** Why another license would lock an app that works now, as an older purchase may. */
  #worseThanHeld(code: string, grant: Grant): Problem | undefined {
    const { config, host, local } = this.core;
    const held = local.current();
    const offered = statusOf(granted(code, grant, host.now()), config);
    const heldWorks = held && held.claims.sub !== grant.claims.sub && statusOf(held, config).isPro;
    return heldWorks && !offered.isPro ? offered.problem : undefined;
  }

  #fresh(code: string | undefined, grant: Grant): Held {
    // The server has just seen this hardware, and has the last word on it.
    this.#hardwareSettled = this.fingerprint.deviceSoFar().components.length > 0;
    return granted(code, grant, this.core.host.now());
  }

  #grantIn(decision: Decision, code: string): Grant {
    if ('grant' in decision) return decision.grant;
    throw this.#applyRefusal(code, decision.refusal);
  }

  /** What may pass only locks. A refusal of some other code leaves the held license alone. */
  #applyRefusal(code: string, refusal: Problem): LatchkeyError {
    const held = this.core.local.current();
    const locks: Partial<Record<Reason, Lock>> = {
      LICENSE_EXPIRED: 'TERM_ENDED',
      LICENSE_SUSPENDED: 'SUSPENDED',
      SEATS_EXHAUSTED: isFloating(held) && sameCode(held?.code, code) ? 'NO_SEAT' : undefined,
    };
    const lock = locks[refusal.reason];
    if (lock) this.#lock(code, lock);
    else this.remove(code, refusal);
    return lock === 'NO_SEAT' ? failure('NO_FLOATING_SEAT') : new LatchkeyError(refusal);
  }

  #lock(code: string | undefined, lock: Lock): void {
    this.core.local.update(code, (held) => ({ ...held, lock }));
  }
}

/** A heartbeat that hangs must leave time for another within the lease. */
function deadlineFor(held: Held): number {
  return isFloating(held) && !isSpent(held)
    ? Math.min(DEADLINE, Math.max(SHORT_DEADLINE, refreshInterval(held)))
    : DEADLINE;
}
