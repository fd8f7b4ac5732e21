import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import http from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Latchkey } from 'latchkey-client';
import { signToken } from './signer.mjs';
import { setup } from './suite.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'latchkey-node-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const newFolder = () => mkdtempSync(join(scratch, 'test-'));

/** Listens on loopback until the test ends, and gives the port. */
export async function listen(t, server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}

export async function eventually(condition) {
  for (const end = Date.now() + 60_000; !(await condition()); await sleep(10)) {
    if (Date.now() > end) throw new Error(`Never true: ${condition}`);
  }
}

/** A server whose `answer` gives replies as the conformance suite describes them, and a computer that uses it. */
export async function standIn(t, server = http.createServer(), origin = 'http://127.0.0.1') {
  const world = {
    now: Date.parse(setup.now),
    requests: [],
    answer: () => ({ token: {} }),
    dataFolder: newFolder(),
    paths: () => world.requests.map((request) => request.path),
    open: (host = {}, { how = 'open', settings, ...options } = {}) => {
      const latchkey = Latchkey[how](
        { ...world.settings, ...settings },
        {
          locale: 'en',
          ...options,
          host: {
            now: () => world.now,
            machineId: () => setup.machineId,
            hardware: () => [],
            dataFolder: world.dataFolder,
            env: {},
            ...host,
          },
        },
      );
      t.after(() => latchkey.close());
      return latchkey;
    },
    start: (host) => world.open({ tick: 5, ...host }, { how: 'start' }),
  };
  server.on('request', async (incoming, response) => {
    const body = JSON.parse((await text(incoming)) || '{}');
    const request = { path: incoming.url.replace('/api/v1/', ''), body, headers: incoming.headers, response };
    world.requests.push(request);
    const reply = await world.answer(request);
    if (!reply) return;
    const token = reply.token && signToken(reply.token, body, world.now);
    response.writeHead(reply.status ?? 200, reply.headers).end(reply.text ?? JSON.stringify({ token, ...reply.body }));
  });
  world.port = await listen(t, server);
  world.settings = {
    ...setup.config,
    app: setup.app,
    server: `${origin}:${world.port}`,
    publicKey: setup.keys.first.public,
    releaseKey: setup.keys.vendor.public,
  };
  return world;
}

export const refusal = (code, status = 403) => ({ status, token: { type: 'refusal', claims: { code } } });
