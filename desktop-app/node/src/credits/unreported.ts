// The uses of credits that the server has yet to hear of, on disk and oldest first.
import type { Core } from '../core';
import { failure } from '../errors';
import * as s from '../shape';

const FILE = 'uses.bin';
// With the limits on keys and tokens, this keeps the file within what the store reads.
const MAX_USES = 100;

const use = s.object({
  unit: s.text,
  amount: s.integer,
  /** The idempotency key of every attempt to report it. */
  key: s.text,
  /** That of the session which it was last sent with. */
  token: s.optional(s.text),
  holdId: s.optional(s.text),
  /** When a hold that was granted offline lapses. Absent once the credits are owed. */
  openUntil: s.optional(s.instant),
});

export type Use = ReturnType<typeof use>;

export function owedUses(core: Core): Use[] {
  return all(core).filter((it) => !it.openUntil);
}

export function unreportedTotal(core: Core, unit: string): number {
  return all(core).reduce((sum, it) => sum + (it.unit === unit ? it.amount : 0), 0);
}

export function requireRoom(core: Core, unit: string, amount: number, limit: number): void {
  if (amount > limit - unreportedTotal(core, unit) || all(core).length >= MAX_USES)
    throw failure('OFFLINE_LIMIT_REACHED');
}

/** A repeat of a use that is still here changes nothing. */
export function admitUse(core: Core, next: Use, limit: number): void {
  core.store.exclusively(() => {
    const earlier = all(core).find((it) => isSame(it, next));
    if (earlier && earlier.amount !== next.amount) throw failure('KEY_REUSED');
    if (earlier) return;
    requireRoom(core, next.unit, next.amount, limit);
    putUse(core, next);
  });
}

/** For what was allowed already, so the app's limit does not apply. */
export function putUse(core: Core, next: Use): void {
  replace(core, next, [next]);
}

export function removeUse(core: Core, gone: Use): void {
  replace(core, gone, []);
}

function replace(core: Core, old: Use, added: Use[]): void {
  core.store.exclusively(() => {
    const uses = [...all(core).filter((it) => !isSame(it, old)), ...added];
    if (uses.length > MAX_USES) throw failure('OFFLINE_LIMIT_REACHED');
    if (uses.length > 0) core.store.write(FILE, { uses });
    else core.store.delete(FILE);
  });
}

function all({ store, host }: Core): Use[] {
  const uses = store.readIfIntact(FILE, s.object({ uses: s.list(use) }))?.uses ?? [];
  return uses.filter((it) => !it.openUntil || host.now() < Date.parse(it.openUntil));
}

function isSame(one: Use, other: Use): boolean {
  return one.unit === other.unit && one.key === other.key;
}
