import type { Challenge } from '../credits/account';
import { LatchkeyError, type Problem, plainProblem } from '../errors';
import type { Latchkey } from '../latchkey';
import type { OfflineTicket } from '../license/offline';
import type { Status } from '../license/status';
import { MAX_PASTE_LENGTH } from '../protocol/paste';
import * as s from '../shape';
import type { Offer, Offers, Price, Purchase } from '../shop/offers';
import type { Order } from '../shop/orders';
import { qrCodeOf } from './qr';

/** What the bridge needs from the system. */
export interface Desktop {
  openPage(url: string): Promise<void>;
  copy(text: string): void;
  /** Asks the user where to save a file. */
  chooseFile(suggestedName: string): Promise<string | undefined>;
  /** Present if the page is this package's own window, in which no code of the app runs. */
  ownWindow?: { fit(width: number, height: number): void };
}

export type Result<T = unknown> = { value: T } | { problem: Problem };

/** `window.latchkey` in the page. */
export interface PageBridge {
  call(operation: string, args?: unknown): Promise<Result>;
  /** Gives the function that stops listening. */
  onStatus(listener: (status: Status) => void): () => void;
}

const pasted = s.upTo(MAX_PASTE_LENGTH);
const between = (min: number, max: number) => s.refine(s.integer, (it) => it >= min && it <= max);
const nothing = (_: unknown): void => {};
const choice = s.object({
  offerId: s.upTo(64),
  way: between(0, 100),
  email: s.upTo(254),
  quantity: between(1, 1000),
  separateCodes: s.flag,
  coupon: s.upTo(64),
  gift: s.optional(s.object({ email: s.upTo(254), message: s.upTo(300) })),
  code: s.optional(pasted),
});

export type Choice = ReturnType<typeof choice>;
export type Operations = ReturnType<typeof operationsFor>;

/** Answers one page's calls. An unknown operation or a wrong argument is thrown; a failure is a result. */
export function createBridge(latchkey: Latchkey, desktop: Desktop): (name: unknown, args: unknown) => Promise<Result> {
  const operations = new Map<unknown, (args: never) => unknown>(Object.entries(operationsFor(latchkey, desktop)));
  return async (name, args) => {
    const run = operations.get(name);
    if (!run) throw new TypeError('There is no such operation');
    try {
      return { value: await run(args as never) };
    } catch (error) {
      if (error instanceof LatchkeyError) return { problem: plainProblem(error) };
      throw error;
    }
  };
}

function operation<Args, Value>(shape: s.Shape<Args>, run: (args: Args) => Value): (args: Args) => Value {
  return (args) => run(shape(args));
}

function present<T>(value: T | undefined): T {
  if (value === undefined) throw new TypeError('The operation that this one follows has not run');
  return value;
}

/** All that a page can do. It names no file and no address: the main process knows those. */
function operationsFor(latchkey: Latchkey, desktop: Desktop) {
  const { config } = latchkey;
  const pages = { shop: config.shop, recover: `${config.server}recover` };
  let challenge: Challenge | undefined;
  return {
    hello: operation(nothing, () => ({ status: latchkey.status, locale: latchkey.locale })),
    activate: operation(pasted, (code) => latchkey.activate(code)),
    startTrial: operation(nothing, () => latchkey.startTrial()),
    refresh: operation(nothing, () => latchkey.refresh()),
    deactivate: operation(nothing, () => latchkey.deactivate()),
    devices: operation(s.optional(pasted), (code) => latchkey.devices(code)),
    freeSeat: operation(s.object({ seatId: s.upTo(256), code: s.optional(pasted) }), (it) =>
      latchkey.freeSeat(it.seatId, it.code),
    ),
    redeem: operation(pasted, (code) => latchkey.shop.redeem(code)),
    sendSignInCode: operation(s.upTo(254), async (address) => {
      challenge = await latchkey.account.sendCode(address);
    }),
    signIn: operation(s.upTo(64), (code) => present(challenge).signIn(code)),
    signInToProxy: operation(s.object({ user: s.upTo(256), password: s.upTo(1024) }), (it) =>
      latchkey.setProxyCredentials(it.user, it.password),
    ),
    openPage: operation(s.oneOf('shop', 'recover'), (page) => desktop.openPage(pages[page])),
    fit: operation(s.object({ width: between(1, 10_000), height: between(1, 10_000) }), (it) =>
      desktop.ownWindow?.fit(it.width, it.height),
    ),
    ...shopOperations(latchkey, desktop),
    ...offlineOperations(latchkey, desktop),
  };
}

