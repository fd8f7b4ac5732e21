import type { Translations } from '../i18n';
import * as s from '../shape';
import { canonical } from './code';
import { fromBase64Url, isPublicKey, isSignedBy, sha256 } from './crypto';
import { PLATFORM } from './release';
import { parseVersion } from './version';

const MAX_LINKS = 20;
const MAX_LENGTH = 40_960;
const MAX_UPDATE_LENGTH = 163_840;

export type Flaw = 'malformed' | 'bad_signature' | 'wrong_type' | 'wrong_app' | 'wrong_device' | 'wrong_request';

/** The token proves nothing. */
export class TokenError extends Error {
  constructor(readonly flaw: Flaw) {
    super(`Token refused: ${flaw}`);
  }
}

const version = s.refine(s.text, (it) => !!parseVersion(it));
const nonce = s.optional(s.text);

function translations(value: unknown): Translations {
  const texts = Object.entries(s.record(value)).filter(
    ([code, text]) => /^[a-z]{2,3}(-[A-Z]{2})?$/.test(code) && typeof text === 'string',
  );
  return { ...(Object.fromEntries(texts) as Record<string, string>), ...s.object({ en: s.text, zh: s.text })(value) };
}

const licenseClaims = s.refine(
  s.object({
    sub: s.text,
    product: s.text,
    productName: translations,
    features: s.list(s.text),
    seats: s.integer,
    components: s.list(s.text),
    iat: s.integer,
    refreshAt: s.integer,
    exp: s.optional(s.integer),
    validThrough: s.optional(s.day),
    graceThrough: s.optional(s.day),
    updatesThrough: s.optional(s.day),
    version: s.optional(s.text),
    releaseDate: s.optional(s.day),
    // A kind of a later release counts as a seat: its expiry still holds.
    kind: (value): 'seat' | 'floating' | 'trial' =>
      (['floating', 'trial'] as const).find((it) => it === s.optional(s.text)(value)) ?? 'seat',
    nonce,
  }),
  (claims) => !claims.releaseDate || !!parseVersion(claims.version ?? ''),
);

const refusalClaims = s.object({ code: s.text, codeDigest: s.text, iat: s.integer, nonce });

const announced = { version, date: s.day, notes: s.text };
const updateClaims = s.object({
  release: s.optional(
    s.object({
      ...announced,
      name: s.text,
      platform: s.matching(PLATFORM),
      url: s.text,
      size: s.integer,
      sha256: s.text,
      signature: s.optional(s.text),
    }),
  ),
  uncovered: s.optional(
    s.object({
      ...announced,
      renewal: s.optional(s.object({ productId: s.text, name: s.text, price: s.text, url: s.text })),
    }),
  ),
  page: s.text,
  iat: s.integer,
  nonce,
});

const endorsement = s.object({
  key: (value) => fromBase64Url(s.refine(s.text, isPublicKey)(value)).toString('base64url'),
  iat: s.integer,
});

const keyChain = s.object({
  chain: s.refine(s.list(s.text), (links) => links.length <= MAX_LINKS),
  shortcut: s.optional(s.text),
});

export type LicenseClaims = ReturnType<typeof licenseClaims>;
export type UpdateClaims = ReturnType<typeof updateClaims>;
export type Endorsement = ReturnType<typeof endorsement>;

export interface Verified<Claims> {
  token: string;
  /** Their times are in Unix seconds. */
  claims: Claims;
  /** What was checked on the way from the built-in key to the token's. */
  path: Endorsement[];
}

/** Checks that a token is genuine, and for this app and device. It does not look at the time. */
export class TokenVerifier {
  constructor(
    readonly key: string,
    private readonly app: string,
    private readonly deviceId: string,
  ) {}

  /** For a token from the local file, which was tied to its request when it arrived. */
  storedLicense(token: string): Verified<LicenseClaims> {
    return this.#verify(token, 'license', licenseClaims, { byShortcut: true });
  }

  license(token: string, nonce: string): Verified<LicenseClaims> {
    return answering(nonce, this.#verify(token, 'license', licenseClaims));
  }

  refusal(token: string, request: { nonce: string; key: string }) {
    const refusal = answering(request.nonce, this.#verify(token, 'refusal', refusalClaims));
    demand(refusal.claims.codeDigest === codeDigest(request.nonce, request.key), 'wrong_request');
    return refusal;
  }

  update(token: string, nonce: string): Verified<UpdateClaims> {
    return answering(nonce, this.#verify(token, 'update', updateClaims));
  }

  #verify<Claims>(token: string, type: string, shape: s.Shape<Claims>, { byShortcut = false } = {}): Verified<Claims> {
    demand(token.length <= (type === 'update' ? MAX_UPDATE_LENGTH : MAX_LENGTH), 'malformed');
    try {
      const { chain, shortcut } = keyChain(partOf(token, 0));
      const path = (byShortcut && shortcut !== undefined && jump(shortcut, this.key)) || follow(chain, this.key);
      const json = open(token, path.at(-1)?.key ?? this.key, type);
      demand(s.text(json.aud) === this.app, 'wrong_app');
      demand(type === 'update' || s.text(json.device) === this.deviceId, 'wrong_device');
      return { token, claims: shape(json), path };
    } catch (error) {
      throw error instanceof s.ShapeError ? new TokenError('malformed') : error;
    }
  }
}

export function codeDigest(nonce: string, code: string): string {
  return sha256(`${nonce}.${canonical(code)}`).toString('base64url');
}

/** Checks each link after the trusted key, which is the first key or one that a link names. */
function follow(chain: string[], trusted: string): Endorsement[] {
  const start = chain.map((link) => endorsement(partOf(link, 1)).key).lastIndexOf(trusted) + 1;
  const path: Endorsement[] = [];
  for (const link of chain.slice(start)) path.push(endorsement(open(link, path.at(-1)?.key ?? trusted, 'key')));
  return path;
}

/** One signature however long the chain is, provided that the trusted key is the first. */
function jump(shortcut: string, trusted: string): Endorsement[] | undefined {
  try {
    return [endorsement(open(shortcut, trusted, 'key'))];
  } catch (error) {
    if (error instanceof TokenError) return undefined;
    throw error;
  }
}

/** The algorithm is fixed here: the header has no say in it. */
function open(jws: string, key: string, type: string): Record<string, unknown> {
  const header = partOf(jws, 0);
  const end = jws.lastIndexOf('.');
  demand(isSignedBy(key, jws.slice(0, end), fromBase64Url(jws.slice(end + 1))), 'bad_signature');
  demand(s.text(header.typ) === `latchkey-${type}+jwt`, 'wrong_type');
  return partOf(jws, 1);
}

function partOf(jws: string, index: 0 | 1): Record<string, unknown> {
  const parts = jws.split('.');
  demand(parts.length === 3, 'malformed');
  return s.parseObject(fromBase64Url(parts[index] ?? ''));
}

function answering<Claims extends { nonce?: string }>(nonce: string, answer: Verified<Claims>): Verified<Claims> {
  demand(answer.claims.nonce === nonce, 'wrong_request');
  return answer;
}

function demand(condition: boolean, otherwise: Flaw): void {
  if (!condition) throw new TokenError(otherwise);
}
