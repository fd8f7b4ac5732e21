import tls from 'node:tls';
import type { Environment } from '../device/host';
import { readUpTo } from '../store/files';

// Debian and Arch; Fedora; openSUSE; Alpine.
const LINUX_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/** Trusts what Node trusts and what the system does, such as a company's inspecting proxy. */
export function trustedRoots(platform: string, env: Environment): tls.SecureContext {
  // Node reads the stores of Windows and macOS from version 22.15 on.
  const { getCACertificates } = tls as { getCACertificates?: (store: string) => string[] };
  const system =
    platform === 'linux' ? LINUX_BUNDLES.map(inBundle).find((it) => it.length) : getCACertificates?.('system');
  const roots = [tls.rootCertificates, system ?? [], inBundle(env.SSL_CERT_FILE), inBundle(env.NODE_EXTRA_CA_CERTS)];
  // One by one, so that a certificate which cannot be parsed does not take the others with it.
  return tls.createSecureContext({ ca: [...new Set(roots.flat())] });
}

function inBundle(file = ''): string[] {
  try {
    const text = readUpTo(file, 4 * 1024 * 1024).toString('latin1');
    return text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  } catch {
    return [];
  }
}
