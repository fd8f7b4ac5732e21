import { randomUUID } from 'node:crypto';
import type { Client } from '../core';
import { accepted as acceptedByAccount, type Session } from '../credits/sessions';
import { failedWith, failure, isOutage, LatchkeyError, type Reason } from '../errors';
import { printable } from '../i18n';
import { codeIn } from '../license/api';
import { type Reply, refusalOf } from '../net/transport';
import type { Services } from '../services';
import * as s from '../shape';
import {
  isPlain,
  isZero,
  type Money,
  type Offers,
  type PayOption,
  type Price,
  type Purchase,
  readOffers,
  readPrice,
} from './offers';
import { type Order, PendingOrders, type PlacedOrder, publicOrder, readOrder, type Subject } from './orders';
import { followOrders } from './payment';

/** `expired` still honours a late payment. `delivered` is for a gift or separate codes, and `credited` for a pack. */
export type Payment = 'none' | 'pending' | 'expired' | 'activated' | 'credited' | 'code_mailed' | 'delivered';

/** For these, the server's words say more than the client's own. */
const QUOTED: Reason[] = [
  'EMAIL_INVALID',
  'COUPON_REFUSED',
  'ADDRESS_UNPROVEN',
  'BELOW_MINIMUM',
  'CHANGE_NOT_APPLICABLE',
  'CODE_USED',
];

// What stands behind the plain objects that an app gets. It holds tokens and codes.
const quotes = new WeakMap<Price, { purchase: Purchase; total: Money; idempotencyKey: string }>();
const placedOrders = new WeakMap<Order, PlacedOrder>();

/** Buying inside the app. Orders are kept on disk, so a paid one is completed even after a restart. */
export class Shop {
  readonly #client: Client;
  readonly #unit?: string;

  /** @internal */
  constructor(client: Client, unit?: string) {
    this.#client = client;
    this.#unit = unit;
  }

  offers(): Promise<Offers> {
    const path = `apps/${this.#client.config.app}/offers${this.#unit ? `?unit=${this.#unit}` : ''}`;
    return this.#client.ask(({ transport }) => transport.send(path, {}, (reply) => readOffers(accepted(reply))));
  }

  /** The renewals, upgrades and seats on sale for the held license, or for another code. The best fit comes first. */
  async changes(code?: string): Promise<Offers> {
    try {
      return await this.#client.ask(({ transport, licensing }) => {
        const body = { key: code === undefined ? licensing.heldCode() : codeIn(code) };
        return transport.send(`apps/${this.#client.config.app}/changes`, { body }, (it) => readOffers(accepted(it)));
      });
    } catch (error) {
      if (failedWith(error, 'SERVER_TOO_OLD')) return { products: [], trialDays: 0 };
      throw error;
    }
  }

  /** Asks what a purchase costs, and reserves nothing. */
  async price(wanted: Purchase): Promise<Price> {
    const purchase = structuredClone(wanted);
    const { price, total } = await this.#post('prices', purchase, {}, readPrice);
    quotes.set(price, { purchase, total, idempotencyKey: randomUUID() });
    return price;
  }

  /**
   * Orders what was priced, unless the total has changed. The same price gives the same order again. A purchase is
   * ordered at whatever it costs now.
   */
  async order(what: Price | Purchase): Promise<Order> {
    // An older server would ignore a quantity or a coupon, and sell something else. It cannot price them.
    if ('offer' in what && !isPlain(what)) return this.order(await this.price(what));
    const quote =
      'offer' in what ? { purchase: what, total: undefined, idempotencyKey: randomUUID() } : quotes.get(what);
    if (!quote) throw new TypeError('Pass the very object that shop.price() gave');
    const { purchase, total, idempotencyKey } = quote;
    if (!purchase.email?.trim()) throw failure('EMAIL_INVALID');
    this.#client.services().core.store.requireWritable();
    const payWith = total && isZero(total) ? undefined : purchase.payWith;
    const read = (json: Record<string, unknown>) => readOrder(json, subjectOf(purchase), this.#client.host.now());
    return this.#keep(await this.#post('orders', { ...purchase, payWith }, { idempotencyKey, total }, read));
  }

  /** Keeps an unpaid order and its lines, and changes how it is paid. */
  async payAnotherWay(order: Order, { gateway, method }: PayOption): Promise<Order> {
    const placed = behind(order);
    const changed = await this.#client.ask(({ transport }) =>
      transport.send(
        `orders/${placed.orderNo}/payment`,
        { body: { gateway, method }, token: placed.accessToken },
        (reply) => readOrder(accepted(reply), placed, this.#client.host.now()),
      ),
    );
    return this.#keep(changed);
  }

  /** Whether the order holds a use of this very purchase's coupon. Then pay it another way, and do not order again. */
  holdsCoupon(order: Order, purchase: Purchase): boolean {
    return behind(order).couponUse === describe(purchase);
  }

  /** The newest order that is not known to be paid. It uses no network. */
  pendingOrder(): Order | undefined {
    const placed = this.#client.peek((core) => new PendingOrders(core, this.#unit).all()[0]);
    return placed && shown(placed);
  }

  /** Asks whether an order is paid, and completes it if so. Call it every few seconds at most. */
  async checkPayment(): Promise<Payment> {
    const progress = await followOrders(this.#client, this.#unit);
    if (!progress) return 'none';
    const { state, order } = progress;
    if (state !== 'settled') return state === 'paid' ? 'activated' : state;
    this.#orders().remove((it) => it.orderNo === order.orderNo);
    if (order.purpose === 'OTHERS') return 'delivered';
    return this.#unit ? 'credited' : 'code_mailed';
  }

  /** All the codes of a paid order. A gift's code goes only to its recipient. */
  async codes(order: Order): Promise<string[]> {
    const { orderNo, accessToken } = behind(order);
    const codes = s.object({ licenseKeys: s.optional(s.list(s.text)), licenseKey: s.optional(s.text) });
    const { licenseKeys, licenseKey } = await this.#client.ask(({ transport }) =>
      transport.send(`orders/${orderNo}`, { token: accessToken }, (reply) => codes(accepted(reply))),
    );
    return licenseKeys ?? (licenseKey ? [licenseKey] : []);
  }

  /** Redeems or claims a reseller's code, and gives the server's sentence about it. It is safe to repeat. */
  async redeem(pasted: string): Promise<string> {
    const { kind, message, licenseKey } = await this.#client.ask((services) => redeem(services, codeIn(pasted)));
    if (kind === 'change') await this.#client.change(({ licensing }) => licensing.refresh());
    if (kind === 'plan' && licenseKey)
      await this.#client.change(({ licensing }) => licensing.activate(codeIn(licenseKey)));
    return printable(message);
  }

  #post<T>(
    path: string,
    purchase: Purchase,
    { idempotencyKey, total }: { idempotencyKey?: string; total?: Money },
    read: (json: Record<string, unknown>) => T,
  ): Promise<T> {
    return this.#client.ask(async ({ transport, sessions, metering, licensing }) => {
      const { offer, code, email, payWith } = purchase;
      if (email && email.length > 254) throw failure('EMAIL_INVALID');
      const heldCode = () => (offer.adds.length > 0 ? licensing.heldCode() : undefined);
      const body = {
        ...selectionOf(purchase),
        email: email?.trim() || undefined,
        key: code === undefined ? heldCode() : codeIn(code),
        gateway: payWith?.gateway,
        method: payWith?.method,
        expectedPrice: total,
      };
      const send = (buyer?: Session) =>
        transport.send(
          path,
          { body: { ...body, accountId: buyer?.accountId }, token: buyer?.token, idempotencyKey },
          (reply) => read(accepted(reply)),
        );
      await metering.report();
      // A pack needs an account. A plan that is bought for one renews the code that it has.
      return this.#unit ? sessions.withAccount(send) : sessions.withAccountIfAny(send);
    });
  }

  /** The order is on disk before anyone can pay it. */
  #keep(placed: PlacedOrder): Order {
    this.#orders().add(placed);
    return shown(placed);
  }

  #orders(): PendingOrders {
    return new PendingOrders(this.#client.services().core, this.#unit);
  }
}

