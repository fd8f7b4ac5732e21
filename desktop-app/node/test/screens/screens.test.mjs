import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { startDemo } from '../support/demo.mjs';
import { electron, launchBrowser, main, nextWindow, system } from '../support/electron.mjs';
import { secureStandIn, startProxy } from '../support/proxy.mjs';
import { eventually, newFolder } from '../support/stand-in.mjs';
import { setup } from '../support/suite.mjs';

let demo;
let browser;
before(async () => {
  [demo, browser] = await Promise.all([startDemo(), launchBrowser()]);
});
after(() => Promise.all([demo.stop(), browser.close()]));

function driving(t, window) {
  const { page } = window;
  t.after(async () => {
    await page.close();
    assert.deepEqual(window.errors, []);
  });
  return {
    window,
    page,
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    type: (label, text) => page.getByLabel(label).fill(text),
    sees: (text) => page.getByText(text).first().waitFor(),
    /** With LATCHKEY_SCREENSHOTS set to a folder, saves how the page looks. */
    async photo(name) {
      for (const colorScheme of process.env.LATCHKEY_SCREENSHOTS ? ['dark', 'light'] : []) {
        await page.emulateMedia({ colorScheme });
        await page
          .locator('latchkey-license')
          .screenshot({ path: join(process.env.LATCHKEY_SCREENSHOTS, `${name}.${colorScheme}.png`) });
      }
    },
  };
}

async function openWindow(t, latchkey, start) {
  main.showLicenseWindow(latchkey, { start });
  return driving(t, await nextWindow());
}

async function payInBrowser(ui, label = 'Pay in browser') {
  system.opened = [];
  await ui.press(label);
  await eventually(() => system.opened.length > 0);
  await demo.pay(system.opened[0]);
}

test('a pasted line activates from the keyboard, and deactivating asks first', async (t) => {
  const latchkey = demo.computer()();
  const code = await demo.issue('finder-team');
  const ui = await openWindow(t, latchkey);
  await ui.sees('Start 14-day trial');
  await ui.photo('activation');
  await ui.page.locator('input:focus').evaluate((field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text', text);
    field.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  }, `Activation code:\n${code.toLowerCase()}`);
  assert.equal(await ui.page.getByLabel('Activation code').inputValue(), code);
  await ui.page.keyboard.press('Enter');
  await ui.page.getByRole('button', { name: 'Upgrade or extend…' }).waitFor();
  await ui.photo('status');

  await ui.press('Deactivate…');
  await ui.photo('confirmation');
  await ui.page.keyboard.press('Enter');
  assert.equal(await ui.page.getByRole('alertdialog').count(), 0);
  assert.ok(latchkey.isPro);
  await ui.press('Deactivate…');
  await ui.press('Deactivate');
  await ui.sees('Activate Pro');
  assert.equal(latchkey.isPro, false);
});

test('a trial is bought in Chinese, the page never gets the code, and a refund shows', async (t) => {
  const latchkey = demo.computer()('open', 'zh-CN');
  await latchkey.startTrial();
  const ui = await openWindow(t, latchkey);
  await ui.sees('14 天');
  await ui.photo('trial.zh');
  await ui.page.keyboard.press('Enter');
  await ui.page.getByPlaceholder('name@example.com').first().fill('buyer@example.com');
  await ui.photo('products.zh');
  await ui.page.keyboard.press('Enter');
  await ui.page.getByRole('img').waitFor();
  await ui.photo('payment.zh');
  const order = latchkey.shop.pendingOrder();
  await payInBrowser(ui, await ui.page.locator('button:focus').innerText());
  await ui.sees('••••');
  const [code] = await latchkey.shop.codes(order);
  assert.doesNotMatch(JSON.stringify(ui.window.received), new RegExp(`${code.slice(0, 9)}|eyJhbGci|accessToken`));

  await demo.admin('POST', `orders/${order.number}/refund`, { reason: 'Test' });
  await ui.page.locator('button:focus').click();
  await ui.page.getByPlaceholder('XXXX').waitFor();
  await ui.sees('退款');
});

