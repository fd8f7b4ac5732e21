import type { Environment } from '../device/host';

export interface Credentials {
  user: string;
  password: string;
}

export interface HttpProxy {
  host: string;
  port: number;
  credentials?: Credentials;
}

/** Answers as Electron's `session.resolveProxy` does: `PROXY host:port; DIRECT`. */
export type ResolveProxy = (url: string) => Promise<string>;

/** `HTTPS_PROXY` if it is set, else the system's. Only HTTP proxies count. */
export async function proxyFor(url: URL, env: Environment, resolve?: ResolveProxy): Promise<HttpProxy | undefined> {
  const setting = (name: string) => env[name]?.trim() || env[name.toUpperCase()]?.trim() || '';
  if (isExempt(url, setting('no_proxy'))) return undefined;
  const named = proxyAt(setting('https_proxy'));
  if (named || !resolve) return named;
  const rules = await resolve(url.href).catch(() => '');
  return proxyAt(/(?:^|;)\s*(?:PROXY ([^\s;]+)|DIRECT)/.exec(rules)?.[1] ?? '');
}

function isExempt({ hostname, port }: URL, exemptions: string): boolean {
  const names = [hostname, `${hostname}:${port || 443}`];
  return exemptions
    .toLowerCase()
    .split(/[,\s]+/)
    .map((entry) => entry.replace(/^\*?\./, ''))
    .some((entry) => entry === '*' || (entry && names.some((name) => name === entry || name.endsWith(`.${entry}`))));
}

function proxyAt(setting: string): HttpProxy | undefined {
  const address = setting.includes('://') ? setting : `http://${setting}`;
  if (!URL.canParse(address)) return undefined;
  const url = new URL(address);
  if (url.protocol !== 'http:') return undefined;
  const credentials = url.username ? { user: decoded(url.username), password: decoded(url.password) } : undefined;
  return { host: bareHost(url), port: Number(url.port || 80), credentials };
}

/** A percent sign that starts no escape stands for itself. */
function decoded(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

/** Without the brackets of an IPv6 address. */
export function bareHost(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}
