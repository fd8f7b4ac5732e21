import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { secureStandIn, startProxy } from '../support/proxy.mjs';
import { eventually, standIn } from '../support/stand-in.mjs';
import { setup } from '../support/suite.mjs';

test('a certificate is trusted only through SSL_CERT_FILE, and only for its own name', async (t) => {
  const world = await secureStandIn(t);
  const env = { SSL_CERT_FILE: world.certificateFile };
  await assert.rejects(world.open().activate(setup.code), { code: 'insecure_connection' });
  const byAddress = world.open({ env }, { settings: { server: `https://127.0.0.1:${world.port}` } });
  await assert.rejects(byAddress.activate(setup.code), { code: 'insecure_connection' });
  assert.deepEqual(world.requests, []);
  assert.ok((await world.open({ env }).activate(setup.code)).isPro);
});

test("a proxy's password comes from its address or from the app, and reaches only the proxy", async (t) => {
  const world = await secureStandIn(t);
  const proxy = await startProxy(t, world.port, 'ann:p@ss:密');
  const through = (HTTPS_PROXY) => world.open({ env: { HTTPS_PROXY, SSL_CERT_FILE: world.certificateFile } });
  await through(`http://ann:${encodeURIComponent('p@ss:密')}@${proxy.address}`).activate(setup.code);

  const latchkey = through(`http://ann:wrong@${proxy.address}`);
  await assert.rejects(latchkey.refresh(), { code: 'proxy_refused', isNetworkFailure: true });
  latchkey.setProxyCredentials('ann', 'p@ss:密');
  await latchkey.refresh();
  assert.equal(proxy.targets.length, 3);
  assert.doesNotMatch(JSON.stringify(world.requests.map((it) => it.headers)), /proxy/i);
  const ticket = await latchkey.offline.requestActivation(setup.code);
  const shown = [latchkey, latchkey.status, latchkey.shop, latchkey.credits('a'), ticket];
  assert.doesNotMatch(inspect(shown, { depth: 20, showHidden: true }), /p@ss|wrong|7K10|eyJ/);
});

test("the system's proxy is used unless NO_PROXY exempts the server", async (t) => {
  const world = await secureStandIn(t);
  const proxy = await startProxy(t, world.port);
  const resolveProxy = async () => `PROXY ${proxy.address}; DIRECT`;
  const env = { SSL_CERT_FILE: world.certificateFile };
  await world.open({ env: { ...env, NO_PROXY: 'example.com, localhost' } }, { resolveProxy }).activate(setup.code);
  assert.deepEqual(proxy.targets, []);
  await world.open({ env }, { resolveProxy }).refresh();
  assert.deepEqual(proxy.targets, [`localhost:${world.port}`]);
});

test('a reply that stalls, breaks off or never ends leaves the license alone', async (t) => {
  const world = await standIn(t);
  const latchkey = world.open();
  await latchkey.activate(setup.code);
  world.answer = ({ response }) => void response.write('{', () => response.destroy());
  await assert.rejects(latchkey.refresh(), { code: 'unreachable' });
  world.answer = ({ response }) => void response.write(' '.repeat(600_000));
  await assert.rejects(latchkey.refresh(), { code: 'untrusted_answer' });

  t.mock.timers.enable({ apis: ['setTimeout'] });
  world.answer = ({ response }) => void response.write('{', () => t.mock.timers.tick(20_000));
  await assert.rejects(latchkey.refresh(), { code: 'unreachable' });
  t.mock.timers.reset();
  assert.ok(latchkey.isPro);
});

test('credits that were used during an outage are reported once, under their own key', async (t) => {
  const world = await standIn(t);
  const credits = world.open().credits('exports', { offlineLimit: 3 });
  world.answer = () => ({ status: 503 });
  assert.deepEqual(await credits.spend(2, { key: 'first' }), { credits: 2 });
  await assert.rejects(credits.spend(2), { code: 'offline_limit_reached' });
  await assert.rejects(credits.spend(1.5), RangeError);

  world.requests = [];
  world.answer = () => ({ body: { accountId: 'a', token: 't', charged: 2, available: 0 } });
  world.start();
  await eventually(() => credits.unreported === 0);
  assert.deepEqual(world.paths(), ['sign-in/device', 'accounts/me/wallets/exports/spend']);
  assert.equal(world.requests[1].headers['idempotency-key'], 'first');
  assert.deepEqual(world.requests[1].body, { amount: 2, late: true });
});
