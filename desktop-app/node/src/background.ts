import type { Client, Core } from './core';
import { owedUses } from './credits/unreported';
import { LatchkeyError, tolerate } from './errors';
import { isFloating } from './license/held';
import { pauseFor, RefreshSchedule } from './license/schedule';
import type { Services } from './services';
import { PendingOrders } from './shop/orders';
import { Claim } from './store/claims';
import { errorCode } from './store/files';
import { HOUR, MINUTE, SECOND, within } from './time';

const CLOSING_PATIENCE = 2 * SECOND;

/** Keeps the license fresh. It wakes often, because one long timer would not count time in suspend. */
export class Background {
  readonly #schedule: RefreshSchedule;
  readonly #running: Claim;
  #timer?: NodeJS.Timeout;
  #errands?: Promise<void>;
  #stopped = false;
  #lastOrderCheck = 0;
  #lastReport = 0;

  constructor(
    private readonly client: Client,
    private readonly core: Core,
    private readonly checkUpdates: () => Promise<void>,
  ) {
    this.#schedule = new RefreshSchedule(core.host.now());
    this.#running = new Claim(core.store.folder, 'running', HOUR);
    despiteDisk(() => this.#running.renew());
    this.wake();
    // A program that ends at once would otherwise never hear of a refund.
    const held = core.local.current();
    if (held && this.#schedule.isDue(held, core.host.now())) this.#timer?.ref();
  }

  wake(after = 0): void {
    clearTimeout(this.#timer);
    if (!this.#stopped) this.#timer = setTimeout(() => this.#run(), after).unref();
  }

  /** A request under way is left to finish. The last running instance gives back a floating seat. */
  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    // Released before looking, so that of two instances that close at once, at least one finds itself last.
    despiteDisk(() => this.#running.release());
    const idle = await within(
      CLOSING_PATIENCE,
      Promise.all([this.client.idle(), this.#errands]).then(() => true),
    );
    if (!idle && !(await within(0, this.client.idle()))) return;
    this.client.sync();
    if (isFloating(this.core.local.current()) && despiteDisk(() => !this.#running.hasRivals())) {
      await this.client.change(({ licensing }) => licensing.releaseLease()).catch(tolerate);
    }
  }

  async #run(): Promise<void> {
    try {
      despiteDisk(() => this.#running.renew());
      // On its own first, so that listeners hear of an expiry without waiting for the network.
      this.client.sync();
      if (this.core.local.current()) await this.client.change((it) => this.#checkLicense(it)).catch(tolerate);
    } catch (error) {
      warn(error);
    }
    // Not awaited, so that a slow order or update check cannot delay a lease's heartbeat.
    this.#errands ??= this.#runErrands()
      .catch(warn)
      .finally(() => {
        this.#errands = undefined;
      });
    this.wake(pauseFor(this.core.local.current(), this.core.host.tick));
  }

  async #checkLicense({ licensing }: Services): Promise<void> {
    const { local, host } = this.core;
    const held = local.current();
    // Checked within the change, so that no heartbeat takes back a lease that was freed on closing.
    if (this.#stopped || !held) return;
    // Its token may be fresh, while its updates have been renewed elsewhere.
    const tooNew = this.client.status().problem?.reason === 'VERSION_NOT_COVERED';
    if (!this.#schedule.isDue(held, host.now()) && (!tooNew || this.#schedule.isResting(host.now()))) {
      return licensing.detectOtherMachine();
    }
    const outcome = await licensing
      .refresh()
      .catch((error) => (error instanceof LatchkeyError ? error : Promise.reject(error)));
    const after = local.current();
    if (after && outcome) this.#schedule.failed(after, outcome, host.now());
    else if (after) this.#schedule.succeeded(after, host.now());
  }

  async #runErrands(): Promise<void> {
    for (const errand of [() => this.#checkOrders(), () => this.#reportUses(), this.checkUpdates]) {
      if (!this.#stopped) await errand().catch(tolerate);
    }
  }

  async #checkOrders(): Promise<void> {
    const now = this.core.host.now();
    const watched = new PendingOrders(this.core).all().filter((order) => order.purpose !== 'OTHERS');
    // A bank transfer takes days.
    const recent = watched.some((it) => it.payment.kind !== 'instructions' && now < Date.parse(it.placedAt) + HOUR);
    if (watched.length === 0 || Math.abs(now - this.#lastOrderCheck) < (recent ? this.core.host.tick : HOUR)) return;
    this.#lastOrderCheck = now;
    const { followOrders } = await import('./shop/payment');
    await followOrders(this.client);
  }

  async #reportUses(): Promise<void> {
    const now = this.core.host.now();
    if (Math.abs(now - this.#lastReport) < 5 * MINUTE || owedUses(this.core).length === 0) return;
    this.#lastReport = now;
    await this.client.ask(({ metering }) => metering.report());
  }
}

/** On a disk that fails, instances go uncounted, and a lease then runs out by itself. */
function despiteDisk<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (errorCode(error)) return undefined;
    throw error;
  }
}

function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : String(error));
}
