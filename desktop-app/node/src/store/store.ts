import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { failedWith, failure } from '../errors';
import { derive } from '../protocol/crypto';
import { parseObject, type Shape, ShapeError } from '../shape';
import { SECOND } from '../time';
import { Claim } from './claims';
import { errorCode, moveIntoPlace, readUpTo } from './files';

const VERSION = 1;
const HEADER_BYTES = 13;
const TAG_BYTES = 16;
const MAX_BYTES = 128 * 1024;

/**
 * The app's folder of encrypted files, which other instances may use at the same time. A file is a version byte, a
 * 12-byte nonce, and JSON under AES-256-GCM with the version as associated data. The calls are synchronous, so nothing
 * in this process can come between a read and its write.
 */
export class Store {
  readonly #key: Buffer;
  #locked = false;

  constructor(
    readonly folder: string,
    app: string,
    deviceId: string,
  ) {
    this.#key = derive(app, 'license-file', deviceId);
  }

  read<T>(name: string, shape: Shape<T>): T | undefined {
    let file: Buffer;
    try {
      file = readUpTo(join(this.folder, name), MAX_BYTES);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
      throw failure('STORAGE_FAILED', this.folder);
    }
    try {
      return shape(parseObject(this.#decrypt(file)));
    } catch (error) {
      throw error instanceof ShapeError ? failure('FILE_DAMAGED') : error;
    }
  }

  /** For a file that can be made again: damage counts as absence. */
  readIfIntact<T>(name: string, shape: Shape<T>): T | undefined {
    try {
      return this.read(name, shape);
    } catch (error) {
      if (failedWith(error, 'FILE_DAMAGED', 'FILE_NEWER')) return undefined;
      throw error;
    }
  }

  write(name: string, json: object): void {
    this.exclusively(() => {
      const temporary = join(this.folder, `license${randomBytes(8).toString('hex')}.tmp`);
      try {
        const descriptor = openSync(temporary, 'wx', 0o600);
        try {
          writeFileSync(descriptor, this.#encrypt(JSON.stringify(json)));
          fsyncSync(descriptor);
        } finally {
          closeSync(descriptor);
        }
        moveIntoPlace(temporary, join(this.folder, name));
      } finally {
        rmSync(temporary, { force: true });
      }
    });
  }

  delete(name: string): void {
    this.exclusively(() => rmSync(join(this.folder, name), { force: true }));
  }

  /** Fails now if a write would, so that no seat or payment is taken for what cannot be kept. */
  requireWritable(): void {
    this.exclusively(() => {});
  }

  /** Keeps other instances from writing meanwhile. It may be nested. */
  exclusively<T>(work: () => T): T {
    if (this.#locked) return this.reporting(work);
    const claim = new Claim(this.folder, 'license', 10 * SECOND);
    return this.reporting(() => {
      claim.takeAlone();
      this.#locked = true;
      try {
        return work();
      } finally {
        this.#locked = false;
        claim.release();
      }
    });
  }

  /** Turns an error of the disk into the client's own. */
  reporting<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw errorCode(error) ? failure('STORAGE_FAILED', this.folder) : error;
    }
  }

  #encrypt(json: string): Buffer {
    const nonce = randomBytes(HEADER_BYTES - 1);
    const cipher = createCipheriv('aes-256-gcm', this.#key, nonce).setAAD(Buffer.of(VERSION));
    return Buffer.concat([Buffer.of(VERSION), nonce, cipher.update(json), cipher.final(), cipher.getAuthTag()]);
  }

  #decrypt(file: Buffer): Buffer {
    if (file.length < HEADER_BYTES + TAG_BYTES) throw failure('FILE_DAMAGED');
    if (file[0] !== VERSION) throw failure(file.readInt8() > VERSION ? 'FILE_NEWER' : 'FILE_DAMAGED');
    const cipher = createDecipheriv('aes-256-gcm', this.#key, file.subarray(1, HEADER_BYTES));
    cipher.setAAD(Buffer.of(VERSION)).setAuthTag(file.subarray(-TAG_BYTES));
    try {
      return Buffer.concat([cipher.update(file.subarray(HEADER_BYTES, -TAG_BYTES)), cipher.final()]);
    } catch {
      throw failure('FILE_DAMAGED');
    }
  }
}
