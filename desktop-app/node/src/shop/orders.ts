import { isWebAddress } from '../config';
import type { Core } from '../core';
import * as s from '../shape';
import { DAY } from '../time';
import { display, isZero, money } from './offers';

const MAX_ORDERS = 5;
const MAX_QR_LENGTH = 1024;

/** An order that was placed from this computer. It holds no secret, and its links are http or https. */
export interface Order {
  number: string;
  productName: string;
  price: string;
  /** Whether there is nothing to pay, so that the first `checkPayment` completes it. */
  isFree: boolean;
  /** Whether it is a gift or separate codes, which leave this computer's license alone. */
  isForOthers: boolean;
  payPage: string;
  /** What to show as a QR code. */
  qrText: string;
  /** What to show in place of a QR code, for a bank transfer. */
  transfer?: { instructions: string; reference: string; payBy: Date };
}

type Instructions = { kind: 'instructions'; text: string; reference: string; expiresAt: string };

function payment(value: unknown): Instructions | { kind: 'scan'; qrText?: string } {
  const { kind, qrText } = s.object({ kind: s.text, qrText: s.optional(s.text) })(value ?? { kind: '' });
  if (kind === 'instructions')
    return { kind, ...s.object({ text: s.text, reference: s.text, expiresAt: s.instant })(value) };
  // Not a coin transfer's address: that needs its amount and its countdown, which the page has.
  return { kind: 'scan', qrText: kind === 'scan' && qrText && qrText.length <= MAX_QR_LENGTH ? qrText : undefined };
}

const webLink = (length: number) => s.refine(s.upTo(length), (it) => isWebAddress(it.replace(/^https?/i, 'http')));

// The reply is unsigned, and its parts go into a path, a header and the system's browser.
const placed = s.object({
  orderNo: s.matching(/^[\w-]{1,64}$/),
  accessToken: s.matching(/^[!-~]{1,512}$/),
  payUrl: webLink(4096),
  shortPayUrl: webLink(MAX_QR_LENGTH),
  payment,
  price: s.text,
  free: s.flag,
  placedAt: s.instant,
  productName: s.text,
  // One that a later release stored must not activate anything.
  purpose: (value): 'OWN' | 'CHANGE' | 'OTHERS' =>
    (['OWN', 'CHANGE'] as const).find((it) => it === (value ?? 'OWN')) ?? 'OTHERS',
  /** For a change to a license that is not held here, the code to activate afterwards. */
  code: s.optional(s.text),
  /** With a coupon, a description of the purchase. */
  couponUse: s.optional(s.text),
});

export type PlacedOrder = ReturnType<typeof placed>;
export type Subject = Pick<PlacedOrder, 'productName' | 'purpose' | 'code' | 'couponUse'>;

export function readOrder(json: Record<string, unknown>, subject: Subject, now: number): PlacedOrder {
  const { productName, purpose, code, couponUse } = subject;
  const total = money(json.price);
  const placedAt = new Date(now).toISOString();
  return placed({
    ...json,
    productName,
    purpose,
    code,
    couponUse,
    price: display(total),
    free: isZero(total),
    placedAt,
  });
}

export function publicOrder({ payment, ...order }: PlacedOrder): Order {
  return {
    number: order.orderNo,
    productName: order.productName,
    price: order.price,
    isFree: order.free,
    isForOthers: order.purpose === 'OTHERS',
    payPage: order.payUrl,
    qrText: (payment.kind === 'scan' && payment.qrText) || order.shortPayUrl,
    transfer:
      payment.kind === 'instructions'
        ? { instructions: payment.text, reference: payment.reference, payBy: new Date(payment.expiresAt) }
        : undefined,
  };
}

/** The orders on disk, newest first. A buyer may pay one, see nothing happen yet, and place another. */
export class PendingOrders {
  readonly #file: string;

  /** Those for packs of a unit, or without one for licenses. */
  constructor(
    private readonly core: Core,
    private readonly unit?: string,
  ) {
    this.#file = unit ? `packs-${unit}.bin` : 'orders.bin';
  }

  all(): PlacedOrder[] {
    const orders = this.core.store.readIfIntact(this.#file, s.object({ orders: s.list(placed) }))?.orders ?? [];
    return orders.filter((order) => this.core.host.now() < Date.parse(order.placedAt) + 30 * DAY);
  }

  /** Codes for others arrive by mail, so such an order is watched only while it is the newest. */
  add(order: PlacedOrder): void {
    this.#update((orders) => [
      order,
      ...orders.filter((it) => it.purpose !== 'OTHERS' && it.orderNo !== order.orderNo),
    ]);
  }

  remove(isGone: (order: PlacedOrder) => boolean): void {
    this.#update((orders) => orders.filter((order) => !isGone(order)));
  }

  #update(change: (orders: PlacedOrder[]) => PlacedOrder[]): void {
    const { store } = this.core;
    // The server adds a pack's credits by itself, so only the order on screen needs watching.
    store.exclusively(() =>
      store.write(this.#file, { orders: change(this.all()).slice(0, this.unit ? 1 : MAX_ORDERS) }),
    );
  }
}