test('a refused coupon keeps the form, and separate codes are listed after the payment', async (t) => {
  const latchkey = demo.computer()();
  const ui = await openWindow(t, latchkey, 'buy');
  await ui.type('Email (your code', 'buyer@example.com');
  await ui.press('Coupon, quantity or gift');
  await ui.type('Quantity', '0');
  await ui.press('Continue to payment');
  await ui.sees('Enter a quantity from 1 to');
  await ui.type('Quantity', '３');
  await ui.type('Coupon', 'WRONG');
  await ui.page.getByLabel('A separate code').check();
  await ui.press('Continue to payment');
  await ui.page
    .getByRole('status')
    .getByText(/coupon/)
    .waitFor();
  assert.equal(await ui.page.locator('input:focus').inputValue(), 'WRONG');
  await ui.photo('options');
  const { y, height } = ui.window.bounds;
  assert.ok(height > 380 && y + height <= system.workArea.height);

  await ui.type('Coupon', 'TEA20');
  await ui.press('Continue to payment');
  await ui.sees('¥237.60');
  await ui.photo('review');
  await ui.press('Continue to payment');
  await payInBrowser(ui);
  assert.equal((await ui.page.getByLabel('Your codes (3)').inputValue()).split('\n').length, 3);
  assert.equal(latchkey.isPro, false);
});

test('a renewal by bank transfer is taken up again when the window reopens', async (t) => {
  const latchkey = demo.computer()();
  const { license } = await latchkey.activate(await demo.issue('finder-team'));
  const ui = await openWindow(t, latchkey, 'renew');
  await ui.page.getByRole('radio', { name: /Another year/ }).check();
  await ui.page.getByLabel('Bank transfer').check();
  await ui.type('Email (for your receipt)', 'buyer@example.com');
  await ui.press('Continue to payment');
  await ui.sees('Check your order');
  await ui.press('Continue to payment');
  await ui.sees('Pay by bank transfer');
  await ui.photo('transfer');
  await ui.page.close();

  await demo.admin('POST', `orders/${latchkey.shop.pendingOrder().number}/mark-paid`, { reason: 'Test' });
  const again = await openWindow(t, latchkey, 'renew');
  await again.sees(`, ${Number.parseInt(license.validThrough, 10) + 1}`);
});

test("a taken seat is freed, and the other computer's name stays text", async (t) => {
  const code = await demo.issue('finder-pro');
  await demo.computer('<b>Old</b> PC')().activate(code);
  const ui = await openWindow(t, demo.computer()());
  await ui.type('Activation code', code);
  await ui.press('Activate');
  await ui.press('Free a seat');
  await ui.press('Free the seat of <b>Old</b> PC');
  await ui.sees('“<b>Old</b> PC”');
  await ui.photo('devices');
  await ui.press('Free it and activate here');
  await ui.sees('This one only');
});

test("a reseller's code leads to redeeming, and a license's code is claimed after signing in", async (t) => {
  const ui = await openWindow(t, demo.computer()());
  await ui.type('Activation code', await demo.issue('finder-monthly'));
  await ui.press('Activate');
  await ui.press('Redeem');
  await ui.press('Use another code');
  await ui.press('Redeem a code');
  const { keys } = await demo.admin('POST', 'licenses', {
    productId: 'finder-pro',
    email: 'a@example.com',
    claimable: true,
  });
  await ui.type('Code', keys[0]);
  await ui.press('Redeem');
  await ui.press('Sign in');
  await ui.type('Email or phone number', 'claimer@example.com');
  await ui.press('Send code');
  const mailed = async () => /claimer@example\.com.*?\b(\d{8})\b/s.exec(await demo.mailbox())?.[1];
  await eventually(mailed);
  await ui.type('One-time code', await mailed());
  await ui.press('Sign in');
  await ui.page.locator('[role=status][data-severity=good] p').waitFor();
});

