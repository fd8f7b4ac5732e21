// Node has no file locks. A process instead claims something with a file of its own in a shared folder, and then
// looks for the files of others. Two that claim at once see each other, so at most one of them goes ahead.
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SECOND } from '../time';
import { block, errorCode } from './files';

export class Claim {
  readonly #name: string;

  /** A claim lapses when its process ends. As process ids are reused, it also lapses unless renewed in time. */
  constructor(
    private readonly folder: string,
    private readonly purpose: string,
    private readonly lifetime: number,
  ) {
    this.#name = `${purpose}.${process.pid}.${randomBytes(6).toString('hex')}.claim`;
  }

  renew(): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    writeFileSync(join(this.folder, this.#name), '\n', { mode: 0o600 });
  }

  release(): void {
    rmSync(join(this.folder, this.#name), { force: true });
  }

  hasRivals(): boolean {
    return readdirSync(this.folder).some((name) => {
      const [purpose, pid, , ending] = name.split('.');
      if (name === this.#name || purpose !== this.purpose || ending !== 'claim') return false;
      const file = join(this.folder, name);
      const renewedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
      if (renewedAt === undefined) return false;
      if (isRunning(Number(pid)) && Math.abs(Date.now() - renewedAt) < this.lifetime) return true;
      rmSync(file, { force: true });
      return false;
    });
  }

  tryAlone(): boolean {
    this.renew();
    const alone = !this.hasRivals();
    if (!alone) this.release();
    return alone;
  }

  /** Blocks, so it is only for claims that others hold for a moment. */
  takeAlone(): void {
    while (!this.tryAlone()) block(1 + Math.random() * 20);
  }

  /** Keeps renewing a claim that has been taken while the work runs, and then releases it. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    const renewing = setInterval(() => {
      try {
        this.renew();
      } catch {
        // The work itself reports a disk that fails.
      }
    }, 5 * SECOND).unref();
    try {
      return await work();
    } finally {
      clearInterval(renewing);
      this.release();
    }
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
