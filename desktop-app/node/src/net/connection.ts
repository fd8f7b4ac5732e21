import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import tls from 'node:tls';
import type { Core } from '../core';
import { failure } from '../errors';
import { bareHost, type HttpProxy, proxyFor } from './proxy';
import { trustedRoots } from './trust';

interface Request {
  method?: string;
  headers: http.OutgoingHttpHeaders;
  body?: string;
  /** Ends the whole exchange, also while the reply is being read. */
  signal: AbortSignal;
}

/**
 * Sends one request on a connection of its own, and follows no redirect. It opens the socket itself, because the
 * caller must be able to tell a proxy's refusal and a failed handshake from an answer of the server.
 */
export class Connector {
  #roots?: tls.SecureContext;

  constructor(private readonly core: Core) {}

  async open(url: URL, { body, signal, ...request }: Request): Promise<http.IncomingMessage> {
    const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
    // Plain HTTP is allowed on loopback only, and must not leave the machine.
    const socket =
      url.protocol === 'https:' ? await this.#secure(url, port, signal) : connect(bareHost(url), port, signal);
    const headers = { host: url.host, ...request.headers };
    return new Promise((resolve, reject) => {
      const options = { ...request, headers, path: url.pathname + url.search, createConnection: () => socket, signal };
      http.request(options, resolve).on('error', reject).end(body);
    });
  }

  async #secure(url: URL, port: number, signal: AbortSignal): Promise<net.Socket> {
    const { host, network } = this.core;
    const name = bareHost(url);
    const proxy = await Promise.race([
      proxyFor(url, host.env, network.resolveProxy),
      once(signal, 'abort').then(() => undefined),
    ]);
    signal.throwIfAborted();
    this.#roots ??= trustedRoots(host.platform, host.env);
    const plain = proxy ? await this.#tunnel(proxy, `${url.hostname}:${port}`, signal) : connect(name, port, signal);
    if (!proxy) await once(plain, 'connect', { signal });
    const socket = tls.connect({
      socket: plain,
      host: name,
      servername: net.isIP(name) ? undefined : name,
      secureContext: this.#roots,
      // Said outright, so that NODE_TLS_REJECT_UNAUTHORIZED has no effect.
      rejectUnauthorized: true,
    });
    try {
      await once(socket, 'secureConnect', { signal });
      return socket;
    } catch (error) {
      socket.on('error', () => {}).destroy();
      throw signal.aborted ? error : failure('INSECURE_CONNECTION', url.hostname);
    }
  }

  async #tunnel(proxy: HttpProxy, target: string, signal: AbortSignal): Promise<net.Socket> {
    const credentials = this.core.network.credentials ?? proxy.credentials;
    const basic = credentials && Buffer.from(`${credentials.user}:${credentials.password}`).toString('base64');
    const socket = connect(proxy.host, proxy.port, signal);
    const headers = {
      host: target,
      connection: 'keep-alive',
      ...(basic && { 'proxy-authorization': `Basic ${basic}` }),
    };
    const request = http.request({ method: 'CONNECT', path: target, headers, createConnection: () => socket });
    const [{ statusCode }] = await once(request.on('error', () => {}).end(), 'connect', { signal });
    if (statusCode === 200) return socket;
    socket.destroy();
    throw statusCode === 407 ? failure('PROXY_REFUSED') : new Error(`The proxy answered ${statusCode}`);
  }
}

function connect(host: string, port: number, signal: AbortSignal): net.Socket {
  // Whoever uses the socket reports its errors, but an abort can also come between two users.
  return net.connect({ host, port, signal }).on('error', () => {});
}
