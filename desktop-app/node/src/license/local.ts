import { failedWith, failure, LatchkeyError, type Problem, plainProblem, tolerate } from '../errors';
import { sameCode } from '../protocol/code';
import { TokenError, type TokenVerifier } from '../protocol/tokens';
import * as s from '../shape';
import type { Store } from '../store/store';
import { MINUTE } from '../time';
import { type Held, isSpent, LOCKS, notBefore, seenAt } from './held';

const FILE = 'license.bin';
const TIME_WORTH_SAVING = 10 * MINUTE;
const contents = s.object({
  code: s.optional(s.text),
  token: s.text,
  latestSeen: s.integer,
  skew: s.integer,
  lock: s.text,
});

/** This computer's license: the file, and a copy in memory that answers without I/O. */
export class LocalLicense {
  /** Why there is no license, if there is more to say than "not activated". */
  absence?: Problem;
  #held?: Held;
  /** The file's contents when it was last read or written. */
  #saved?: Held;

  constructor(
    private readonly store: Store,
    private readonly verifier: TokenVerifier,
    private readonly now: () => number,
  ) {}

  current(): Held | undefined {
    this.#held &&= seenAt(this.#held, this.now());
    return this.#held;
  }

  /** Takes over what other instances wrote, and records the time if that could matter. */
  sync(): void {
    try {
      this.#adopt(this.#read());
    } catch (error) {
      if (!(error instanceof LatchkeyError)) throw error;
      // A license that this run has verified outlives trouble with its file.
      this.absence = plainProblem(error);
      return;
    }
    this.#saveTime();
  }

  replace(held: Held): void {
    this.#write(held);
    this.#saved = held;
    this.#hold(held);
  }

  /** For an answer about a code, or about the trial. By now the file may hold another license, or none. */
  update(code: string | undefined, change: (held: Held) => Held | undefined, whyGone?: Problem): void {
    const held = this.current();
    if (!held || !sameCode(held.code, code)) return;
    const changed = change(held);
    this.#hold(changed, whyGone);
    try {
      this.#updateFile((onDisk) => (sameCode(onDisk.code, code) ? changed : onDisk));
    } catch (error) {
      if (!failedWith(error, 'FILE_DAMAGED', 'FILE_NEWER')) throw error;
      if (changed) this.#write(changed);
    }
    this.#saved = changed;
  }

  #hold(held: Held | undefined, absence?: Problem): void {
    this.#held = held;
    this.absence = absence;
  }

  #adopt(onDisk: Held | undefined): void {
    if (!onDisk) {
      if (this.#held) this.#hold(undefined);
    } else if (onDisk.token !== this.#saved?.token || onDisk.lock !== this.#saved.lock) {
      this.#hold(onDisk);
    } else {
      this.#held &&= notBefore(this.#held, onDisk.latestSeen);
    }
    this.#saved = onDisk;
  }

  #saveTime(): void {
    const [before, now] = [this.#saved, this.current()];
    // Time cannot end a perpetual license, nor end an expired one further: those starts only read.
    if (!before || !now || before.claims.exp === undefined || isSpent(before)) return;
    if (!isSpent(now) && now.latestSeen <= before.latestSeen + TIME_WORTH_SAVING) return;
    try {
      this.#updateFile((onDisk) => (onDisk.token === now.token ? notBefore(onDisk, now.latestSeen) : onDisk));
    } catch (error) {
      // A full or read-only disk must not lock a buyer out.
      tolerate(error);
    }
  }

  /** Reading under the lock keeps one instance from bringing back what another has deactivated. */
  #updateFile(change: (onDisk: Held) => Held | undefined): void {
    this.store.exclusively(() => {
      const onDisk = this.#read();
      const changed = onDisk && change(onDisk);
      if (changed) this.#write(changed);
      else this.store.delete(FILE);
    });
  }

  #read(): Held | undefined {
    const file = this.store.read(FILE, contents);
    if (!file) return undefined;
    try {
      const { claims } = file.token === this.#saved?.token ? this.#saved : this.verifier.storedLicense(file.token);
      const lock = LOCKS.find((name) => name === file.lock);
      if (!lock) throw failure('FILE_NEWER');
      return { ...file, claims, lock };
    } catch (error) {
      throw error instanceof TokenError ? failure('FILE_DAMAGED') : error;
    }
  }

  #write({ code, token, latestSeen, skew, lock }: Held): void {
    this.store.write(FILE, { code, token, latestSeen: Math.floor(latestSeen), skew: Math.floor(skew), lock });
  }
}
