import type { Latchkey } from '../latchkey';
import type { OfflineTicket } from '../license/offline';
import type { Terminal } from './terminal';
import { update } from './update';

/** It has failed if it throws or gives false. */
type Command = (latchkey: Latchkey, terminal: Terminal) => unknown;

/** Undefined if the words are not a command. */
export function parseArguments(args: string[]): { config?: string; command: Command } | undefined {
  const words = [...args];
  let config: string | undefined;
  for (let at = words.indexOf('--config'); at >= 0 && at < words.length - 1; at = words.indexOf('--config')) {
    config = words.splice(at, 2)[1];
  }
  const command = !words.some((word) => word.startsWith('--')) && commandOf(words);
  return command ? { config, command } : undefined;
}

function commandOf([verb, ...rest]: string[]): Command | false {
  const [first = '', ...others] = rest;
  // The shell splits a code that was pasted with spaces in it.
  const code = rest.join(' ');
  const count = rest.length;
  switch (verb) {
    case 'status':
      return count === 0 && ((it, out) => out.printStatus(it.status));
    case 'trial':
      return count === 0 && (async (it, out) => void out.printStatus(await it.startTrial()));
    case 'refresh':
      return count === 0 && (async (it, out) => void out.printStatus(await it.refresh()));
    case 'deactivate':
      return count === 0 && ((it, out) => it.deactivate().then(() => out.print('DEACTIVATED')));
    case 'activate':
      return count > 0 && (async (it, out) => void out.printStatus(await it.activate(code)));
    case 'redeem':
      return count > 0 && (async (it) => console.log('%s', await it.shop.redeem(code)));
    case 'devices':
      return async (it, out) => out.printSeats(await it.devices(count > 0 ? code : undefined));
    case 'free':
      return (
        count > 0 &&
        (async (it, out) => out.printSeats(await it.freeSeat(first, count > 1 ? others.join(' ') : undefined)))
      );
    case 'offline-request':
      return (
        count > 1 &&
        saving('REQUEST_SAVED', rest.at(-1) ?? '', (it) => it.offline.requestActivation(rest.slice(0, -1).join(' ')))
      );
    case 'offline-import':
      return count === 1 && (async (it, out) => void out.printStatus(await it.offline.importLicense(first)));
    case 'offline-deactivate':
      return count === 1 && saving('DEACTIVATION_SAVED', first, (it) => it.offline.deactivate());
    case 'update':
      return (count === 0 || code === 'check' || code === 'download') && ((it, out) => update(it, out, code));
    default:
      return false;
  }
}

function saving(
  done: 'REQUEST_SAVED' | 'DEACTIVATION_SAVED',
  file: string,
  make: (it: Latchkey) => Promise<OfflineTicket>,
): Command {
  return async (latchkey, terminal) => {
    const ticket = await make(latchkey);
    await ticket.saveTo(file);
    terminal.print(done, file, ticket.page);
  };
}
