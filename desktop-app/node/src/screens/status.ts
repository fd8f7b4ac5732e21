import { localize } from '../i18n';
import type { License, State } from '../license/status';
import type { Offers } from '../shop/offers';
import { endOfDay } from '../time';
import { activation } from './activation';
import { buying, buyingWhatFits } from './buying';
import { devices } from './devices';
import { button, fill, gap, h, link, row } from './dom';
import { holdsCode, needOf, onSale } from './need';
import { offlineActivation, offlineDeactivation } from './offline';
import { type Key, type Page, severityOf } from './page';

const BADGES: Partial<Record<State, Key>> = { active: 'ACTIVE', trial: 'TRIAL', grace: 'GRACE', expired: 'EXPIRED' };

/** Shows the license or the trial, offers its renewal, and refreshes or deactivates it. */
export function status(page: Page): void {
  const { t } = page;
  const isPaid = holdsCode(page.status);
  const [product, badge, facts] = [h('h1', { tabIndex: -1 }), h('span', { className: 'badge' }), h('dl')];
  const buy = button('', () => page.go(buyingWhatFits), 'main');
  const change = link(t('CHANGE_LINK'), () => page.go(buying({ need: 'none' })));
  let changes: Offers | undefined;

  function update() {
    const { license, state, termEndsSoon } = page.status;
    if (!license) return;
    product.textContent = localize(license.productName, page.session.locale);
    badge.textContent = t(state === 'expired' && !isPaid ? 'TRIAL_ENDED' : (BADGES[state] ?? 'LOCKED'));
    badge.dataset.severity = severityOf(page.status);
    fill(
      facts,
      ...factsOf(page, license).flatMap(([name, value]) => (value ? [h('dt', {}, t(name)), h('dd', {}, value)] : [])),
    );

    const need = needOf(page.status);
    const isOnSale = onSale(changes, need).length > 0;
    // Only then is a new license worth offering when no change is on sale.
    const isUrgent = need === 'updates' || (need === 'term' && !termEndsSoon);
    const labels = {
      term: 'RENEW',
      updates: isOnSale ? 'RENEW_UPDATES' : 'BUY',
      seats: 'ADD_SEATS',
      none: 'BUY',
    } as const;
    buy.textContent = t(labels[need]);
    buy.hidden = isPaid && !isUrgent && !(need !== 'none' && isOnSale);
    change.hidden = onSale(changes, 'none').length === 0;
  }

  async function findChanges() {
    changes = isPaid ? await page.quietly('changes') : undefined;
    update();
  }

  const refresh = () =>
    page.request(
      async () => ((await page.call('refresh')).problem ? page.sayStatus() : page.say(t('UP_TO_DATE'))),
      (problem) => {
        if (!problem.isNetworkFailure || page.status.isPro || page.status.license?.kind !== 'seat') return;
        page.offer('ACTIVATE_OFFLINE', () => page.go(offlineActivation('')));
      },
    );
  const askToDeactivate = () =>
    page.confirm(t('DEACTIVATE_WARNING'), ['KEEP', 'DEACTIVATE'], () => page.request(() => page.call('deactivate')));

  update();
  page.show(
    [product, badge, gap(), change],
    facts,
    page.notice,
    row(buy, button(t('REFRESH'), refresh), gap(), isPaid && button(t('ASK_DEACTIVATE'), askToDeactivate, 'danger')),
  );
  page.sayStatus();
  fill(
    page.footer,
    link(t(isPaid ? 'OTHER_CODE' : 'ENTER_CODE'), () => page.go(activation)),
    isPaid && link(t('MANAGE_DEVICES'), () => page.go(devices())),
    isPaid && link(t('DEACTIVATE_OFFLINE'), () => page.go(offlineDeactivation)),
  );
  page.onStatus = (before) => {
    update();
    page.sayStatusIfChanged(before);
    if (needOf(before) !== needOf(page.status) || before.license?.productId !== page.status.license?.productId)
      findChanges();
  };
  // The buyer may be back from paying in the portal, or a colleague may have paid.
  let looking = false;
  page.onWindowFocus = async () => {
    if (looking || !isPaid || needOf(page.status) === 'none') return;
    looking = true;
    await page.quietly('refresh');
    looking = false;
  };
  findChanges();
}

function factsOf(page: Page, license: License): [Key, string | undefined | false][] {
  const { t } = page;
  const { kind, seats, validThrough, worksOfflineUntil: end } = license;
  if (kind === 'trial') {
    return [
      ['TIME_LEFT', t('DAYS', page.status.trialDaysLeft)],
      ['TRIAL_END', end && page.date(end)],
    ];
  }
  const through = (day?: string) => day && t('THROUGH', page.date(day));
  const fixedSeats = seats === 1 ? 'ONE_SEAT' : 'SEVERAL_SEATS';
  const mustCheckIn = end && kind === 'seat' && (!validThrough || end.getTime() < endOfDay(validThrough));
  return [
    ['CODE', license.maskedCode?.replaceAll('*', '•')],
    ['TERM', through(validThrough) ?? t('PERPETUAL')],
    ['UPDATES', through(license.updatesThrough)],
    ['SEATS', t(kind === 'floating' ? 'FLOATING_SEATS' : fixedSeats, seats)],
    ['CONFIRMED', page.date(license.confirmedAt)],
    ['CHECK_IN_BY', mustCheckIn && page.date(end)],
  ];
}
