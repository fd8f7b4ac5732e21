import * as s from '../shape';

export interface PayOption {
  gateway: string;
  method: string;
  label: string;
}

/** A way to pay, with what the purchase costs that way, which may be in another currency. */
export interface Way {
  option: PayOption;
  price: string;
}

/** A product. Its texts are ready for display. */
export interface Offer {
  id: string;
  name: string;
  description?: string;
  label?: string;
  price: string;
  /** During a sale, the usual price. */
  priceBefore?: string;
  terms: string[];
  /** What it adds to a license that exists: `term`, `updates`, `seats` or `upgrade`. */
  adds: string[];
  /** What an order may ask for besides one unit for the buyer. */
  choices: { maxQuantity: number; tiers: string[]; separateCodes: boolean; gift: boolean };
  ways: Way[];
}

export interface Offers {
  products: Offer[];
  /** 0 when the app has no trial. */
  trialDays: number;
}

/** What to buy. The server refuses what does not fit the product. */
export interface Purchase {
  offer: Offer;
  /** It decides the currency. A free purchase needs none. */
  payWith?: PayOption;
  /** Where the code or the receipt is sent. A price needs none. */
  email?: string;
  quantity?: number;
  /** A code for each unit, in place of one code with more seats. This computer then activates none. */
  separateCodes?: boolean;
  coupon?: string;
  /** Tags the order for your reports. */
  ref?: string;
  gift?: { email: string; message?: string };
  /** For a change to another license than the held one. This computer activates it after the payment. */
  code?: string;
}

/** What a purchase costs, to show before ordering it. */
export interface Price {
  total: string;
  isFree: boolean;
  /** They add up to the total. A kind is `list`, `sale`, `volume` or `coupon`. */
  lines: { kind: string; label: string; amount: string }[];
  /** For a plan, what its later periods cost if that is not the total. */
  renewsAt?: string;
  notes: string[];
  ways: Way[];
}

/** Money as the server writes it. The client does no arithmetic on it. */
export const money = s.object({ amount: s.text, currency: s.text });
export type Money = ReturnType<typeof money>;

export function display({ amount, currency }: Money): string {
  return amount.replace(/^-?/, (sign) => sign + (currency === 'CNY' ? '¥' : `${currency} `));
}

export function isZero({ amount }: Money): boolean {
  return /^[0.]+$/.test(amount);
}

const option = s.object({ gateway: s.text, method: s.text, label: s.text });
const ways = s.list(s.object({ productId: s.text, option, price: s.text }));
const choices = s.object({ maxQuantity: s.integer, tiers: s.list(s.text), separateCodes: s.flag, gift: s.flag });
const product = s.object({
  id: s.text,
  name: s.text,
  description: s.optional(s.text),
  label: s.optional(s.text),
  price: s.text,
  priceBefore: s.optional(s.text),
  terms: s.list(s.text),
  adds: s.list(s.text),
  choices: (value) => choices(value ?? { maxQuantity: 1 }),
});

export function readOffers(json: unknown): Offers {
  const reply = s.object({
    products: s.list(product),
    methods: s.list(option),
    trialDays: s.integer,
    ways: s.optional(ways),
  })(json);
  const products = reply.products.map((offer) => ({
    ...offer,
    // At a server of the first release, every method pays for every product.
    ways:
      reply.ways?.filter((way) => way.productId === offer.id).map(({ option, price }) => ({ option, price })) ??
      reply.methods.map((option) => ({ option, price: offer.price })),
  }));
  return { products, trialDays: reply.trialDays };
}

export function readPrice(json: unknown): { price: Price; total: Money } {
  const lines = s.list(s.object({ kind: s.text, label: s.text, amount: (it) => display(money(it)) }));
  const reply = s.object({ price: money, lines, renewsAt: s.optional(money), notes: s.list(s.text), ways })(json);
  const total = display(reply.price);
  const later = reply.renewsAt && display(reply.renewsAt);
  const price = {
    total,
    isFree: isZero(reply.price),
    lines: reply.lines,
    renewsAt: later === total ? undefined : later,
    notes: reply.notes,
    ways: reply.ways.map(({ option, price }) => ({ option, price })),
  };
  return { price, total: reply.price };
}

/** Whether it is one unit of a new product and no more, which a server from before coupons understands. */
export function isPlain({ offer, quantity = 1, separateCodes, coupon, ref, gift, code }: Purchase): boolean {
  return offer.adds.length === 0 && quantity === 1 && !(separateCodes || coupon?.trim() || ref?.trim() || gift || code);
}
