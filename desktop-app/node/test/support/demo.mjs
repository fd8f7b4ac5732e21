// The packaged server's demo, whose sandbox gateway takes payments.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import net from 'node:net';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Latchkey, loadConfig } from 'latchkey-client';
import { newFolder } from './stand-in.mjs';

export function packaged(variable, usual) {
  const path = resolve(
    process.env[variable] || fileURLToPath(new URL(`../../../../installer/target/${usual}`, import.meta.url)),
  );
  assert.ok(existsSync(path), `There is no ${path}. Run "mvn -DskipTests package", or set ${variable}.`);
  return path;
}

export async function startDemo() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const folder = newFolder();
  const server = spawn(packaged('LATCHKEY_SERVER', 'latchkey-server/bin/latchkey'), ['demo'], {
    cwd: folder,
    env: { ...process.env, PORT: port, LATCHKEY_DATA: folder, LC_ALL: 'C.UTF-8', LANG: 'C.UTF-8', DISPLAY: '' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.on('exit', () => server.kill());
  let guide = '';
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (chunk) => {
      guide += chunk;
      if (/^Data: /m.test(guide)) resolve();
    });
    server.on('exit', () => reject(new Error(`The demo ended: ${guide}`)));
  });
  const token = /^Admin token.*: (\S+)/m.exec(guide)[1];
  const url = `http://127.0.0.1:${port}`;
  const configFile = join(folder, 'demo/latchkey.properties');

  async function admin(method, path, body) {
    const headers = {
      authorization: `Bearer ${token}`,
      'content-type': 'application/json',
      'idempotency-key': randomUUID(),
    };
    const response = await fetch(`${url}/api/v1/admin/${path}`, {
      method,
      headers,
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    assert.ok(response.ok, text);
    return text && JSON.parse(text);
  }

  return {
    url,
    configFile,
    admin,
    mailbox: async () => (await fetch(/http\S+\/mailbox/.exec(guide)[0])).text(),
    issue: async (productId) => (await admin('POST', 'licenses', { productId, email: 'buyer@example.com' })).keys[0],
    /** Gives a function that opens the app on one new computer. */
    computer(name = 'Test PC') {
      const machineId = randomBytes(16).toString('hex');
      const host = { name, machineId: () => machineId, hardware: () => [], dataFolder: newFolder() };
      return (how = 'open', locale = 'en') => Latchkey[how](loadConfig(configFile), { locale, host });
    },
    async pay(payPage) {
      const cashier = (await fetch(payPage)).url;
      const paid = await fetch(cashier.replace('?', '/pay?'), { method: 'POST', body: '', redirect: 'manual' });
      assert.ok(paid.status < 400);
    },
    async licenseFileFor(request) {
      const response = await fetch(`${url}/offline/license`, {
        method: 'POST',
        body: new URLSearchParams({ request }),
      });
      assert.equal(response.status, 200);
      return Buffer.from(await response.arrayBuffer());
    },
    async stop() {
      server.kill();
      await once(server, 'exit');
    },
  };
}
