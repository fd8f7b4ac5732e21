import { randomUUID } from 'node:crypto';
import type { Client } from '../core';
import { failure } from '../errors';
import * as s from '../shape';
import { Shop } from '../shop/shop';
import type { Charge, Metering } from './metering';
import { type Use, unreportedTotal } from './unreported';

const MAX_AMOUNT = 1_000_000_000;

export interface Balance {
  name: string;
  available: number;
  held: number;
  free: number;
  purchased: number;
  plan: number;
  unlimited: boolean;
  freeRenewsAt?: Date;
}

const balance: s.Shape<Balance> = s.object({
  name: s.text,
  available: s.integer,
  held: s.integer,
  free: s.integer,
  purchased: s.integer,
  plan: s.integer,
  unlimited: s.flag,
  freeRenewsAt: s.optional(s.date),
});

/** Credits set aside for work that may fail. It ends once, and a failed call may be repeated. Left open, it is free. */
export interface Hold {
  /** Charges the amount, or all that was held, and gives back the rest. */
  commit(amount?: number): Promise<Charge>;
  release(): Promise<Charge>;
}

/** One unit of credits, in the account that this computer uses. An argument out of range is a `RangeError`. */
export class Credits {
  readonly unit: string;
  readonly #client: Client;
  readonly #limit: number;

  /** @internal */
  constructor(client: Client, unit: string, offlineLimit = 0) {
    // It goes into a path and a file's name.
    if (!/^\w[\w.-]{0,63}$/.test(unit))
      throw new RangeError("A unit's id is up to 64 letters, digits, '.', '-' and '_'");
    if (offlineLimit !== 0) requireWithin('offlineLimit', offlineLimit, MAX_AMOUNT);
    this.unit = unit;
    this.#client = client;
    this.#limit = offlineLimit;
  }

  balance(): Promise<Balance> {
    return this.#ask((metering) => metering.read(this.unit, balance));
  }

  /** Whether the amount could be spent now. It sets nothing aside. */
  async check(amount: number): Promise<boolean> {
    requireWithin('amount', amount, MAX_AMOUNT);
    return this.#ask((metering) => metering.check(this.unit, amount, this.#limit));
  }

  /** With a `key` of your own for this one action, the call is safe to repeat after a failure or a restart. */
  async spend(amount: number, { key = randomUUID() }: { key?: string } = {}): Promise<Charge> {
    requireWithin('amount', amount, MAX_AMOUNT);
    if (!/^[!-~]{1,200}$/.test(key)) throw new RangeError('A key is up to 200 ASCII characters, without spaces');
    return this.#ask((metering) => metering.spend({ unit: this.unit, amount, key }, this.#limit));
  }

  /** Sets credits aside for ten minutes, or for up to a day. */
  async hold(amount: number, { seconds = 600 } = {}): Promise<Hold> {
    requireWithin('amount', amount, MAX_AMOUNT);
    requireWithin('seconds', seconds, 86_400);
    const use = { unit: this.unit, amount, key: randomUUID() };
    return this.#holdOf(await this.#ask((metering) => metering.hold(use, seconds, this.#limit)));
  }

  /** How many credits were used or held here that the server has not heard of. It uses no network. */
  get unreported(): number {
    return this.#client.peek((core) => unreportedTotal(core, this.unit)) ?? 0;
  }

  /** Sells this unit's packs. */
  get shop(): Shop {
    return new Shop(this.#client, this.unit);
  }

  #holdOf(use: Use): Hold {
    let ending: Promise<{ amount: number; charge: Charge }> | undefined;
    const end = async (amount: number) => {
      const attempt = async () => ({
        amount,
        charge: await this.#ask((metering) => (amount ? metering.commit(use, amount) : metering.release(use))),
      });
      ending = ending?.catch(attempt) ?? attempt();
      const ended = await ending;
      if (ended.amount !== amount) throw failure('HOLD_ENDED');
      return ended.charge;
    };
    return {
      commit: async (amount = use.amount) => end(requireWithin('amount', amount, use.amount)),
      release: () => end(0),
    };
  }

  #ask<T>(call: (metering: Metering) => Promise<T>): Promise<T> {
    return this.#client.ask(({ metering }) => call(metering));
  }
}

function requireWithin(name: string, value: number, max: number): number {
  if (!Number.isInteger(value) || value < 1 || value > max) {
    throw new RangeError(`${name} must be a whole number from 1 to ${max}, not ${value}`);
  }
  return value;
}
