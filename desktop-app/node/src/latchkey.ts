import { EventEmitter } from 'node:events';
import type { Background } from './background';
import { type Config, checkConfig, type Settings } from './config';
import { Client } from './core';
import type { Account } from './credits/account';
import type { Credits } from './credits/credits';
import { type Host, hostWith } from './device/host';
import type { SeatList } from './license/api';
import type { Offline } from './license/offline';
import type { Status } from './license/status';
import type { ResolveProxy } from './net/proxy';
import type { Shop } from './shop/shop';
import type { UpdateCheck, Updates } from './updates/updates';

export interface Options {
  /** The language of what the server words, such as `zh-CN`. The default is the system's. */
  locale?: string;
  /** Finds the system's proxy, for when `HTTPS_PROXY` names none. */
  resolveProxy?: ResolveProxy;
  /** Replaces parts of the computer, for tests. */
  host?: Partial<Host>;
}

interface Events {
  /** Each new status. After `start`, that includes expiry and what other instances of the app do. */
  change: [status: Status];
  /** After `start`, listening makes the client check at once, every day, and when the license changes. */
  update: [check: UpdateCheck];
  newListener: [event: string];
}

/** Loaded on first use, which keeps their code out of the app's start. */
const features = () => require('./features') as typeof import('./features');

/**
 * An app's license on this computer. A call that fails throws a `LatchkeyError`. Only a refusal that the server signed
 * for that very request ends a license early: no network failure does.
 */
export class Latchkey extends EventEmitter<Events> {
  readonly config: Config;
  readonly #client: Client;
  #updates?: Updates;
  #background?: Background;
  #closing?: Promise<void>;
  readonly #closeOnExit = () => void this.close();

  private constructor(settings: Settings, { locale, resolveProxy, host }: Options) {
    super();
    this.config = checkConfig(settings);
    this.#client = new Client(this.config, hostWith(host), { resolveProxy }, locale, (status) => {
      // A lease that was just taken needs a faster pace at once.
      this.#background?.wake();
      // Outside the change, so that a listener which throws cannot make the change look failed.
      queueMicrotask(() => this.emit('change', status));
    });
  }

  /** Reads the saved license, without the network, and starts nothing. It is for a program that exits at once. */
  static open(settings: Settings, options: Options = {}): Latchkey {
    return new Latchkey(settings, options);
  }

  /**
   * Reads the saved license, without the network. A background task then keeps it fresh, renews a floating lease,
   * notices a cloned disk and completes a paid order. Its timer does not keep the process alive.
   */
  static start(settings: Settings, options: Options = {}): Latchkey {
    const latchkey = new Latchkey(settings, options);
    latchkey.#startBackground();
    return latchkey;
  }

  /** The status at this moment, from memory. */
  get status(): Status {
    return this.#client.status();
  }

  /** Whether a license or a trial is in force at this moment. */
  get isPro(): boolean {
    return this.status.isPro;
  }

  hasFeature(name: string): boolean {
    return this.status.features.includes(name);
  }

  /** The same in every Latchkey client for this app on this machine. Undefined if the machine has no id. */
  get deviceId(): string | undefined {
    return this.#client.core?.deviceId;
  }

  get locale(): string {
    return this.#client.locale();
  }

  set locale(locale: string) {
    this.#client.chosenLocale = locale;
  }

  /** Takes a seat. The text can be whatever the buyer pasted, up to 2,000 characters, if it contains one code. */
  activate(pasted: string): Promise<Status> {
    return this.#client.changeStatus(({ licensing }) => licensing.activate(features().codeIn(pasted)));
  }

  /** Starts this computer's one trial, or resumes it. It never replaces a paid license. */
  startTrial(): Promise<Status> {
    return this.#client.changeStatus(({ licensing }) => licensing.startTrial());
  }

  /** Asks the server now, which picks up a renewal or a refund, and renews a lease. */
  refresh(): Promise<Status> {
    return this.#client.changeStatus(({ licensing }) => licensing.refresh());
  }

  /** Frees this computer's seat. The license stays until the server has confirmed that. */
  deactivate(): Promise<Status> {
    return this.#client.changeStatus(({ licensing }) => licensing.deactivate());
  }

  /** The computers that use the held license, or another code, such as one that found no seat. */
  devices(code?: string): Promise<SeatList> {
    return this.#seats(code);
  }

  /** Frees another computer's seat, which the vendor allows a few times in any 30 days. */
  freeSeat(seatId: string, code?: string): Promise<SeatList> {
    return this.#seats(code, seatId);
  }

  get offline(): Offline {
    return new (features().Offline)(this.#client);
  }

  get shop(): Shop {
    return new (features().Shop)(this.#client);
  }

  get account(): Account {
    return new (features().Account)(this.#client);
  }

  get updates(): Updates {
    this.#updates ??= new (features().Updates)(this.#client);
    return this.#updates;
  }

  /** With `offlineLimit`, up to that many credits can be used while the server is out of reach. */
  credits(unit: string, options: { offlineLimit?: number } = {}): Credits {
    return new (features().Credits)(this.#client, unit, options.offlineLimit);
  }

  /** For a proxy that answered `proxy_refused`. They outrank those in `HTTPS_PROXY`, and stay in memory only. */
  setProxyCredentials(user: string, password: string): void {
    if (user.length > 256 || password.length > 1024) throw new RangeError('The user name or the password is too long');
    this.#client.network.credentials = { user, password };
  }

  /** Forgets the listeners and stops the background task. The app's last instance also gives back a floating seat. */
  close(): Promise<void> {
    this.removeAllListeners();
    process.off('beforeExit', this.#closeOnExit);
    this.#closing ??= this.#background?.stop() ?? Promise.resolve();
    return this.#closing;
  }

  #seats(code?: string, seatId?: string): Promise<SeatList> {
    return this.#client.ask(({ server, licensing }) =>
      server.seats(code === undefined ? licensing.heldCode() : features().codeIn(code), seatId),
    );
  }

  #startBackground(): void {
    const { core } = this.#client;
    if (!core) return;
    const { Background } = require('./background') as typeof import('./background');
    this.#background = new Background(this.#client, core, async () => {
      const check = this.listenerCount('update') > 0 && (await this.updates.checkIfDue());
      if (check) queueMicrotask(() => this.emit('update', check));
    });
    this.on('newListener', (event) => {
      if (event !== 'update') return;
      this.#updates?.makeDue();
      this.#background?.wake();
    });
    process.once('beforeExit', this.#closeOnExit);
  }
}
