// Builds tokens from the conformance suite's descriptions. It shares no code with the client.
import { createHash, createPrivateKey, sign } from 'node:crypto';
import { setup } from './suite.mjs';

const START = Date.parse(setup.now) / 1000;
const encode = (json) => Buffer.from(JSON.stringify(json)).toString('base64url');
const digest = (text) => createHash('sha256').update(text).digest('base64url');

export const withoutNulls = (json) => Object.fromEntries(Object.entries(json).filter(([, value]) => value !== null));

export function canonicalCode(code) {
  return code
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '')
    .replace(/O/g, '0')
    .replace(/[IL]/g, '1');
}

function signature(name, message) {
  const { secret: d, public: x } = setup.keys[name];
  return sign(
    null,
    Buffer.from(message),
    createPrivateKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', d, x } }),
  );
}

function endorsement({ by, key, at, typ = 'latchkey-key+jwt' }) {
  const signed = `${encode({ alg: 'EdDSA', typ })}.${encode({ key: setup.keys[key].public, iat: START + at })}`;
  return `${signed}.${signature(by, signed).toString('base64url')}`;
}

function release({ signer = 'vendor', signedAs, ...own }, request) {
  const claim = { ...setup.release, platform: request.platform, ...own };
  const { app, version, platform, size, sha256 } = { app: setup.app, ...claim, ...signedAs };
  const message = `latchkey-release-1\n${app}\n${version}\n${platform}\n${size}\n${sha256}\n`;
  return withoutNulls({ signature: signer && signature(signer, message).toString('base64url'), ...claim });
}

const USUAL = {
  license: (_, { device }) => ({ ...setup.license, device: device.id, components: device.components }),
  refusal: ({ about }, { device, nonce, key = '' }) => ({
    device: device.id,
    exp: 1,
    codeDigest: digest(`${nonce}.${about ?? canonicalCode(key)}`),
  }),
  update: (token, request) => ({
    page: 'https://shop.example.com/download',
    release: token.release && release(token.release, request),
  }),
};

/** `now` is the server's clock, in milliseconds. */
export function signToken(token, request, now) {
  if ('literal' in token) return token.literal;
  const { type = 'license', signer = 'first', chain, shortcut, padding, damage } = token;
  const keys = { chain: chain?.map(endorsement), shortcut: shortcut && endorsement(shortcut) };
  const header = encode(withoutNulls({ alg: 'EdDSA', typ: `latchkey-${type}+jwt`, ...keys, ...token.header }));
  const usual = { aud: setup.app, nonce: request.nonce, iat: 0, ...USUAL[type](token, request) };
  const claims = withoutNulls({ ...usual, padding: padding && 'x'.repeat(padding), ...token.claims });
  for (const name of ['iat', 'refreshAt', ...(type === 'license' ? ['exp'] : [])]) {
    if (typeof claims[name] === 'number') claims[name] += Math.floor(now / 1000);
  }
  const proof = signature(signer, `${header}.${encode(claims)}`);
  if (damage === 'signature') proof[0] ^= 0xff;
  if (damage === 'claims') claims.forged = true;
  return `${header}.${encode(claims)}.${damage === 'noSignature' ? '' : proof.toString('base64url')}`;
}
