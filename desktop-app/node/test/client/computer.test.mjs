import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { loadConfig } from 'latchkey-client';
import { Terminal } from '../../dist/cli/terminal.js';
import { dataFolderOf } from '../../dist/device/host.js';
import { linuxAdapters, linuxDisks } from '../../dist/device/probes.js';
import { newFolder } from '../support/stand-in.mjs';
import { setup } from '../support/suite.mjs';

const publicKey = setup.keys.first.public;
const CONFIG = `server=https://shop.example.com\napp=finder\npublicKey=${publicKey}\n`;

function read(content, overrides) {
  const file = join(newFolder(), 'latchkey.properties');
  writeFileSync(file, content);
  return loadConfig(file, overrides);
}

test('the configuration is read as Java, Notepad and people write it', () => {
  const byJava = `#Saved\r\n server : https\\://shop.\\\r\n  example.com/ \r\napp \\u0066inder\r\npublicKey=${publicKey}`;
  const wide = Buffer.from(`\uFEFF${CONFIG}`, 'utf16le');
  for (const content of [byJava, `\uFEFF${CONFIG}`, wide, Buffer.from(wide).swap16()]) {
    const { server, app } = read(content);
    assert.deepEqual([server, app], ['https://shop.example.com/', 'finder']);
  }
  assert.equal(read(`${CONFIG}version=1.0`, { version: '2.0' }).version, '2.0');
});

for (const [line, message] of [
  ['server=http://shop.example.com', /server must use https/],
  ['server=https://shop.example.com/?a', /server must not contain/],
  ['app=../finder', /app must be 1 to 64/],
  ['publicKey=', /publicKey is missing/],
  ['shop=file:///shop', /shop is not a web address/],
  ['releaseDate=2026-02-30', /releaseDate must be a date/],
  ['releaseKey=abc', /releaseKey must be/],
  ['#'.repeat(16_384), /Cannot read/],
]) {
  test(`the configuration refuses ${line.slice(0, 40)}`, () => {
    assert.throws(() => read(CONFIG + line), { code: 'configuration', message });
  });
}

test("the data folders are the Java client's", () => {
  assert.equal(dataFolderOf('linux', { XDG_DATA_HOME: 'relative' }, '/home/a'), '/home/a/.local/share');
  assert.equal(dataFolderOf('darwin', { XDG_DATA_HOME: '/data' }, '/Users/a'), '/Users/a/Library/Application Support');
  assert.equal(dataFolderOf('win32', { LOCALAPPDATA: 'D:\\Local' }, 'C:\\a'), 'D:\\Local');
  assert.equal(dataFolderOf('win32', {}, 'C:\\a'), 'C:\\a\\AppData\\Local');
});

test('on Linux, only built-in disks and adapters count', async () => {
  const root = newFolder();
  const files = {
    'sys/block/nvme0n1/dev': '259:0',
    'run/udev/data/b259:0': 'E:ID_MODEL=SSD 980\nE:ID_SERIAL_SHORT=S4EWNX0R',
    'sys/block/sda/dev': '8:0',
    'sys/block/sda/removable': '1',
    'run/udev/data/b8:0': 'E:ID_SERIAL_SHORT=STICK123',
    'sys/class/net/eno1/address': '3c:7c:3f:1a:2b:9d',
    'sys/class/net/eth1/address': '00:15:5d:1a:2b:9d',
    'sys/class/net/enx3c7c/address': '3c:7c:3f:1a:2b:00',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), `${text}\n`);
  }
  assert.deepEqual(await linuxDisks(root), { disk: ['S4EWNX0R'] });
  assert.deepEqual(await linuxAdapters(root), { mac: ['3c:7c:3f:1a:2b:9d'] });
});

test("the command's help names no window and no folder, in either language", () => {
  for (const locale of ['en', 'zh_CN.UTF-8']) {
    const usage = new Terminal(locale).usage();
    assert.match(usage, /latchkey-client --config FILE \S+\n\n {2}activate/);
    assert.doesNotMatch(usage, /--folder|window|窗口/);
  }
});
