// Semantic Versioning 2.0, but with two to four numbers, which the `semver` package refuses.
const LABEL = '[0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*';
const VERSION = new RegExp(`^(\\d{1,15}(?:\\.\\d{1,15}){1,3})(?:-(${LABEL}))?(?:\\+${LABEL})?$`);

export interface Version {
  numbers: number[];
  preRelease: (string | number)[];
}

export function parseVersion(typed: string): Version | undefined {
  const text = typed.replace(/^v/, '');
  const [, core, label] = (text.length <= 64 && VERSION.exec(text)) || [];
  if (!core) return undefined;
  return {
    numbers: [...core.split('.').map(Number), 0, 0].slice(0, 4),
    preRelease: label?.split('.').map((part) => (/^\d{1,15}$/.test(part) ? Number(part) : part)) ?? [],
  };
}

function parsed(text: string): Version {
  const version = parseVersion(text);
  if (!version) throw new RangeError('A version is written like 1.2.3 or 2.0.0-beta.1');
  return version;
}

/** The one spelling of all equal versions: three numbers, or four if the last is not zero. */
export function canonicalVersion(text: string): string {
  const { numbers, preRelease } = parsed(text);
  return numbers.slice(0, numbers[3] ? 4 : 3).join('.') + (preRelease.length ? `-${preRelease.join('.')}` : '');
}

/** Gives -1, 0 or 1. */
export function compareVersions(one: string, other: string): number {
  const [left, right] = [parsed(one), parsed(other)];
  return (
    compareParts(left.numbers, right.numbers) ||
    Number(left.preRelease.length === 0) - Number(right.preRelease.length === 0) ||
    compareParts(left.preRelease, right.preRelease)
  );
}

function compareParts(left: Version['preRelease'], right: Version['preRelease']): number {
  for (const [i, mine] of left.entries()) {
    const theirs = right[i];
    if (theirs === undefined) return 1;
    if (typeof mine !== typeof theirs) return typeof mine === 'number' ? -1 : 1;
    if (mine !== theirs) return mine < theirs ? -1 : 1;
  }
  return left.length < right.length ? -1 : 0;
}
