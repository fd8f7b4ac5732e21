import { join } from 'node:path';
import type { Config } from './config';
import { type Host, systemLocale } from './device/host';
import { deviceIdOf } from './device/machine-id';
import { LatchkeyError, type Problem, problem, tolerate } from './errors';
import { LocalLicense } from './license/local';
import { type Status, statusOf, unlicensed } from './license/status';
import type { Credentials, ResolveProxy } from './net/proxy';
import { TokenVerifier } from './protocol/tokens';
import type { Services } from './services';
import { Store } from './store/store';

export interface Network {
  resolveProxy?: ResolveProxy;
  credentials?: Credentials;
}

/** The parts that the check at start-up needs. They use neither the hardware nor the network. */
export interface Core {
  config: Config;
  host: Host;
  network: Network;
  locale(): string;
  deviceId: string;
  store: Store;
  verifier: TokenVerifier;
  local: LocalLicense;
}

/** Runs one change to the license at a time, and reports each new status. */
export class Client {
  /** Undefined on a machine without an id. */
  readonly core?: Core;
  #services?: Services;
  #lastChange: Promise<unknown> = Promise.resolve();
  #announced: string;

  constructor(
    readonly config: Config,
    readonly host: Host,
    readonly network: Network,
    public chosenLocale: string | undefined,
    private readonly onChange: (status: Status) => void,
  ) {
    const deviceId = deviceIdOf(config.app, host.machineId());
    if (deviceId) {
      const store = new Store(join(host.dataFolder, 'latchkey', config.app), config.app, deviceId);
      const verifier = new TokenVerifier(config.publicKey, config.app, deviceId);
      const local = new LocalLicense(store, verifier, () => host.now());
      this.core = { config, host, network, locale: () => this.locale(), deviceId, store, verifier, local };
      local.sync();
    }
    this.#announced = JSON.stringify(this.status());
  }

  locale(): string {
    return this.chosenLocale ?? systemLocale(this.host);
  }

  status(): Status {
    if (!this.core) return unlicensed(this.#noMachineId());
    const held = this.core.local.current();
    return held ? statusOf(held, this.config) : unlicensed(this.core.local.absence);
  }

  /** Loaded on first use, which keeps their code out of the app's start. */
  services(): Services {
    if (!this.core) throw new LatchkeyError(this.#noMachineId());
    this.#services ??= (require('./services') as typeof import('./services')).createServices(this.core);
    return this.#services;
  }

  /** Catches up with the file and the clock. */
  sync(): void {
    this.core?.local.sync();
    this.#announce();
  }

  /** For what leaves the license alone, and so need not wait for a change. Another instance may just have activated. */
  async ask<T>(request: (services: Services) => T | Promise<T>): Promise<T> {
    this.sync();
    return request(this.services());
  }

  /** Undefined also when the disk cannot be read: the next change reports that. */
  peek<T>(read: (core: Core) => T): T | undefined {
    try {
      return this.core && read(this.core);
    } catch (error) {
      return tolerate(error);
    }
  }

  change<T>(request: (services: Services) => T | Promise<T>): Promise<T> {
    const result = this.#lastChange.then(() => this.ask(request)).finally(() => this.#announce());
    this.#lastChange = result.catch(() => {});
    return result;
  }

  changeStatus(request: (services: Services) => unknown): Promise<Status> {
    return this.change(async (services) => {
      await request(services);
      return this.status();
    });
  }

  /** Resolves once the changes that were asked for so far have ended. */
  async idle(): Promise<true> {
    await this.#lastChange;
    return true;
  }

  #announce(): void {
    const status = this.status();
    const identity = JSON.stringify(status);
    if (identity === this.#announced) return;
    this.#announced = identity;
    this.onChange(status);
  }

  #noMachineId(): Problem {
    return problem(this.host.platform === 'linux' ? 'NO_MACHINE_ID_ON_LINUX' : 'NO_MACHINE_ID');
  }
}
