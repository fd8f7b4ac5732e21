import type { IncomingMessage } from 'node:http';
import { isLoopback } from '../config';
import type { Core } from '../core';
import { failure, LatchkeyError, type Problem, problem, type Reason } from '../errors';
import { languageOf, printable } from '../i18n';
import { TokenError } from '../protocol/tokens';
import * as s from '../shape';
import { SECOND } from '../time';
import type { Connector } from './connection';

export const DEADLINE = 20 * SECOND;
const MAX_REPLY_BYTES = 512 * 1024;
const MAX_DETAIL_LENGTH = 400;

export interface Request {
  /** With a body, the request is a POST. */
  body?: object;
  token?: string;
  idempotencyKey?: string;
  deadline?: number;
}

/** A reply in JSON, of which nothing is believed yet. */
export interface Reply {
  ok: boolean;
  status: number;
  body: Record<string, unknown>;
}

/** Exchanges JSON, with one deadline for the whole exchange and a limit on the reply's size. */
export class Transport {
  #connector?: Promise<Connector>;

  constructor(private readonly core: Core) {}

  /** A reply that the reader finds misshapen or wrongly signed is not the server's. */
  async send<T>(path: string, request: Request, read: (reply: Reply) => T): Promise<T> {
    const { response, json } = await this.#exchange(new URL(`api/v1/${path}`, this.core.config.server), request);
    const status = response.statusCode ?? 0;
    if (status === 407) throw failure('PROXY_REFUSED');
    if (status === 429) throw rateLimited(response.headers['retry-after']);
    if (status >= 500) throw failure('SERVER_ERROR', status);
    if (status >= 300 && status < 400) throw failure('UNTRUSTED_ANSWER');
    try {
      return read({ ok: status < 300, status, body: status === 204 ? {} : s.parseObject(json) });
    } catch (error) {
      throw error instanceof s.ShapeError || error instanceof TokenError ? failure('UNTRUSTED_ANSWER') : error;
    }
  }

  /** Whether a link of the server's may be followed: by plain HTTP, only from loopback to loopback. */
  mayVisit(link: string): boolean {
    if (!/^https?:\/\//.test(link) || !URL.canParse(link)) return false;
    return link.startsWith('https:') || (this.core.config.server.startsWith('http:') && isLoopback(new URL(link)));
  }

  /** Node's HTTP and TLS modules are loaded by the first request, so that a start without one does not pay for them. */
  connector(): Promise<Connector> {
    this.#connector ??= import('./connection').then(({ Connector }) => new Connector(this.core));
    return this.#connector;
  }

  async #exchange(url: URL, request: Request): Promise<{ response: IncomingMessage; json: Buffer }> {
    const connector = await this.connector();
    const body = request.body && JSON.stringify(request.body);
    const headers = {
      accept: 'application/json, application/problem+json',
      'accept-language': languageOf(this.core.locale()),
      ...(body && { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) }),
      ...(request.token && { authorization: `Bearer ${request.token}` }),
      ...(request.idempotencyKey && { 'idempotency-key': request.idempotencyKey }),
    };
    const stop = new AbortController();
    const timer = setTimeout(() => stop.abort(), request.deadline ?? DEADLINE);
    try {
      const response = await connector.open(url, { method: body ? 'POST' : 'GET', headers, body, signal: stop.signal });
      const chunks: Buffer[] = [];
      let length = 0;
      for await (const chunk of response) {
        chunks.push(chunk);
        length += chunk.length;
        if (length >= MAX_REPLY_BYTES) break;
      }
      // What is cut off is no longer JSON, and is then treated like any other foreign page.
      return { response, json: Buffer.concat(chunks, Math.min(length, MAX_REPLY_BYTES)) };
    } catch (error) {
      throw error instanceof LatchkeyError ? error : failure('UNREACHABLE', url.hostname);
    } finally {
      clearTimeout(timer);
      stop.abort();
    }
  }
}

/** A refusal in the server's own words, if it gave usable ones. */
export function refusalOf({ body }: Reply, reason: Reason = 'REFUSED'): Problem {
  const detail = s.optional(s.text)(body.detail);
  if (!detail?.trim() || detail.length > MAX_DETAIL_LENGTH) return problem(reason);
  return { ...problem(reason), messages: { en: printable(detail), zh: printable(detail) } };
}

function rateLimited(retryAfter = ''): LatchkeyError {
  const retryAfterSeconds = /^\d{1,9}$/.test(retryAfter) ? Math.min(Number(retryAfter), 86_400) : 60;
  return new LatchkeyError({
    ...problem('RATE_LIMITED', Math.max(1, Math.ceil(retryAfterSeconds / 60))),
    retryAfterSeconds,
  });
}
