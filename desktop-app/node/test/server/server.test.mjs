import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { packaged, startDemo } from '../support/demo.mjs';
import { eventually, newFolder } from '../support/stand-in.mjs';

let demo;
before(async () => {
  demo = await startDemo();
});
after(() => demo.stop());

async function order(shop, offers, id, more = {}) {
  const offer = offers.products.find((it) => it.id === id);
  return shop.order(await shop.price({ offer, payWith: offer.ways[0].option, email: 'buyer@example.com', ...more }));
}

async function pay(shop, placed, expected) {
  await demo.pay(placed.payPage);
  let payment;
  await eventually(async () => {
    payment = await shop.checkPayment();
    return payment !== 'pending';
  });
  assert.equal(payment, expected);
}

/** Runs `latchkey-client` or Finder on this very machine, with a data folder that they share. */
function commands() {
  const env = { ...process.env, XDG_DATA_HOME: newFolder(), LC_ALL: 'C.UTF-8' };
  const run = (program, ...args) =>
    new Promise((resolve) => {
      execFile(program, ['--config', demo.configFile, ...args], { env }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  return {
    node: (...args) => run(fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url)), ...args),
    finder: (...args) => run(packaged('LATCHKEY_DESKTOP', 'latchkey-desktop/bin/latchkey-desktop'), ...args),
  };
}

test('a purchase with a coupon unlocks the app, and its refund locks it', async () => {
  const open = demo.computer();
  const { shop } = open();
  const placed = await order(shop, await shop.offers(), 'finder-pro', { coupon: 'tea20' });
  assert.equal(placed.price, '¥79.20');
  assert.equal(await shop.checkPayment(), 'pending');
  await pay(shop, placed, 'activated');
  assert.ok(open().hasFeature('pdf'));

  await demo.admin('POST', `orders/${placed.number}/refund`, { reason: 'Test' });
  await assert.rejects(open().refresh(), { code: 'license_revoked' });
  assert.equal(open().status.state, 'unlicensed');
});

test('an order that was paid while the app was closed is completed at the next start', async () => {
  const open = demo.computer();
  const { shop } = open();
  const placed = await order(shop, await shop.offers(), 'finder-pro');
  await demo.pay(placed.payPage);
  await eventually(async () => (await shop.codes(placed)).length > 0);
  const started = open('start');
  await eventually(() => started.isPro);
  await started.close();
  assert.equal(shop.pendingOrder(), undefined);
});

test('a renewal adds a year, and separate codes leave the license alone', async () => {
  const latchkey = demo.computer()();
  const { shop } = latchkey;
  const { license } = await latchkey.activate(`Activation code: ${await demo.issue('finder-team')}`);
  await pay(shop, await order(shop, await shop.changes(), 'finder-team-renewal'), 'activated');
  assert.equal(
    Number.parseInt(latchkey.status.license.validThrough, 10),
    Number.parseInt(license.validThrough, 10) + 1,
  );

  const codes = await order(shop, await shop.offers(), 'finder-pro', { quantity: 2, separateCodes: true });
  await pay(shop, codes, 'delivered');
  assert.equal((await shop.codes(codes)).length, 2);
  assert.equal(latchkey.status.license.id, license.id);
});

test("a second computer frees the first one's seat", async () => {
  const code = await demo.issue('finder-pro');
  const [first, second] = [demo.computer('Old PC')(), demo.computer()()];
  await first.activate(code);
  await assert.rejects(second.activate(code), { code: 'seats_exhausted', message: /for one device/ });
  const [seat] = (await second.devices(code)).devices;
  assert.equal(seat.name, 'Old PC');
  await second.freeSeat(seat.id, code);
  assert.equal((await second.activate(code)).state, 'active');
  await assert.rejects(first.refresh(), { code: 'device_not_activated' });
});

test('the limit on freeing seats says when it lifts', async () => {
  const code = await demo.issue('finder-pro');
  const [first, second] = [demo.computer()(), demo.computer()()];
  const passOn = async () => {
    await first.activate(code);
    return second.freeSeat((await second.devices(code)).devices[0].id, code);
  };
  for (let freed = 0; freed < 3; freed++) await passOn();
  await assert.rejects(passOn(), { code: 'release_limit_reached', message: /free another from \d{4}-\d\d-\d\d\./ });
});

test('a floating seat is free once the last instance has closed', async () => {
  const product = {
    app: 'finder-demo',
    name: { en: 'Floating' },
    prices: { CNY: '9.00' },
    license: { seats: 1, lease: 'PT1H' },
  };
  await demo.admin('PUT', 'products/floating', product);
  const code = await demo.issue('floating');
  const open = demo.computer();
  const [one, two, colleague] = [open('start'), open('start'), demo.computer()()];
  await one.activate(code);
  await one.close();
  await assert.rejects(colleague.activate(code), { code: 'seats_exhausted' });
  await two.close();
  assert.equal(open().status.problem.code, 'lease_lapsed');
  assert.ok((await colleague.activate(code)).isPro);
});

test('credits are spent once, held, bought, and kept when a license is activated', async () => {
  const open = demo.computer();
  const [credits, otherInstance] = [open().credits('exports'), open().credits('exports')];
  const spent = await Promise.all([credits.spend(1, { key: 'a' }), otherInstance.spend(1, { key: 'a' })]);
  assert.deepEqual(spent, [
    { credits: 1, available: 1 },
    { credits: 1, available: 1 },
  ]);
  await assert.rejects(credits.spend(2), { code: 'credits_insufficient' });
  await pay(credits.shop, await order(credits.shop, await credits.shop.offers(), 'finder-exports'), 'credited');
  const hold = await credits.hold(5);
  assert.deepEqual(await hold.commit(2), { credits: 2, available: 24 });
  await assert.rejects(hold.release(), { code: 'hold_ended' });

  const anonymous = await open().account.id();
  await open().activate(await demo.issue('finder-pro'));
  assert.notEqual(await open().account.id(), anonymous);
  assert.equal((await credits.balance()).purchased, 24);
});

test("a reseller's code for a plan is redeemed and activated", async () => {
  const latchkey = demo.computer()();
  const code = await demo.issue('finder-monthly');
  await assert.rejects(latchkey.activate(code), { code: 'code_to_redeem' });
  await latchkey.shop.redeem(code);
  assert.equal(latchkey.status.license.productId, 'finder-monthly');
});

test('Finder reads the license that the command wrote, and both print the same', async () => {
  const { node, finder } = commands();
  assert.deepEqual(await node('status'), { status: 1, stdout: 'Not activated.\n', stderr: '' });
  assert.equal((await node('activate', ...(await demo.issue('finder-team')).split('-'))).status, 0);
  const status = await node('status');
  assert.match(status.stdout, /^Licensed: Finder Team/);
  assert.deepEqual(await finder('status'), status);
  assert.equal((await finder('refresh')).status, 0);
  assert.deepEqual(await node('devices'), await finder('devices'));
  assert.equal((await node('deactivate')).status, 0);
  assert.equal((await node('status', 'now')).status, 2);
});

test("the command activates offline, with Finder's device id and hardware", async () => {
  const [{ node }, { finder }] = [commands(), commands()];
  const [request, findersRequest, license] = ['a.txt', 'b.txt', 'a.lic'].map((name) => join(newFolder(), name));
  const code = await demo.issue('finder-pro');
  await node('offline-request', code, request);
  await finder('offline-request', code, findersRequest);
  const deviceIn = (file) =>
    JSON.parse(Buffer.from(/LKREQ1\.([\w-]+)/.exec(readFileSync(file, 'utf8'))[1], 'base64url')).device;
  const [ours, theirs] = [deviceIn(request), deviceIn(findersRequest)];
  assert.equal(ours.id, theirs.id);
  assert.deepEqual(
    theirs.components.filter((it) => !ours.components.includes(it)),
    [],
  );

  writeFileSync(license, await demo.licenseFileFor(readFileSync(request, 'utf8')));
  assert.match((await node('offline-import', license)).stdout, /^Licensed/);
  assert.equal((await node('offline-deactivate', request)).status, 0);
  await fetch(`${demo.url}/offline`, {
    method: 'POST',
    body: new URLSearchParams({ request: readFileSync(request, 'utf8') }),
  });
  assert.match((await node('devices', code)).stdout, /^Seats in use: 0 of 1/);
});

test('the command downloads and verifies an update', async () => {
  const { status, stdout } = await commands().node('update');
  assert.equal(status, 0);
  assert.match(stdout, /^Version 1\.1 was released.*No installer here/s);
  assert.equal(readFileSync(/verified: (.*)/.exec(stdout)[1], 'latin1').slice(0, 2), 'PK');
});

test('licenses and trials outlive two rotations of the signing key', async () => {
  const open = demo.computer();
  await open().activate(await demo.issue('finder-pro'));
  for (const _ of [1, 2]) {
    const { keys } = await (await fetch(`${demo.url}/api/v1/keys`)).json();
    await demo.admin('POST', 'signing-keys', { replaces: keys.at(-1).kid });
  }
  await open().refresh();
  assert.ok(open().isPro);
  assert.equal((await demo.computer()().startTrial()).state, 'trial');
});
