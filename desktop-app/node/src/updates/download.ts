import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type FileHandle, open, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { failedWith, failure, LatchkeyError } from '../errors';
import type { UpdateClaims } from '../protocol/tokens';
import { canonicalVersion } from '../protocol/version';
import type { Services } from '../services';
import { Claim } from '../store/claims';
import { errorCode, moveIntoPlace } from '../store/files';
import { MINUTE } from '../time';

const MAX_REDIRECTS = 5;

export type Release = NonNullable<UpdateClaims['release']>;

export interface DownloadOptions {
  onProgress?(bytesSoFar: number): void;
  /** Pauses the download, which then fails with `download_paused`. */
  signal?: AbortSignal;
}

/** Keeps one update in the data folder. A file gets its name only once its size and hash are the signed ones. */
export function fetchRelease(services: Services, release: Release, options: DownloadOptions): Promise<string> {
  // The server's name for the file is not signed, so only its ending is used.
  const ending = /(\.tar)?\.[a-z0-9]{1,10}$/.exec(release.name.toLowerCase())?.[0] ?? '.bin';
  const name = `${services.core.config.app}-${canonicalVersion(release.version)}${ending}`;
  const partName = `${release.sha256.replace(/[^0-9a-f]/g, '')}.part`;
  services.core.store.requireWritable();
  return inFolder(services, async (folder) => {
    const [whole, part] = [join(folder, name), join(folder, partName)];
    await deleteAllBut(folder, [name, partName]);
    if (await matches(whole, release)) return whole;
    await rm(whole, { force: true });
    await fill(services, part, release, options);
    if (!(await matches(part, release))) {
      await rm(part);
      throw failure('UPDATE_ALTERED', release.version);
    }
    moveIntoPlace(part, whole);
    return whole;
  });
}

export async function clearDownloads(services: Services): Promise<void> {
  if (await stat(folderOf(services)).catch(() => false)) await inFolder(services, (folder) => deleteAllBut(folder, []));
}

function folderOf({ core }: Services): string {
  return join(core.store.folder, 'updates');
}

async function inFolder<T>(services: Services, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = folderOf(services);
  const claim = new Claim(folder, 'download', MINUTE);
  try {
    if (!claim.tryAlone()) throw failure('DOWNLOAD_UNDER_WAY');
    return await claim.during(() => work(folder));
  } catch (error) {
    throw errorCode(error) ? failure('DOWNLOAD_NOT_SAVED', folder) : error;
  }
}

async function deleteAllBut(folder: string, kept: string[]): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    // The user may have unpacked an archive here.
    const isSpare = entry.isFile() && !kept.includes(entry.name) && !/^download\.(lock|.*\.claim)$/.test(entry.name);
    if (isSpare) await rm(join(folder, entry.name), { force: true });
  }
}

async function matches(file: string, { size, sha256 }: Release): Promise<boolean> {
  const facts = await stat(file).catch(() => undefined);
  if (!facts?.isFile() || facts.size !== size) return false;
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk);
  return hash.digest('hex') === sha256;
}

/** A connection that breaks is made again, for as long as each brings something new. */
async function fill(services: Services, part: string, release: Release, options: DownloadOptions): Promise<void> {
  await (await open(part, 'a')).close();
  const file = await open(part, 'r+');
  const length = async () => (await file.stat()).size;
  try {
    for (let before = await length(); before < release.size; before = await length()) {
      try {
        await follow(services, file, release, options);
        break;
      } catch (error) {
        if (!failedWith(error, 'DOWNLOAD_BROKEN') || (await length()) <= before) throw error;
      }
    }
    await file.sync();
  } finally {
    await file.close();
  }
}

async function follow(services: Services, file: FileHandle, release: Release, options: DownloadOptions): Promise<void> {
  let link = release.url;
  for (let hop = 0; hop <= MAX_REDIRECTS && services.transport.mayVisit(link); hop++) {
    const url = new URL(link);
    const { statusCode: status = 0, headers } = await receive(services, url, file, release.size, options);
    if (status === 200 || status === 206 || status === 416) return;
    if (status === 407) throw failure('PROXY_REFUSED');
    if (Math.floor(status / 100) !== 3 || !headers.location) throw failure('DOWNLOAD_REFUSED', url.hostname, status);
    link = URL.canParse(headers.location, link) ? new URL(headers.location, link).href : '';
  }
  throw failure('UNTRUSTED_ANSWER');
}

async function receive({ transport }: Services, url: URL, file: FileHandle, size: number, options: DownloadOptions) {
  const connector = await transport.connector();
  let position = (await file.stat()).size;
  const stop = new AbortController();
  const silence = setTimeout(() => stop.abort(), MINUTE);
  const signal = AbortSignal.any([stop.signal, ...(options.signal ? [options.signal] : [])]);
  const broken = (error: unknown): never => {
    if (options.signal?.aborted) throw failure('DOWNLOAD_PAUSED');
    throw error instanceof LatchkeyError ? error : failure('DOWNLOAD_BROKEN', url.hostname);
  };
  try {
    const response = await connector
      .open(url, { headers: position ? { range: `bytes=${position}-` } : {}, signal })
      .catch(broken);
    if (response.statusCode !== 200 && response.statusCode !== 206) return response;
    // A host that knows no ranges starts again.
    let startsAgain = response.statusCode === 200;
    const chunks: AsyncIterator<Buffer> = response[Symbol.asyncIterator]();
    // One byte too many is kept, which shows that the file is another.
    while (position <= size) {
      const { done, value } = await chunks.next().catch(broken);
      if (done) break;
      if (startsAgain) await file.truncate(0);
      position = startsAgain ? 0 : position;
      startsAgain = false;
      const bytes = value.subarray(0, size + 1 - position);
      for (let done = 0; done < bytes.length; ) {
        done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
      }
      position += bytes.length;
      silence.refresh();
      options.onProgress?.(Math.min(position, size));
      if (options.signal?.aborted) throw failure('DOWNLOAD_PAUSED');
    }
    return response;
  } finally {
    clearTimeout(silence);
    stop.abort();
  }
}
