import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually, newFolder, standIn } from '../support/stand-in.mjs';

/** Offers the suite's release, whose file is "abc". */
async function offering(t, sendFile, release = {}) {
  const world = await standIn(t);
  world.release = { url: `${world.settings.server}/file`, ...release };
  world.answer = (request) =>
    request.path === '/file' ? sendFile(request) : { token: { type: 'update', release: world.release } };
  return world;
}

test('a paused download goes on from where it was, and keeps a second one out meanwhile', async (t) => {
  const world = await offering(t, ({ headers, response }) =>
    headers.range === 'bytes=1-' ? { status: 206, text: 'bc' } : void response.write('a'),
  );
  const { update } = await world.open().updates.check();
  const pause = new AbortController();
  let bytes = 0;
  const onProgress = (soFar) => {
    bytes = soFar;
  };
  const first = update.download({ signal: pause.signal, onProgress });
  await eventually(() => bytes === 1);
  await assert.rejects(update.download(), { reason: 'DOWNLOAD_UNDER_WAY' });
  pause.abort();
  await assert.rejects(first, { code: 'download_paused' });
  assert.equal(readFileSync(await update.download(), 'utf8'), 'abc');
});

for (const [name, reply, code] of [
  ['other bytes', { text: 'abd' }, 'update_refused'],
  ['more bytes', { text: 'abcd' }, 'update_refused'],
  ['a redirect that is no web address', { status: 302, headers: { location: 'file:///app.zip' } }, 'untrusted_answer'],
  ['a missing file', { status: 404 }, 'download_failed'],
]) {
  test(`a download of ${name} leaves no update`, async (t) => {
    const world = await offering(t, () => reply);
    await assert.rejects((await world.open().updates.check()).update.download(), { code });
    assert.deepEqual(
      readdirSync(join(world.dataFolder, 'latchkey/finder/updates')).filter((it) => !it.endsWith('.part')),
      [],
    );
  });
}

test('a package goes to the package manager, unless it has been withdrawn', async (t) => {
  const world = await offering(t, () => ({ text: 'abc' }), { name: '../app.deb' });
  const PATH = newFolder();
  writeFileSync(join(PATH, 'apt-get'), `#!/bin/sh\necho "$@" >'${PATH}/called'`, { mode: 0o755 });
  writeFileSync(join(PATH, 'pkexec'), '#!/bin/sh\nexec "$@"', { mode: 0o755 });
  const { update } = await world.open({ platform: 'linux', env: { PATH } }).updates.check();
  const { release } = world;
  world.release = undefined;
  await assert.rejects(update.install(), { code: 'update_withdrawn' });
  assert.equal(existsSync(join(PATH, 'called')), false);
  world.release = release;
  assert.equal(await update.install(), 'installed');
  assert.match(readFileSync(join(PATH, 'called'), 'utf8'), /^install -y \/.*\/updates\/finder-1\.1\.0\.deb$/m);
});

test('a listener hears of an update, and of one that was put off a day later', async (t) => {
  const world = await offering(t);
  const checks = [];
  const latchkey = world.start().on('update', (check) => checks.push(check));
  await eventually(() => checks.length === 1);
  checks[0].remindLater();
  assert.equal((await latchkey.updates.check()).needsAttention, false);
  world.now += 86_400_000;
  await eventually(() => checks.length === 2);
  assert.equal(checks[1].needsAttention, true);
});
