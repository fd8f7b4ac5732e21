import type { Status } from '../license/status';
import type { Offer, Offers } from '../shop/offers';

/** What a license may lack, the heading for it, and what a change must add to supply it. */
export const NEEDS = {
  term: { heading: 'RENEW_HEADING', metBy: ['term'] },
  // A new major version is often sold as an upgrade.
  updates: { heading: 'RENEW_UPDATES', metBy: ['updates', 'upgrade'] },
  seats: { heading: 'ADD_SEATS', metBy: ['seats'] },
  none: { heading: 'CHANGE_HEADING', metBy: ['term', 'updates', 'seats', 'upgrade'] },
} as const;

export type Need = keyof typeof NEEDS;

export function needOf({ problem, termEndsSoon }: Status): Need {
  if (problem?.code === 'version_not_covered') return 'updates';
  if (problem?.code === 'seats_exhausted') return 'seats';
  return problem?.code === 'license_expired' || problem?.code === 'grace_period' || termEndsSoon ? 'term' : 'none';
}

/** The products that can be paid for, and that meet the need if there is one. */
export function onSale(offers: Offers | undefined, need?: Need): Offer[] {
  const meets = (offer: Offer) => !need || NEEDS[need].metBy.some((it) => offer.adds.includes(it));
  return offers?.products.filter((offer) => offer.ways.length > 0 && meets(offer)) ?? [];
}

export function holdsCode({ license }: Status): boolean {
  return !!license && license.kind !== 'trial';
}
