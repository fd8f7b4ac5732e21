import type { Core } from '../core';
import { failedWith, isOutage } from '../errors';
import { DEADLINE, type Transport } from '../net/transport';
import * as s from '../shape';
import { SECOND } from '../time';
import { accepted, type Sessions } from './sessions';
import { admitUse, owedUses, putUse, removeUse, requireRoom, type Use } from './unreported';

/** What an action cost. `available` is absent while the server has yet to hear of it. */
export interface Charge {
  credits: number;
  available?: number;
}

const charge: s.Shape<Charge> = (value) => {
  const { charged, available } = s.object({ charged: s.integer, available: s.integer })(value);
  return { credits: charged, available };
};

// The reply is unsigned, and the id goes into a path.
const hold = s.object({ holdId: s.matching(/^\w[\w.:-]{0,127}$/) });

/** What an action costs, and what happens when the server cannot say. `limit` is how much may go unreported. */
export class Metering {
  constructor(
    private readonly core: Core,
    private readonly transport: Transport,
    private readonly sessions: Sessions,
  ) {}

  read<T>(path: string, shape: s.Shape<T>, body?: object): Promise<T> {
    return this.#afterReporting((token) =>
      this.transport.send(`accounts/me/wallets/${path}`, { token, body }, (reply) => shape(accepted(reply))),
    );
  }

  async check(unit: string, amount: number, limit: number): Promise<boolean> {
    try {
      // Without `available`, some other page's JSON would pass for a "no".
      return (await this.read(`${unit}/check`, s.object({ allowed: s.flag, available: s.integer }), { amount }))
        .allowed;
    } catch (error) {
      if (!limit || !isOutage(error)) throw error;
      requireRoom(this.core, unit, amount, limit);
      return true;
    }
  }

  async spend(use: Use, limit: number): Promise<Charge> {
    let attempt = use;
    try {
      return await this.#afterReporting((token) => {
        attempt = { ...use, token };
        return this.#change(attempt, 'spend', '', { amount: use.amount }, charge);
      });
    } catch (error) {
      if (!limit || !isOutage(error)) throw error;
      admitUse(this.core, attempt, limit);
      return { credits: use.amount };
    }
  }

  async hold(use: Use, seconds: number, limit: number): Promise<Use> {
    try {
      return await this.#afterReporting(async (token) => {
        const { holdId } = await this.#change({ ...use, token }, 'holds', '', { amount: use.amount, seconds }, hold);
        return { ...use, token, holdId };
      });
    } catch (error) {
      if (!limit || !isOutage(error)) throw error;
      // Under a key of its own, as the server may have granted the hold whose answer never came.
      const openUntil = new Date(this.core.host.now() + seconds * SECOND).toISOString();
      const offline = { ...use, key: `${use.key}-offline`, openUntil };
      admitUse(this.core, offline, limit);
      return offline;
    }
  }

  /** The hold was the yes, so an outage only puts the charge off. */
  async commit(held: Use, amount: number): Promise<Charge> {
    const use = { ...held, amount, openUntil: undefined };
    try {
      if (use.holdId) return await this.sessions.withToken(use.token, (token) => this.#commit({ ...use, token }));
    } catch (error) {
      if (!isOutage(error)) throw error;
    }
    putUse(this.core, use);
    return { credits: amount };
  }

  async release(held: Use): Promise<Charge> {
    if (held.holdId) {
      return this.sessions.withToken(held.token, (token) =>
        this.#change({ ...held, token }, `holds/${held.holdId}/release`, '-release', {}, charge),
      );
    }
    removeUse(this.core, held);
    return { credits: 0 };
  }

  /** Comes before whatever may change the account, so that a use reaches the account that made it. */
  async report(): Promise<void> {
    for (const use of owedUses(this.core)) {
      try {
        await this.sessions.withToken(use.token, (token) => {
          if (token !== use.token) putUse(this.core, { ...use, token });
          return this.#reportLate({ ...use, token });
        });
      } catch (error) {
        if (failedWith(error, 'REFUSED')) continue;
        if (!failedWith(error, 'KEY_REUSED')) throw error;
      }
      removeUse(this.core, use);
    }
  }

  async #reportLate(use: Use): Promise<Charge> {
    try {
      if (use.holdId) return await this.#commit(use);
    } catch (error) {
      if (!failedWith(error, 'HOLD_ENDED')) throw error;
    }
    return this.#change(use, 'spend', use.holdId ? '-late' : '', { amount: use.amount, late: true }, charge);
  }

  #commit(use: Use): Promise<Charge> {
    return this.#change(use, `holds/${use.holdId}/commit`, '-commit', { amount: use.amount }, charge);
  }

  /** A change whose reply is lost is sent once more, with the same key. */
  #change<T>(
    { unit, token, key }: Use,
    action: string,
    keyEnding: string,
    body: object,
    shape: s.Shape<T>,
  ): Promise<T> {
    const request = { token, body, idempotencyKey: key + keyEnding, deadline: DEADLINE / 2 };
    const send = () =>
      this.transport.send(`accounts/me/wallets/${unit}/${action}`, request, (it) => shape(accepted(it)));
    return send().catch((error) => (isOutage(error) ? send() : Promise.reject(error)));
  }

  async #afterReporting<T>(call: (token: string) => Promise<T>): Promise<T> {
    await this.report();
    return this.sessions.withToken(undefined, call);
  }
}
