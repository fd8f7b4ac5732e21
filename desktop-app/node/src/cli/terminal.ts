import { type Problem, problem } from '../errors';
import { messages } from '../generated/cli';
import { type Argument, localDay, localize, printable, translator } from '../i18n';
import type { SeatList } from '../license/api';
import type { Status } from '../license/status';

type Key = keyof typeof messages.en;

/** Prints what `latchkey-desktop` prints, from its own messages. */
export class Terminal {
  readonly #word: (key: Key, ...args: Argument[]) => string;

  constructor(private readonly locale: string) {
    this.#word = translator(messages, locale);
  }

  print(key: Key, ...args: Argument[]): void {
    console.log('%s', this.#word(key, ...args));
  }

  warn({ messages }: Problem): void {
    console.error('%s', localize(messages, this.locale));
  }

  /** This command has no window and searches no folder, so it leaves out what Finder says about those. */
  usage(): string {
    const [first = '', ...rest] = this.#word('USAGE').split('\n');
    const synopsis = first
      .replace('latchkey-desktop', 'latchkey-client')
      .replace(/\[(--config .+?)\] \[--folder .+ \| (.+)\]/, '$1 $2');
    return [synopsis, ...rest.filter((line) => !/^(\S| {2}--folder)/.test(line))].join('\n');
  }

  noConfig(): string {
    return `${localize(problem('CONFIG_NOT_BUNDLED').messages, this.locale)}\n${this.#word('NAME_THE_CONFIG')}`;
  }

  /** Gives whether anything is unlocked. */
  printStatus({ license, state, isPro, trialDaysLeft, problem }: Status): boolean {
    if (license) {
      const unlocked = state === 'trial' ? 'TRIAL' : 'LICENSED';
      const locked = state === 'expired' ? 'EXPIRED' : 'LOCKED';
      this.print(isPro ? unlocked : locked, localize(license.productName, this.locale));
      if (state === 'trial') this.print('DAYS_LEFT', String(trialDaysLeft));
      if (license.maskedCode) this.print('CODE', license.maskedCode);
      this.print('FEATURES', license.features.join(', '));
    } else {
      this.print('NOT_ACTIVATED');
    }
    if (license && license.kind !== 'trial') {
      this.print(license.kind === 'floating' ? 'FLOATING_SEATS' : 'SEATS', String(license.seats));
      if (license.validThrough) this.print('VALID_THROUGH', license.validThrough);
      else this.print('PERPETUAL');
      if (license.updatesThrough) this.print('UPDATES_THROUGH', license.updatesThrough);
    }
    if (problem) console.log('%s', localize(problem.messages, this.locale));
    return isPro;
  }

  printSeats({ devices, seats, ownerFreesSeats, nextReleaseAt, releasesLeft }: SeatList): void {
    this.print('SEATS_IN_USE', devices.length, seats);
    for (const { id, name = '-', lastSeenAt, current } of devices) {
      const columns = [id, name, localDay(lastSeenAt), ...(current ? [this.#word('THIS_COMPUTER')] : [])];
      console.log('%s', columns.map(printable).join('\t'));
    }
    if (ownerFreesSeats) this.print('OWNER_FREES');
    else if (nextReleaseAt) this.print('NEXT_RELEASE', localDay(nextReleaseAt));
    else this.print('RELEASES_LEFT', releasesLeft);
  }
}