function shopOperations({ shop }: Latchkey, desktop: Desktop) {
  const listed = new Map<string, Offer>();
  let price: Price | undefined;
  let order: Order | undefined;
  const list = (offers: Offers) => {
    for (const offer of offers.products) listed.set(offer.id, offer);
    return offers;
  };
  const purchaseOf = ({ offerId, way, ...rest }: Choice) => {
    const offer = present(listed.get(offerId));
    return { ...rest, offer, payWith: present(offer.ways[way]).option } satisfies Purchase;
  };
  const watch = (placed: Order) => {
    order = placed;
    const { payPage, qrText, ...shown } = placed;
    return { ...shown, qrCode: placed.transfer || placed.isFree ? undefined : qrCodeOf(qrText) };
  };
  return {
    offers: operation(nothing, () => shop.offers().then(list)),
    changes: operation(s.optional(pasted), (code) => shop.changes(code).then(list)),
    price: operation(choice, async (it) => {
      price = await shop.price(purchaseOf(it));
      return price;
    }),
    orderAsPriced: operation(nothing, () => shop.order(present(price)).then(watch)),
    order: operation(choice, (it) => shop.order(purchaseOf(it)).then(watch)),
    /** Gives nothing unless the watched order holds a use of this choice's coupon. */
    reuseOrder: operation(choice, async (it) => {
      const purchase = purchaseOf(it);
      return order && shop.holdsCoupon(order, purchase)
        ? watch(await shop.payAnotherWay(order, purchase.payWith))
        : undefined;
    }),
    pendingOrder: operation(nothing, () => {
      const pending = shop.pendingOrder();
      return pending && watch(pending);
    }),
    checkPayment: operation(nothing, () => shop.checkPayment()),
    // The code of any other order is the saved one.
    codesForOthers: operation(nothing, async () => (order?.isForOthers ? shop.codes(order) : [])),
    openPayPage: operation(nothing, () => desktop.openPage(present(order).payPage)),
  };
}

function offlineOperations({ offline, config }: Latchkey, desktop: Desktop) {
  let ticket: OfflineTicket | undefined;
  let isReadable = false;
  // A request holds the code, and a page can read a QR code and the clipboard. So an app's page gets those only for a
  // code that it has sent itself.
  const show = (made: OfflineTicket, pageKnowsCode = false) => {
    ticket = made;
    isReadable = pageKnowsCode || !!desktop.ownWindow;
    return { page: made.page, qrCode: isReadable ? qrCodeOf(made.link()) : undefined };
  };
  const bytes = s.refine(
    (value) => value as Uint8Array,
    (value) => value instanceof Uint8Array,
  );
  return {
    requestActivation: operation(pasted, async (code) => show(await offline.requestActivation(code), true)),
    deactivateOffline: operation(nothing, async () => show(await offline.deactivate())),
    savedTicket: operation(s.oneOf('pendingActivation', 'lastDeactivation'), (which) => {
      const saved = offline[which]();
      return saved && show(saved);
    }),
    copyTicket: operation(nothing, () => void desktop.copy(present(isReadable ? ticket : undefined).text())),
    saveTicket: operation(nothing, async () => {
      const chosen = present(ticket);
      const file = await desktop.chooseFile(`${config.app}-request.txt`);
      if (file) await chosen.saveTo(file);
      return file;
    }),
    importLicense: operation(bytes, (file) => offline.importLicense(file)),
  };
}
