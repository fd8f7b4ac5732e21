import type { Client } from '../core';
import { failedWith, isOutage } from '../errors';
import { codeIn } from '../license/api';
import type { Reply } from '../net/transport';
import { sameCode } from '../protocol/code';
import * as s from '../shape';
import { PendingOrders, type PlacedOrder } from './orders';

/** `settled` is paid, with nothing to activate here: a pack, codes for others, or a mailed code. */
export type Progress = { state: 'pending' | 'expired' | 'settled' | 'paid'; order: PlacedOrder; code?: string };

/** Activates any paid order, and otherwise says how the newest stands. An expired order can still be paid. */
export function followOrders(client: Client, unit?: string): Promise<Progress | undefined> {
  return client.ask(async ({ core, transport }) => {
    const orders = new PendingOrders(core, unit);
    const found: Progress[] = [];
    for (const order of orders.all()) {
      const progress = await transport.send(`orders/${order.orderNo}`, { token: order.accessToken }, (reply) =>
        progressOf(order, !!unit, reply),
      );
      if (progress.state === 'paid') return collect(client, orders, progress);
      found.push(progress);
    }
    return found.find((it) => it.state === 'settled') ?? found[0];
  });
}

/** Keeps the order for another try unless the server has decided on its code. */
function collect(client: Client, orders: PendingOrders, paid: Progress): Promise<Progress> {
  const { order, code } = paid;
  return client.change(async ({ licensing }) => {
    try {
      await (code ? licensing.activate(codeIn(code)) : licensing.refresh());
    } catch (error) {
      const mayPass = isOutage(error) || failedWith(error, 'RATE_LIMITED', 'STORAGE_FAILED');
      if (!mayPass) orders.remove((it) => it.orderNo === order.orderNo);
      throw error;
    }
    // The other attempts at the same thing go with it.
    orders.remove((it) => it.purpose === order.purpose && sameCode(it.code, order.code));
    return paid;
  });
}

function progressOf(order: PlacedOrder, isPack: boolean, reply: Reply): Progress {
  // One order that the server no longer knows must not hide the others.
  if (!reply.ok) return { state: 'expired', order };
  const { status, licenseKey, codeMailed } = s.object({
    status: s.text,
    licenseKey: s.optional(s.text),
    codeMailed: s.flag,
  })(reply.body);
  if (status !== 'paid') return { state: status === 'pending' ? 'pending' : 'expired', order };
  if (order.purpose === 'OTHERS') return { state: 'settled', order };
  if (order.purpose === 'CHANGE') return { state: 'paid', order, code: order.code };
  if (licenseKey) return { state: 'paid', order, code: licenseKey };
  // The code follows the payment by a moment.
  return { state: isPack || codeMailed ? 'settled' : 'pending', order };
}
