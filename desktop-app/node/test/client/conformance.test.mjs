import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { Latchkey, LatchkeyError, loadConfig } from 'latchkey-client';
import { componentsOf } from '../../dist/device/fingerprint.js';
import { deviceIdOf } from '../../dist/device/machine-id.js';
import { isBuiltIn } from '../../dist/device/probes.js';
import { problem } from '../../dist/errors.js';
import { codeIn } from '../../dist/license/api.js';
import { canonical, masked } from '../../dist/protocol/code.js';
import { isOtherMachine } from '../../dist/protocol/hardware.js';
import { isSignedRelease, releaseMessage } from '../../dist/protocol/release.js';
import { canonicalVersion, compareVersions, parseVersion } from '../../dist/protocol/version.js';
import { canonicalCode, signToken, withoutNulls } from '../support/signer.mjs';
import { standIn } from '../support/stand-in.mjs';
import { setup, suite } from '../support/suite.mjs';

/** How to check a case, by the member of the file that lists it. */
const CHECKS = {
  pastes({ text, padTo = 0, fails, ...expected }) {
    const read = () => canonical(codeIn(text.padStart(padTo)));
    if (fails) assert.throws(read, { code: fails });
    else assert.equal(read(), expected.canonical);
  },
  masks: (it) => assert.equal(masked(it.code), it.masked),
  ids: (it) => assert.equal(deviceIdOf(it.app, it.machineId ?? undefined) ?? null, it.deviceId),
  components(it) {
    const readings = it.identifiers.map(([kind, value]) => ({ [kind]: [value] }));
    assert.deepEqual(componentsOf('finder', readings), it.components);
  },
  parts: (it) => assert.equal(isBuiltIn(it.description), it.builtIn),
  comparisons: (it) => assert.equal(isOtherMachine(it.current, it.licensed), it.otherMachine),
  ascending({ version }, index) {
    for (const [i, other] of suite.releases.ascending.entries()) {
      assert.equal(compareVersions(version, other.version), Math.sign(index - i), other.version);
    }
  },
  versions: (it) => assert.equal(parseVersion(it.text) ? canonicalVersion(it.text) : null, it.canonical),
  signatures({ releaseKey, file, signature, valid }) {
    assert.equal(isSignedRelease(releaseKey, releaseMessage(file.app, file), signature ?? undefined), valid);
  },
  codes([reason, code]) {
    const { messages, ...found } = problem(reason, 1, 1);
    assert.equal(found.code, code);
    assert.match(messages.zh, /\p{Script=Han}/u);
    assert.doesNotMatch(messages.en + messages.zh, /\{\d/);
  },
  scenarios: (scenario, _, t) => play(scenario, t),
};

for (const [file, members] of Object.entries(suite).filter(([name]) => name !== 'setup')) {
  for (const [member, cases] of Object.entries(members)) {
    describe(`${file}: ${member}`, () => {
      for (const [index, it] of (Array.isArray(cases) ? cases : Object.entries(cases)).entries()) {
        test(it.name ?? JSON.stringify(it), (t) => CHECKS[member](it, index, t));
      }
    });
  }
}

async function play(scenario, t) {
  const world = await standIn(t);
  const folder = join(world.dataFolder, 'latchkey', setup.app);
  const licenseFile = join(folder, 'license.bin');
  let computer = { ...setup, config: { ...setup.config, ...scenario.config }, shift: 0 };
  let asked = { nonce: 'none', device: { id: setup.deviceId } };
  if (scenario.file) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(licenseFile, Buffer.from(scenario.file, 'base64url'));
  }

  function open() {
    const lines = Object.entries(withoutNulls({ server: world.settings.server, app: setup.app, ...computer.config }));
    const file = join(world.dataFolder, 'latchkey.properties');
    writeFileSync(
      file,
      lines.map(([name, value]) => `${name}=${/Key$/.test(name) ? setup.keys[value].public : value}\n`).join(''),
    );
    const host = {
      dataFolder: world.dataFolder,
      now: () => world.now + computer.shift,
      machineId: () => computer.machineId ?? undefined,
      hardware: () => Object.entries(computer.hardware).map(async ([kind, value]) => ({ [kind]: [value] })),
    };
    return Latchkey.open(loadConfig(file), { host });
  }

  let latchkey = open();
  const actions = {
    activate: ({ text = setup.code }) => latchkey.activate(text),
    refresh: () => latchkey.refresh(),
    deactivate: () => latchkey.deactivate(),
    trial: () => latchkey.startTrial(),
    devices: () => latchkey.devices(),
    checkUpdates: () => latchkey.updates.check(),
    offlineDeactivate: () => latchkey.offline.deactivate(),
    async offlineRequest({ text = setup.code }) {
      const ticket = await latchkey.offline.requestActivation(text);
      asked = JSON.parse(Buffer.from(ticket.text().split('.')[1], 'base64url'));
    },
    offlineImport({ token, wrap }) {
      const text = signToken(token, asked, world.now);
      const file = join(world.dataFolder, 'answer.lic');
      writeFileSync(file, wrap ? Buffer.from(`\uFEFF${text.replace(/.{60}/g, '$&\r\n> ')}`, 'utf16le') : text);
      return latchkey.offline.importLicense(file);
    },
    wait({ seconds }) {
      world.now += seconds * 1000;
    },
    shiftClock({ seconds }) {
      computer.shift += seconds * 1000;
    },
    async restart(step) {
      await latchkey.close();
      computer = { ...computer, ...step, config: { ...computer.config, ...step.config } };
      latchkey = open();
    },
    damageFile({ how }) {
      const bytes = readFileSync(licenseFile);
      if (how === 'flip') bytes[bytes.length - 1] ^= 0xff;
      writeFileSync(licenseFile, { flip: bytes, cut: bytes.subarray(0, 20) }[how]);
    },
  };

  for (const [index, step] of scenario.steps.entries()) {
    const replies = step.server ?? [];
    world.requests = [];
    world.answer = () => replies[world.requests.length - 1] ?? { status: 500 };
    let result;
    let fails;
    try {
      result = await actions[step.do](step);
    } catch (error) {
      if (!(error instanceof LatchkeyError)) throw error;
      fails = error.code;
    }
    const { status } = latchkey;
    const seen = {
      state: status.state,
      problem: status.problem?.code ?? null,
      trialDaysLeft: status.trialDaysLeft,
      features: ['pdf', 'ocr', 'all'].filter((name) => latchkey.hasFeature(name)),
      update: result?.update?.version ?? null,
      uncovered: result?.uncovered?.version ?? null,
    };
    const named = (source) =>
      Object.fromEntries(
        Object.keys(seen)
          .filter((name) => name in step)
          .map((name) => [name, source[name]]),
      );
    const requests = world.requests.map(({ path, body }, i) => ({
      path,
      key: replies[i]?.key && canonicalCode(body.key),
    }));
    assert.deepEqual(
      { index, fails, requests, ...named(seen) },
      { index, fails: step.fails, requests: replies.map(({ path, key }) => ({ path, key })), ...named(step) },
    );
  }
}
