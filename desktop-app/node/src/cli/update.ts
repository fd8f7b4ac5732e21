import { LatchkeyError } from '../errors';
import { printable } from '../i18n';
import type { Latchkey } from '../latchkey';
import type { Update } from '../updates/updates';
import type { Terminal } from './terminal';

const OUTCOMES = {
  installed: 'UPDATE_INSTALLED',
  started: 'UPDATE_STARTED',
  left_to_user: 'UPDATE_LEFT_TO_USER',
} as const;

/** Goes as far as `check` or `download`, or else installs. False also if there is a version that it may not get. */
export async function update(latchkey: Latchkey, terminal: Terminal, lastStep: string): Promise<boolean> {
  const { update, uncovered, downloadPage } = await latchkey.updates.check();
  const announce = ({ version, date, notes }: Pick<Update, 'version' | 'date' | 'notes'>) => {
    terminal.print('UPDATE_AVAILABLE', version, date);
    for (const line of notes ? notes.replace(/\r?\n$/, '').split(/\r\n|[\r\n]/) : [])
      console.log('  %s', printable(line));
  };

  let done = lastStep === 'check' || !(update || uncovered);
  if (update) announce(update);
  if (update && !done) {
    if (update.isInstallable) done = await get(update, terminal, lastStep);
    else terminal.print('UPDATE_BY_HAND', downloadPage);
  }
  if (uncovered) {
    const { version, renewal } = uncovered;
    announce(uncovered);
    if (renewal)
      terminal.print('UPDATE_RENEWAL', version, printable(renewal.name), printable(renewal.price), renewal.url);
    else terminal.print('UPDATE_UNCOVERED', version, downloadPage);
  }
  if (!update && !uncovered) terminal.print('UP_TO_DATE', latchkey.config.version ?? '');
  return done;
}

async function get(update: Update, terminal: Terminal, lastStep: string): Promise<boolean> {
  let shown = 0;
  const onProgress = (bytes: number) => {
    const percent = 10 * Math.floor((10 * bytes) / update.size);
    if (percent > shown) console.error('%d%%', percent);
    shown = Math.max(shown, percent);
  };
  try {
    terminal.print('UPDATE_VERIFIED', await update.download({ onProgress }));
    if (lastStep !== 'download') terminal.print(OUTCOMES[await update.install()], update.version);
    return true;
  } catch (error) {
    if (!(error instanceof LatchkeyError)) throw error;
    terminal.warn(error);
    return false;
  }
}
