import type { Problem } from '../errors';
import { buying } from './buying';
import { devices } from './devices';
import { box, button, codeField, fill, form, gap, h, labelled, link, muted, row, submitButton } from './dom';
import { type Need, onSale } from './need';
import { offlineActivation, offlineDeactivation } from './offline';
import type { Key, Page } from './page';
import { redeeming } from './redeem';

/** Takes an activation code, and offers the trial, the shop and "I lost my code". */
export function activation(page: Page): void {
  const { t } = page;
  const isHome = !page.status.license;
  const code = codeField();
  code.oninput = () => page.say('');
  const trial = button('', () => page.request(() => page.call('startTrial')));
  trial.hidden = true;

  function activate() {
    const entered = code.value;
    code.focus();
    page.request(
      () => page.call('activate', entered).then(() => page.goHome()),
      (problem) => offerWayOut(problem, entered),
    );
  }

  function offerWayOut(problem: Problem, entered: string) {
    const offerChange = async (need: Need, label: Key) => {
      const changes = await page.quietly('changes', entered);
      if (onSale(changes, need).length === 0 || code.value !== entered || !page.notice.firstChild) return;
      page.offer(label, () => page.go(buying({ need, code: entered })));
    };
    if (problem.code === 'seats_exhausted') {
      page.offer('FREE_A_SEAT', () => page.go(devices(entered)));
      offerChange('seats', 'ADD_SEATS');
    } else if (problem.code === 'license_expired') {
      offerChange('term', 'RENEW');
    } else if (problem.code === 'version_not_covered') {
      offerChange('updates', 'RENEW_UPDATES');
    } else if (problem.code === 'code_to_redeem') {
      page.say(t('TO_REDEEM'), 'warning');
      page.offer('REDEEM', () => page.go(redeeming(entered, { atOnce: true })));
    } else if (problem.isNetworkFailure) {
      page.offer('ACTIVATE_OFFLINE', () => page.go(offlineActivation(entered)));
    }
  }

  page.show(
    t('ACTIVATE_HEADING'),
    muted(t('ACTIVATE_INTRO')),
    form(
      activate,
      labelled(t('CODE'), code),
      page.notice,
      row(
        submitButton(t('ACTIVATE')),
        gap(),
        link(t('LOST_CODE'), () => page.quietly('openPage', 'recover')),
      ),
    ),
    box(
      'row aside',
      h('span', {}, t('NO_CODE_YET')),
      gap(),
      trial,
      button(t('BUY'), () => page.go(buying())),
    ),
  );
  page.sayStatus();
  page.onStatus = (before) => page.sayStatusIfChanged(before);
  fill(
    page.footer,
    !isHome && link(t('BACK'), () => page.goHome()),
    link(t('ACTIVATE_OFFLINE'), () => page.go(offlineActivation(code.value))),
    link(t('REDEEM_HEADING'), () => page.go(redeeming(code.value))),
  );
  if (!isHome) return;
  page.quietly('offers').then((offers) => {
    trial.textContent = t('TRY_FOR_DAYS', offers?.trialDays ?? 0);
    trial.hidden = !offers?.trialDays;
  });
  page.quietly('savedTicket', 'lastDeactivation').then((ticket) => {
    if (ticket) page.footer.append(link(t('LAST_DEACTIVATION'), () => page.go(offlineDeactivation)));
  });
}
