import { createHash, createHmac, createPublicKey, randomBytes, verify } from 'node:crypto';
import { ShapeError } from '../shape';

/** Node's own decoder skips what it does not know, which would give one token many spellings. */
export function fromBase64Url(text: string): Buffer {
  const digits = text.length % 4 === 0 ? text.replace(/==?$/, '') : text;
  if (/[^\w-]/.test(digits) || digits.length % 4 === 1) throw new ShapeError('Not base64url');
  return Buffer.from(digits, 'base64url');
}

export function isPublicKey(text: string): boolean {
  return /^[\w-]{43}=?$/.test(text);
}

/** Checks an Ed25519 signature against a key in base64url. */
export function isSignedBy(key: string, message: string, signature: Uint8Array): boolean {
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x: key } });
  return verify(null, Buffer.from(message), publicKey, signature);
}

export function sha256(data: string | Uint8Array): Buffer {
  return createHash('sha256').update(data).digest();
}

/** A value that differs for each app. Changing this changes the identity of every device. */
export function derive(app: string, purpose: string, value: string): Buffer {
  return createHmac('sha256', value).update(`latchkey:${purpose}:${app}`).digest();
}

export function newNonce(): string {
  return randomBytes(18).toString('base64url');
}
