import { failure, type Reason } from './errors';
import { parseProperties } from './properties';
import { isPublicKey } from './protocol/crypto';
import { parseVersion } from './protocol/version';
import { readUpTo } from './store/files';
import { isDay } from './time';

const MAX_FILE_BYTES = 16 * 1024;

/** The keys of `latchkey.properties`. */
export interface Settings {
  server: string;
  app: string;
  publicKey: string;
  shop?: string;
  releaseKey?: string;
  version?: string;
  /** As in `2026-03-09`. */
  releaseDate?: string;
  channel?: string;
}

/** Checked settings. `server` ends in a slash. */
export type Config = Readonly<Settings & { shop: string; channel: string }>;

/** Reads `latchkey.properties`. The overrides outrank the file. */
export function loadConfig(file: string | URL, overrides: Partial<Settings> = {}): Config {
  let settings: Map<string, string>;
  try {
    const bytes = readUpTo(file, MAX_FILE_BYTES + 1);
    if (bytes.length > MAX_FILE_BYTES) throw new RangeError('Too large');
    // Notepad and PowerShell write UTF-16, whose mark's two bytes never occur in UTF-8.
    const encoding = { 255: 'utf-16le', 254: 'utf-16be' }[bytes[0] ?? 0] ?? 'utf-8';
    settings = parseProperties(new TextDecoder(encoding).decode(bytes).replaceAll('\uFEFF', ''));
  } catch {
    throw failure('CONFIG_UNREADABLE', String(file));
  }
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  return checkConfig(Object.fromEntries([...settings, ...given]));
}

export function checkConfig(settings: Partial<Settings>): Config {
  const optional = (name: keyof Settings, isValid: (value: string) => boolean, otherwise: Reason) => {
    const value = settings[name]?.trim();
    if (value && !isValid(value)) throw failure(otherwise, name);
    return value || undefined;
  };
  const required: (...args: Parameters<typeof optional>) => string = (name, isValid, otherwise) => {
    const value = optional(name, isValid, otherwise);
    if (!value) throw failure('CONFIG_VALUE_MISSING', name);
    return value;
  };

  const server = required('server', isWebAddress, 'CONFIG_NOT_A_URL').replace(/\/?$/, '/');
  if (/[?#]/.test(server)) throw failure('CONFIG_HAS_QUERY', 'server');
  if (!server.startsWith('https:') && !isLoopback(new URL(server))) throw failure('CONFIG_NOT_HTTPS', 'server');
  return Object.freeze({
    server,
    // The id also names a folder.
    app: required('app', (it) => /^[A-Za-z0-9][\w.-]{0,63}$/.test(it), 'CONFIG_NOT_AN_APP_ID'),
    publicKey: required('publicKey', isPublicKey, 'CONFIG_NOT_A_KEY').replace(/=$/, ''),
    shop: optional('shop', isWebAddress, 'CONFIG_NOT_A_URL') ?? server,
    releaseDate: optional('releaseDate', (it) => isDay(padded(it)), 'CONFIG_NOT_A_DATE')?.replace(/.+/, padded),
    version: optional('version', (it) => !!parseVersion(it), 'CONFIG_NOT_A_VERSION')?.replace(/^v/, ''),
    channel: optional('channel', (it) => /^[a-z0-9]{1,32}$/.test(it), 'CONFIG_NOT_A_CHANNEL') ?? 'stable',
    releaseKey: optional('releaseKey', isReleaseKey, 'CONFIG_NOT_A_RELEASE_KEY'),
  });
}

/** Decided from the text alone: a name look-up would be slow, and its answer can change. */
export function isLoopback(url: URL): boolean {
  return /^(localhost|\[::1\]|127\.[\d.]+)$/.test(url.hostname);
}

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/[^/\s\\"<>][^\s\\"<>]*$/.test(text) && URL.canParse(text);
}

function padded(day: string): string {
  return day.replace(/-(\d)(?!\d)/g, '-0$1');
}

function isReleaseKey(text: string): boolean {
  const keys = text.split(',');
  return keys.length <= 4 && keys.every((key) => isPublicKey(key.trim()));
}
