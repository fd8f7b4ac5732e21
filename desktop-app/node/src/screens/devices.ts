import type { SeatList } from '../license/api';
import { box, button, fill, gap, h, muted } from './dom';
import type { Screen } from './page';

/** The computers on the held license. Given a code that found no seat, freeing one also activates this computer. */
export function devices(code?: string): Screen {
  return (page) => {
    const { t } = page;
    const content = box('stack');
    const load = () => page.request(async () => show(await page.call('devices', code)));

    const free = (seatId: string) =>
      page.request(async () => {
        show(await page.call('freeSeat', { seatId, code }));
        page.focus();
        if (code === undefined) return page.say(t('FREED'));
        await page.call('activate', code);
        page.goHome();
      });

    function show({ devices, seats, releasesLeft, nextReleaseAt, ownerFreesSeats }: SeatList) {
      const rows = devices.map(({ id, name = t('UNNAMED'), lastSeenAt, current }) => {
        const answers = ['CANCEL', code === undefined ? 'FREE' : 'FREE_AND_ACTIVATE'] as const;
        const ask = button(t('ASK_FREE'), () => page.confirm(t('FREE_WARNING', name), [...answers], () => free(id)));
        ask.ariaLabel = t('FREE_SEAT_OF', name);
        ask.disabled = releasesLeft === 0 || ownerFreesSeats;
        return h(
          'li',
          { className: 'row' },
          box(
            'about',
            h('strong', {}, name),
            h('small', { className: 'muted' }, t('LAST_SEEN', page.date(lastSeenAt))),
          ),
          current ? h('span', { className: 'badge' }, t('THIS_COMPUTER')) : ask,
        );
      });
      const allowance = nextReleaseAt ? t('NEXT_RELEASE', page.date(nextReleaseAt)) : t('RELEASES_LEFT', releasesLeft);
      fill(
        content,
        muted(t('SEATS_IN_USE', devices.length, seats)),
        h('ul', { className: 'devices' }, ...rows),
        muted(ownerFreesSeats ? t('OWNER_FREES') : allowance),
      );
    }

    page.show([h('h1', { tabIndex: -1 }, t('DEVICES_HEADING')), gap(), button(t('RELOAD'), load)], content);
    load();
  };
}
