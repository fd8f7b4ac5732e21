import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { RefreshSchedule } from '../../dist/license/schedule.js';
import { eventually, newFolder, refusal, standIn } from '../support/stand-in.mjs';
import { setup } from '../support/suite.mjs';

const DAY = 86_400_000;
const lease = { token: { claims: { kind: 'floating', refreshAt: 1, exp: 3 } } };

function runNode(script) {
  return promisify(execFile)(process.execPath, ['-e', script], { cwd: new URL('../..', import.meta.url) });
}

function appProcess(world, how, then = '') {
  return runNode(`
    const host = { now: () => ${world.now}, machineId: () => '${setup.machineId}', dataFolder: ${JSON.stringify(world.dataFolder)} };
    const latchkey = require('latchkey-client').Latchkey.${how}(${JSON.stringify(world.settings)}, { host });
    ${then}`);
}

test('a program that has nothing else to wait for still hears of a refund', async (t) => {
  const world = await standIn(t);
  await world.open().activate(setup.code);
  world.answer = () => refusal('license_revoked');
  world.now += DAY;
  await appProcess(world, 'start');
  assert.equal(world.open().status.state, 'unlicensed');
});

test('a refund is noticed when the token is due, and listeners hear of it', async (t) => {
  const world = await standIn(t);
  await world.open().activate(setup.code);
  const latchkey = world.start();
  world.answer = () => refusal('license_revoked');
  world.now += DAY;
  const [[status]] = await Promise.all([once(latchkey, 'change'), eventually(() => !latchkey.isPro)]);
  assert.equal(status.problem.code, 'license_revoked');
});

test('a cloned disk locks without the network', async (t) => {
  const world = await standIn(t);
  const hardware = (disk, mac) => ({
    hardware: () => [Promise.resolve({ disk: [disk], mac: [mac] }), Promise.reject(new Error())],
  });
  await world.open(hardware('DISK0AX7', '3c7c3f1a2b9d')).activate(setup.code);
  const clone = world.start(hardware('DISK1AX7', '3c7c3f1a2b9e'));
  // At the moment of locking: the next tick asks the server, which may approve the clone.
  const atFirstChange = [];
  clone.once('change', (status) => atFirstChange.push(status.problem?.code, world.paths()));
  await eventually(() => atFirstChange.length > 0);
  assert.deepEqual(atFirstChange, ['other_machine', ['licenses/activate']]);
});

test('failures are retried after a minute, then twice as late, up to six hours', () => {
  const schedule = new RefreshSchedule(0, () => 0);
  const held = { claims: { iat: 0, refreshAt: 0 }, latestSeen: 0, skew: 0, lock: 'NONE' };
  for (const minutes of [1, 2, 4, 8, 16, 32, 64, 128, 256, 360, 360]) {
    schedule.failed(held, { reason: 'UNREACHABLE' }, 0);
    assert.deepEqual(
      [-1, 0].map((early) => schedule.isDue(held, minutes * 60_000 + early)),
      [false, true],
    );
  }
});

test('closing during a heartbeat lets it finish, and then gives the seat back', async (t) => {
  const world = await standIn(t);
  world.answer = () => lease;
  const latchkey = world.start();
  await latchkey.activate(setup.code);
  let closing;
  world.answer = ({ path }) => {
    closing ??= latchkey.close();
    return path === 'licenses/validate' ? lease : refusal('device_not_activated', 200);
  };
  world.now += 1000;
  await eventually(() => closing !== undefined);
  await closing;
  assert.deepEqual(world.paths(), ['licenses/activate', 'licenses/validate', 'licenses/deactivate']);
  assert.equal(world.open().status.problem.code, 'lease_lapsed');
});

test('a process that ends gives its seat back, although another instance has crashed', async (t) => {
  const world = await standIn(t);
  world.answer = () => lease;
  await world.open().activate(setup.code);
  world.answer = () => refusal('device_not_activated', 200);
  await assert.rejects(appProcess(world, 'start', 'process.exit(3)'), { code: 3 });
  await appProcess(world, 'start');
  assert.deepEqual(world.paths(), ['licenses/activate', 'licenses/deactivate']);
});

test('an answer that arrives after another instance has deactivated does not bring the license back', async (t) => {
  const world = await standIn(t);
  const latchkey = world.open();
  await latchkey.activate(setup.code);
  world.answer = async ({ path }) => {
    if (path === 'licenses/deactivate') return refusal('device_not_activated', 200);
    await world.open().deactivate();
    return { token: {} };
  };
  await latchkey.refresh();
  assert.equal(world.open().status.state, 'unlicensed');
});

test('processes that write at once lose nothing', async () => {
  const folder = newFolder();
  const counter = join(folder, 'counter');
  writeFileSync(counter, '0');
  const script = `
    const store = new (require('./dist/store/store').Store)(${JSON.stringify(folder)}, 'app', 'device');
    const file = ${JSON.stringify(counter)};
    for (let i = 0; i < 300; i++) store.exclusively(() => fs.writeFileSync(file, String(Number(fs.readFileSync(file)) + 1)));`;
  await Promise.all([1, 2, 3].map(() => runNode(script)));
  assert.equal(readFileSync(counter, 'utf8'), '900');
});

test('the check at start-up loads no network code', async (t) => {
  const world = await standIn(t);
  await world.open().activate(setup.code);
  const report =
    'fs.writeSync(1, latchkey.isPro + " " + process.moduleLoadList.filter((it) => / (http|tls)$/.test(it)))';
  assert.equal((await appProcess(world, 'start', report)).stdout, 'true ');
});

test('no seat is taken for a license that cannot be saved', async (t) => {
  const world = await standIn(t);
  writeFileSync(join(world.dataFolder, 'latchkey'), '');
  await assert.rejects(world.start().activate(setup.code), { code: 'storage_failed' });
  assert.deepEqual(world.requests, []);
});