async function redeem({ metering, sessions, transport, licensing }: Services, key: string) {
  const redeemed = s.object({ kind: s.text, message: s.text, licenseKey: s.optional(s.text) });
  const send = (license?: string) =>
    sessions.withAccount(({ token }) =>
      transport.send('redeem', { body: { key, license }, token }, (reply) => {
        if (reply.body.code === 'license_revoked') throw failure('NOT_REDEEMABLE');
        return redeemed(accepted(reply));
      }),
    );
  await metering.report();
  try {
    return await send();
  } catch (first) {
    // Only now is it known to be a change. The server knows one for a repeat only if its license comes with it.
    if (!failedWith(first, 'CHANGE_NOT_APPLICABLE', 'CODE_USED')) throw first;
    try {
      return await send(licensing.heldCode());
    } catch (second) {
      throw first.reason === 'CODE_USED' && !isOutage(second) ? first : second;
    }
  }
}

function accepted(reply: Reply): Record<string, unknown> {
  const code = reply.ok ? undefined : reply.body.code;
  const quoted = QUOTED.find((reason) => reason.toLowerCase() === code);
  if (quoted) throw new LatchkeyError(refusalOf(reply, quoted));
  if (code === 'price_changed') throw failure('PRICE_CHANGED');
  if (code === 'order_not_payable') throw failure('ORDER_NOT_PAYABLE');
  // There is no such route. What a route cannot find has a code of its own.
  if (code === 'not_found' || code === 'method_not_allowed') throw failure('SERVER_TOO_OLD');
  return acceptedByAccount(reply);
}

function selectionOf({ offer, quantity, separateCodes, coupon, ref, gift }: Purchase) {
  return {
    productId: offer.id,
    quantity: quantity === 1 ? undefined : quantity,
    separateCodes: separateCodes || undefined,
    coupon: coupon?.trim() || undefined,
    ref: ref?.trim() || undefined,
    gift: gift && { email: gift.email.trim(), message: gift.message?.trim() || undefined },
  };
}

/** The same text for the same purchase by the same buyer. */
function describe(purchase: Purchase): string {
  return JSON.stringify({ ...selectionOf(purchase), key: purchase.code, email: purchase.email }).toLowerCase();
}

function subjectOf(purchase: Purchase): Subject {
  const { offer, quantity = 1, gift, separateCodes, code, coupon } = purchase;
  const forWhom = gift || separateCodes ? 'OTHERS' : 'OWN';
  return {
    productName: quantity === 1 ? offer.name : `${offer.name} × ${quantity}`,
    purpose: offer.adds.length > 0 ? 'CHANGE' : forWhom,
    code: code === undefined ? undefined : codeIn(code),
    couponUse: coupon?.trim() ? describe(purchase) : undefined,
  };
}

function shown(placed: PlacedOrder): Order {
  const order = publicOrder(placed);
  placedOrders.set(order, placed);
  return order;
}

function behind(order: Order): PlacedOrder {
  const placed = placedOrders.get(order);
  if (!placed) throw new TypeError('Pass the very object that shop.order() or shop.pendingOrder() gave');
  return placed;
}
