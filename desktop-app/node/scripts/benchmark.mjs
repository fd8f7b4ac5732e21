// Times whole processes: an empty one against those that check a saved license. It needs `npm run build` first.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Latchkey } from 'latchkey-client';
import { signToken } from '../test/support/signer.mjs';
import { newFolder } from '../test/support/stand-in.mjs';
import { setup } from '../test/support/suite.mjs';

const ROUNDS = 41;
const folder = newFolder();
// The client finds its data folder through one of these, whatever the system.
Object.assign(process.env, { HOME: folder, XDG_DATA_HOME: folder, LOCALAPPDATA: folder });
process.chdir(folder);
mkdirSync('node_modules');
symlinkSync(fileURLToPath(new URL('..', import.meta.url)), 'node_modules/latchkey-client', 'junction');

const settings = { server: 'http://127.0.0.1:1', app: setup.app, publicKey: setup.keys.first.public };
writeFileSync(
  'latchkey.properties',
  Object.entries(settings)
    .map((entry) => entry.join('='))
    .join('\n'),
);
const { offline } = Latchkey.open(settings);
const request = JSON.parse(
  Buffer.from((await offline.requestActivation(setup.code)).text().split('.')[1], 'base64url'),
);
await offline.importLicense(Buffer.from(signToken({}, request, Date.now())));

const required = "const { Latchkey, loadConfig } = require('latchkey-client');";
const imported = "import { Latchkey, loadConfig } from 'latchkey-client';";
const check = (how) =>
  `process.exitCode = Latchkey.${how}(loadConfig('latchkey.properties')).hasFeature('pdf') ? 0 : 1;`;
const programs = {
  'empty.cjs': '',
  'open.cjs': required + check('open'),
  'start.cjs': required + check('start'),
  'empty.mjs': '',
  'open.mjs': imported + check('open'),
  'start.mjs': imported + check('start'),
};

const times = {};
for (const [name, source] of Object.entries(programs)) {
  writeFileSync(name, source);
  times[name] = [];
}
for (let round = 0; round < ROUNDS; round++) {
  for (const name of Object.keys(programs)) {
    const start = performance.now();
    const { status } = spawnSync(process.execPath, [join(folder, name)], { stdio: 'inherit' });
    times[name].push(performance.now() - start);
    if (status !== 0) throw new Error(`${name} found no license`);
  }
}

const median = (name) => times[name].sort((a, b) => a - b)[(ROUNDS - 1) / 2];
console.log(`Node ${process.version}, medians of ${ROUNDS} interleaved rounds, load ${loadavg()[0].toFixed(1)}`);
for (const name of Object.keys(programs)) {
  const added = median(name) - median(name.replace(/^\w+/, 'empty'));
  console.log(`${name.padEnd(10)} ${median(name).toFixed(1)} ms  +${added.toFixed(1)} ms`);
}
