import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';
import type { Kind } from '../protocol/hardware';
import { SECOND } from '../time';
import { readMachineId } from './machine-id';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Raw serial numbers and addresses, placeholders included. */
export type Identifiers = Partial<Record<Kind, string[]>>;

/** All that the client takes from the computer. Only code can replace a part, which tests do: no setting does. */
export interface Host {
  platform: string;
  arch: string;
  env: Environment;
  machineId(): string | undefined;
  /** The user's folder for all apps. */
  dataFolder: string;
  /** In Unix milliseconds. */
  now(): number;
  name?: string;
  /** One promise for each query, so that a query which hangs or fails costs only its own part. */
  hardware?(): Promise<Identifiers>[];
  /** How often the background task looks at the license, in milliseconds. */
  tick: number;
}

export function hostWith(replaced: Partial<Host> = {}): Host {
  const { platform, arch, env } = process;
  return {
    platform,
    arch,
    env,
    machineId: () => readMachineId(platform),
    now: Date.now,
    tick: 30 * SECOND,
    ...replaced,
    dataFolder: replaced.dataFolder ?? dataFolderOf(platform, env, homedir()),
  };
}

/** Where programs keep data that belongs to this machine, so not a roaming profile. */
export function dataFolderOf(platform: string, env: Environment, home: string): string {
  if (platform === 'darwin') return posix.join(home, 'Library/Application Support');
  const [path, setting, usual] =
    platform === 'win32' ? [win32, env.LOCALAPPDATA, 'AppData/Local'] : [posix, env.XDG_DATA_HOME, '.local/share'];
  return setting && path.isAbsolute(setting) ? setting : path.join(home, usual);
}

export function systemLocale({ env, platform }: Host): string {
  const posixLocale = platform === 'linux' && (env.LC_ALL || env.LC_MESSAGES || env.LANG || 'en');
  return posixLocale || new Intl.DateTimeFormat().resolvedOptions().locale;
}
