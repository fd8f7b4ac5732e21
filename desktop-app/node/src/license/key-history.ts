import { failure, tolerate } from '../errors';
import type { Verified } from '../protocol/tokens';
import * as s from '../shape';
import type { Store } from '../store/store';
import { SECOND } from '../time';

const FILE = 'keys.bin';
/** For this long after a rotation, a server that is slow to switch is still believed. */
const OVERLAP_SECONDS = 300;

const history = s.object({
  retired: s.list(s.object({ key: s.text, overlapLeft: s.integer })),
  newest: s.text,
  seenAt: s.integer,
});
type History = ReturnType<typeof history>;

/**
 * Remembers the server's newest key, so as to refuse fresh answers from retired ones. The computer's owner can write
 * the file, so it only ever narrows what the built-in key allows.
 */
export class KeyHistory {
  constructor(
    private readonly builtIn: string,
    private readonly store: Store,
    private readonly now: () => number,
  ) {}

  admit<Answer extends Verified<{ iat: number }>>(answer: Answer): Answer {
    const shown = this.#shownBy(answer);
    const known = this.#known();
    // Setting the clock back does not reopen the overlap.
    const passed = Math.abs(shown.seenAt - known.seenAt);
    const overlaps = known.retired.some((it) => it.key === shown.newest && passed < it.overlapLeft * SECOND);
    if (isLater(shown, known)) this.#remember(shown);
    else if (shown.newest !== known.newest && !overlaps) throw failure('RETIRED_KEY');
    return answer;
  }

  /** Only differences are taken from each clock, so the two need not agree. */
  #shownBy({ path, claims }: Verified<{ iat: number }>): History {
    return {
      retired: path.map((next, i) => ({
        key: path[i - 1]?.key ?? this.builtIn,
        overlapLeft: OVERLAP_SECONDS - Math.max(0, claims.iat - next.iat),
      })),
      newest: path.at(-1)?.key ?? this.builtIn,
      seenAt: Math.floor(this.now()),
    };
  }

  #known(): History {
    try {
      const known = this.store.read(FILE, history);
      // A build with another key starts afresh.
      if (known && (known.retired[0]?.key ?? known.newest) === this.builtIn) return known;
    } catch (error) {
      tolerate(error);
    }
    return { retired: [], newest: this.builtIn, seenAt: this.now() };
  }

  #remember(shown: History): void {
    try {
      this.store.exclusively(() => {
        // Another instance may have got further meanwhile.
        if (isLater(shown, this.#known())) this.store.write(FILE, shown);
      });
    } catch (error) {
      // A full or read-only disk must not lock a buyer out.
      tolerate(error);
    }
  }
}

function isLater(one: History, other: History): boolean {
  return one.retired.some((it) => it.key === other.newest);
}
