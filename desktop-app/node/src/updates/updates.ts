import type { Client } from '../core';
import { failedWith, failure, isOutage, LatchkeyError, tolerate } from '../errors';
import { refusalOf } from '../net/transport';
import { newNonce } from '../protocol/crypto';
import { isSignedRelease, platformName, platformsRunBy, releaseMessage } from '../protocol/release';
import type { UpdateClaims } from '../protocol/tokens';
import { canonicalVersion, compareVersions } from '../protocol/version';
import * as s from '../shape';
import { DAY, HOUR, SECOND } from '../time';
import { clearDownloads, type DownloadOptions, fetchRelease, type Release } from './download';
import { type Installation, installableFormats, installFile } from './installer';

export type { DownloadOptions };

const DISMISSAL = 'updates.bin';
const LATER = 20 * HOUR;

/** A newer version that the license covers. */
export interface Update {
  version: string;
  date: string;
  notes: string;
  size: number;
  /** False in a build without a `releaseKey`: open the check's `downloadPage` then. */
  isInstallable: boolean;
  /** Gives the verified file's path. After a pause, a failure or a restart, it goes on from where it was. */
  download(options?: DownloadOptions): Promise<string>;
  /** Downloads what is missing, checks the file and the offer once more, and hands the file to the system. */
  install(): Promise<Installation>;
}

export interface UpdateCheck {
  update?: Update;
  /** A still newer version, which needs a renewal or a license. */
  uncovered?: {
    version: string;
    date: string;
    notes: string;
    renewal?: { productId: string; name: string; price: string; url: string };
  };
  /** Whether there is a newer version that the user has neither put off nor skipped. */
  needsAttention: boolean;
  downloadPage: string;
  remindLater(): void;
  skip(): void;
}

/** New versions of the app, which must know its own `version`. */
export class Updates {
  readonly #client: Client;
  /** It holds for a while, and only for the license that it was made with. */
  #last?: { at: number; holdsFor: number; license: string };

  /** @internal */
  constructor(client: Client) {
    this.#client = client;
  }

  /** Asks the server now. An answer that offers what you did not sign, or what is not newer, is a failure. */
  async check(): Promise<UpdateCheck> {
    const { release, uncovered, page } = await this.#ask();
    if (!release) await clearDownloads(this.#client.services()).catch(tolerate);
    // The server knows of a renewal that this computer has yet to hear of.
    else if (!this.#covers(release)) await this.#client.change(({ licensing }) => licensing.refresh()).catch(tolerate);

    const announced = release && { version: release.version, date: release.date, notes: release.notes };
    const update =
      release && announced && this.#covers(release) ? { ...announced, ...this.#actionsFor(release) } : undefined;
    const newer = uncovered ?? (update ? undefined : announced);
    const version = (update ?? newer)?.version;
    const dismiss = (at?: number) => {
      if (version) this.#client.services().core.store.write(DISMISSAL, { version: canonicalVersion(version), at });
    };
    return {
      update,
      uncovered: newer,
      needsAttention: !!version && !this.#isDismissed(version),
      downloadPage: page,
      remindLater: () => dismiss(Math.floor(this.#client.host.now() / SECOND)),
      skip: () => dismiss(),
    };
  }

  /** @internal */
  async checkIfDue(): Promise<UpdateCheck | undefined> {
    const held = this.#client.status().license;
    const current = {
      at: this.#client.host.now(),
      holdsFor: DAY,
      license: `${[held?.id, held?.validThrough, held?.updatesThrough]}`,
    };
    const last = this.#last;
    if (last?.license === current.license && Math.abs(current.at - last.at) < last.holdsFor) return undefined;
    this.#last = current;
    return this.check().catch((error) => {
      tolerate(error);
      current.holdsFor = Math.max(HOUR, (error.retryAfterSeconds ?? 0) * SECOND);
      return undefined;
    });
  }

  /** @internal */
  makeDue(): void {
    this.#last = undefined;
  }

  #actionsFor(release: Release) {
    return {
      size: release.size,
      isInstallable: !!this.#client.config.releaseKey,
      download: (options = {}) => this.#download(release, options),
      install: async () => {
        const file = await this.#download(release, {});
        // It may have been withdrawn since it was downloaded.
        await this.#stillOffered(release).catch((error) => {
          if (!isOutage(error) && !failedWith(error, 'RATE_LIMITED')) throw error;
        });
        return installFile(this.#client.host, file);
      },
    };
  }

  #download(release: Release, options: DownloadOptions): Promise<string> {
    return this.#client.ask(async (services) => {
      if (!this.#client.config.releaseKey) throw failure('NO_RELEASE_KEY');
      if (!this.#covers(release)) throw failure('UPDATE_NOT_COVERED', release.version);
      try {
        return await fetchRelease(services, release, options);
      } catch (error) {
        if (!failedWith(error, 'DOWNLOAD_REFUSED')) throw error;
        // A link to a licensed file lasts an hour, and a pause can last longer.
        return fetchRelease(services, await this.#stillOffered(release), options);
      }
    });
  }

  async #stillOffered(before: Release): Promise<Release> {
    const { release } = await this.#ask();
    const { app } = this.#client.config;
    if (release && releaseMessage(app, release) === releaseMessage(app, before)) return release;
    throw failure('UPDATE_WITHDRAWN', before.version);
  }

  #ask(): Promise<UpdateClaims> {
    return this.#client.ask(async ({ core, transport, keys }) => {
      const { app, version, channel, releaseKey } = core.config;
      const platform = platformName(core.host.platform, core.host.arch);
      if (!version) throw failure('VERSION_UNKNOWN');
      if (!platform) throw failure('PLATFORM_UNKNOWN');
      const formats = installableFormats(core.host);
      const body = {
        version,
        platform,
        channel,
        formats,
        key: core.local.current()?.code,
        device: { id: core.deviceId },
        nonce: newNonce(),
      };
      const answer = await transport.send(`apps/${app}/updates`, { body }, (reply) => {
        if (!reply.ok) throw reply.status === 404 ? failure('UPDATES_NOT_SERVED') : new LatchkeyError(refusalOf(reply));
        return keys.admit(core.verifier.update(s.text(reply.body.token), body.nonce)).claims;
      });
      // The app has the system open these, which for other schemes can mean running a program.
      const links = [answer.page, answer.uncovered?.renewal?.url ?? answer.page];
      if (!links.every((link) => transport.mayVisit(link))) throw failure('UNTRUSTED_ANSWER');

      // These checks hold even against the server, because the vendor's key is not on it.
      const { release } = answer;
      if (
        release &&
        (compareVersions(release.version, version) <= 0 || !platformsRunBy(platform).includes(release.platform))
      ) {
        throw failure('UPDATE_UNFIT', release.version);
      }
      if (release && releaseKey && !isSignedRelease(releaseKey, releaseMessage(app, release), release.signature)) {
        throw failure('UPDATE_UNSIGNED', release.version);
      }
      return answer;
    });
  }

  #covers(release: Release): boolean {
    return release.date <= (this.#client.status().license?.updatesThrough ?? release.date);
  }

  #isDismissed(version: string): boolean {
    const dismissal = s.object({ version: s.text, at: s.optional(s.integer) });
    const saved = this.#client.peek(({ store }) => store.readIfIntact(DISMISSAL, dismissal));
    if (saved?.version !== canonicalVersion(version)) return false;
    return saved.at === undefined || Math.abs(this.#client.host.now() - saved.at * SECOND) < LATER;
  }
}
