import { writeFile } from 'node:fs/promises';
import { EOL } from 'node:os';
import type { Client } from '../core';
import { failure, type Reason } from '../errors';
import { messages } from '../generated/client';
import { translator } from '../i18n';
import { sameCode } from '../protocol/code';
import { isOtherMachine } from '../protocol/hardware';
import { findOfflineRequest, type OfflineRequest, writeOfflineRequest } from '../protocol/offline-request';
import { type Flaw, TokenError } from '../protocol/tokens';
import { readUpTo } from '../store/files';
import { SECOND } from '../time';
import { codeIn } from './api';
import { keepRequest, pendingRequest } from './requests';
import type { Status } from './status';

const MAX_LICENSE_BYTES = 256 * 1024;
const SIGNATURE_LENGTH = 86;
const REFUSALS: Partial<Record<Flaw, Reason>> = {
  wrong_request: 'IMPORT_NOT_REQUESTED',
  wrong_device: 'IMPORT_WRONG_DEVICE',
  wrong_app: 'IMPORT_WRONG_APP',
};

/** A request to carry to the server's page. It holds the activation code, so only its methods give it out. */
export interface OfflineTicket {
  /** Where to submit it. */
  page: string;
  /** One line of ASCII, to paste into the page. */
  text(): string;
  /** The page with the request filled in, for a QR code. */
  link(): string;
  /** Writes a line of instructions and the request, in place of any file of that name. */
  saveTo(file: string): Promise<void>;
}

/** Activation for a computer without a network: a person carries a request there, and a license file back. */
export class Offline {
  readonly #client: Client;

  /** @internal */
  constructor(client: Client) {
    this.#client = client;
  }

  /** The same code gives the same ticket until its license is imported. Another code replaces it. */
  requestActivation(pasted: string): Promise<OfflineTicket> {
    return this.#client.change(async ({ server, core }) => {
      const fresh = { ...(await server.requestFor(codeIn(pasted))), action: 'ACTIVATE' as const };
      const pending = pendingRequest(core.store, 'ACTIVATE');
      // On other hardware, the pending request came along on a cloned disk.
      if (
        pending &&
        sameCode(pending.key, fresh.key) &&
        !isOtherMachine(fresh.device.components, pending.device.components)
      ) {
        return this.#ticket(pending);
      }
      keepRequest(core.store, fresh);
      return this.#ticket(fresh);
    });
  }

  /** Accepts the file that answers the pending request, once. Give its path or its bytes. */
  importLicense(file: string | Uint8Array): Promise<Status> {
    return this.#client.changeStatus(({ server, licensing, core }) => {
      const token = tokenIn(typeof file === 'string' ? bytesOf(file) : file);
      try {
        core.store.exclusively(() => {
          const asked = pendingRequest(core.store, 'ACTIVATE');
          // A file for another computer or app deserves the more exact message.
          if (!asked) core.verifier.storedLicense(token);
          if (!asked?.nonce) throw failure('IMPORT_NOT_REQUESTED');
          licensing.install(asked.key, server.grantIn(token, asked.nonce));
        });
      } catch (error) {
        throw error instanceof TokenError ? failure(REFUSALS[error.flaw] ?? 'IMPORT_DAMAGED') : error;
      }
      licensing.requireInForce();
    });
  }

  /** Removes the license at once; the seat is free once the ticket is submitted. Then it gives that ticket again. */
  deactivate(): Promise<OfflineTicket> {
    return this.#client.change(async ({ server, licensing, core }) => {
      const last = core.local.current()?.code ? undefined : pendingRequest(core.store, 'DEACTIVATE');
      if (last) return this.#ticket(last);
      const tokenIssuedAt = new Date(licensing.held().claims.iat * SECOND).toISOString().replace('.000', '');
      const request = {
        ...(await server.requestFor(licensing.heldCode())),
        action: 'DEACTIVATE' as const,
        tokenIssuedAt,
      };
      core.store.exclusively(() => {
        licensing.remove(request.key);
        keepRequest(core.store, request);
      });
      return this.#ticket(request);
    });
  }

  /** The request that still waits for its license file. */
  pendingActivation(): OfflineTicket | undefined {
    return this.#pending('ACTIVATE');
  }

  /** The last deactivation, until its code is activated here again. */
  lastDeactivation(): OfflineTicket | undefined {
    return this.#pending('DEACTIVATE');
  }

  #pending(action: OfflineRequest['action']): OfflineTicket | undefined {
    const request = this.#client.peek(({ store }) => pendingRequest(store, action));
    return request && this.#ticket(request);
  }

  #ticket(request: OfflineRequest): OfflineTicket {
    const page = `${this.#client.config.server}offline`;
    const text = writeOfflineRequest(request);
    const instructions = translator(messages, this.#client.locale())('OFFLINE_INSTRUCTIONS', page);
    return {
      page,
      text: () => text,
      // No server or proxy gets to log a fragment.
      link: () => `${page}#${text}`,
      saveTo: (file) =>
        writeFile(file, instructions + EOL + text + EOL).catch(() => Promise.reject(failure('FILE_UNWRITABLE', file))),
    };
  }
}

function bytesOf(file: string): Uint8Array {
  try {
    return readUpTo(file, MAX_LICENSE_BYTES + 1);
  } catch {
    throw failure('FILE_UNREADABLE', file);
  }
}

/** Finds the token in a license file, whatever editors and mail programs did to it on the way. */
export function tokenIn(file: Uint8Array): string {
  if (file.length > MAX_LICENSE_BYTES) throw failure('IMPORT_TOO_LARGE');
  // A token is ASCII. Dropping all else undoes UTF-16, byte-order marks, wrapping and quoting.
  const text = Buffer.from(file)
    .toString('latin1')
    .replace(/[^\w.-]/g, '');
  // Every token's header starts with {"alg".
  const start = text.indexOf('eyJhbGci');
  const [header, claims, ...rest] = text.slice(Math.max(0, start)).split('.');
  const signature = rest.join('.').slice(0, SIGNATURE_LENGTH);
  if (start < 0 || signature.length < SIGNATURE_LENGTH) {
    throw failure(findOfflineRequest(text) ? 'IMPORT_IS_REQUEST' : 'IMPORT_NOT_A_LICENSE');
  }
  return `${header}.${claims}.${signature}`;
}
