import { fromBase64Url, isSignedBy } from './crypto';
import { canonicalVersion } from './version';

export const PLATFORM = /^(windows|macos|linux|freebsd)-(x64|arm64|x86|arm|loong64|riscv64|universal)$/;

/** Windows and macOS emulate Intel's processors, and Windows runs 32-bit programs. */
const EMULATED: Record<string, string[]> = {
  'windows-arm64': ['x64', 'x86'],
  'windows-x64': ['x86'],
  'macos-arm64': ['x64'],
};

/** One file of a release, by the facts that its vendor signs. */
export interface Artifact {
  version: string;
  platform: string;
  size: number;
  sha256: string;
}

export function platformName(system: string, processor: string): string | undefined {
  const name = `${{ win32: 'windows', darwin: 'macos' }[system] ?? system}-${processor.replace('ia32', 'x86')}`;
  return PLATFORM.test(name) ? name : undefined;
}

/** The platforms whose files run on this one, the best first. */
export function platformsRunBy(platform: string): string[] {
  const [system, processor] = platform.split('-');
  return [...new Set([processor, 'universal', ...(EMULATED[platform] ?? [])])].map((it) => `${system}-${it}`);
}

export function releaseMessage(app: string, { version, platform, size, sha256 }: Artifact): string {
  return ['latchkey-release-1', app, canonicalVersion(version), platform, size, sha256, ''].join('\n');
}

/** Whether one of the keys made one of the signatures. Both are lists of up to four, with commas between them. */
export function isSignedRelease(keys: string, message: string, signatures = ''): boolean {
  const parts = signatures.split(',').map((signature) => signature.trim());
  return parts
    .slice(0, parts.length > 4 ? 3 : 4)
    .filter((signature) => /^[\w-]{86}(==)?$/.test(signature))
    .some((signature) => keys.split(',').some((key) => isSignedBy(key.trim(), message, fromBase64Url(signature))));
}