test('offline activation refuses the request as a file, takes the license, and gives it back', async (t) => {
  const ui = await openWindow(t, demo.computer()());
  await ui.type('Activation code', await demo.issue('finder-pro'));
  await ui.press('Activate offline');
  await ui.press('Make request');
  system.saveAs = join(newFolder(), 'request.txt');
  await ui.press('Save file…');
  await ui.sees('Saved as');
  await ui.photo('offline');
  await ui.page.locator('[type=file]').setInputFiles(system.saveAs);
  await ui.sees('This is the request, not the license');
  const buffer = await demo.licenseFileFor(readFileSync(system.saveAs, 'utf8'));
  await ui.page.locator('[type=file]').setInputFiles({ name: 'a.lic', mimeType: 'text/plain', buffer });
  await ui.press('Deactivate offline');
  await ui.press('Deactivate');
  await ui.page.getByRole('img').waitFor();
  await ui.press('Back');
  await ui.press('Show deactivation request');
  await ui.sees('Submit this to free the seat');
});

test('a proxy that wants a password gets it, and the activation is tried again', async (t) => {
  const world = await secureStandIn(t);
  const proxy = await startProxy(t, world.port, 'ann:密码');
  world.answer = ({ path }) => (path === 'licenses/activate' ? { token: {} } : { status: 500 });
  const ui = await openWindow(
    t,
    world.open({ env: { HTTPS_PROXY: proxy.address, SSL_CERT_FILE: world.certificateFile } }),
  );
  await ui.type('Activation code', setup.code);
  await ui.press('Activate');
  await ui.type('User name for the proxy', 'ann');
  await ui.type('Password', '密码');
  await ui.photo('proxy');
  await ui.page.keyboard.press('Enter');
  await ui.sees('Perpetual');
  assert.equal(world.paths().filter((path) => path === 'licenses/activate').length, 1);
});

test("an app's own page gets neither the saved code nor anything beyond the operations", async (t) => {
  const latchkey = demo.computer()();
  await latchkey.activate(await demo.issue('finder-pro'));
  const file = join(newFolder(), 'index.html');
  const example = readFileSync(new URL('../../example/index.html', import.meta.url), 'utf8');
  writeFileSync(
    file,
    example.replace(/src=".*"/, `src="${fileURLToPath(import.meta.resolve('latchkey-client/element'))}"`),
  );
  const window = new electron.BrowserWindow({ webPreferences: { preload: main.preloadPath } });
  main.attachBridge(latchkey, window.webContents);
  await window.loadFile(file);
  const ui = driving(t, window);
  await ui.press('Deactivate offline');
  await ui.press('Deactivate');
  await ui.page.getByRole('button', { name: /^Save/ }).waitFor();
  assert.equal(await ui.page.getByRole('button', { name: 'Copy text' }).count(), 0);
  assert.doesNotMatch(JSON.stringify(window.received), /LKREQ1|"path"/);

  const { mainFrame } = window.webContents;
  const call = async (name, args, senderFrame = mainFrame) => window.handler({ senderFrame }, name, args);
  await assert.rejects(call('copyTicket'));
  assert.equal(system.clipboard, '');
  await call('requestActivation', await demo.issue('finder-pro'));
  await call('copyTicket');
  assert.match(system.clipboard, /^LKREQ1\./);
  await assert.rejects(call('constructor'), /no such operation/);
  await assert.rejects(call('openPage', 'file:///tmp'), /missing or wrong/);
  await assert.rejects(call('importLicense', file), /missing or wrong/);
  await assert.rejects(call('activate', 'A'.repeat(2001)), /missing or wrong/);
  await assert.rejects(call('hello', undefined, { url: mainFrame.url }), /may not use/);
  mainFrame.url = 'https://example.com/';
  await assert.rejects(call('hello'), /may not use/);
});

test("the client takes the app's version and language, and lets the app quit once it has closed", async (t) => {
  process.env.XDG_DATA_HOME = newFolder();
  const latchkey = main.startLatchkey(demo.configFile, { version: '' });
  assert.deepEqual([latchkey.config.version, latchkey.locale], ['1.0.0', 'en-US']);
  const [preventDefault, quit] = [t.mock.fn(), t.mock.fn()];
  electron.app.quit = quit;
  electron.app.emit('will-quit', { preventDefault, defaultPrevented: true });
  assert.equal(preventDefault.mock.callCount(), 0);
  electron.app.emit('will-quit', { preventDefault });
  await eventually(() => quit.mock.callCount() === 1);
  electron.app.emit('will-quit', { preventDefault });
  assert.equal(preventDefault.mock.callCount(), 1);
});
