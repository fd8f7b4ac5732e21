import * as s from '../shape';
import { fromBase64Url, sha256 } from './crypto';

const MAX_LENGTH = 16_384;

const offlineRequest = s.object({
  version: s.optional(s.text),
  platform: s.optional(s.text),
  app: s.text,
  key: s.text,
  device: s.object({ id: s.text, name: s.optional(s.text), components: s.list(s.text) }),
  nonce: s.optional(s.text),
  action: s.oneOf('ACTIVATE', 'DEACTIVATE'),
  tokenIssuedAt: s.optional(s.instant),
});

/** What a person carries to the server. It holds the activation code. */
export type OfflineRequest = ReturnType<typeof offlineRequest>;

/** One line of ASCII. It ends in a checksum, since a damaged device id would waste a seat. */
export function writeOfflineRequest(request: OfflineRequest): string {
  const json = Buffer.from(JSON.stringify(offlineRequest(request)));
  return `LKREQ1.${json.toString('base64url')}.${checksum(json)}.END`;
}

/** The request in a text, which may have other text around it and line breaks in it. */
export function findOfflineRequest(text: string): OfflineRequest | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const [, encoded = '', sum] = /LKREQ1\.([\w-]+)\.(\w+)\.END/.exec(text.replace(/[\s\p{Cf}>]/gu, '')) ?? [];
  try {
    const json = fromBase64Url(encoded);
    return checksum(json) === sum ? offlineRequest(s.parseObject(json)) : undefined;
  } catch {
    return undefined;
  }
}

function checksum(json: Uint8Array): string {
  return sha256(json).toString('hex', 0, 4);
}
