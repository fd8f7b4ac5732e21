import { hostname } from 'node:os';
import { derive } from '../protocol/crypto';
import { KINDS, type Kind } from '../protocol/hardware';
import { SECOND, within } from '../time';
import type { Host, Identifiers } from './host';
import { probeHardware } from './probes';

const PATIENCE = 8 * SECOND;
const MAX_PER_KIND = 6;
const FILLER = /SERIAL|DEFAULT|UNKNOWN|TOBEFILLED|SPECIFIED|APPLICABLE|AVAILABLE|INVALID|123456789|^(.)\1*.?$/;
// An even, globally administered first byte: not random, not set by software, not multicast.
const FACTORY_ADDRESS = /^[0-9A-F][048C][0-9A-F]{10}$/;
// Touch Bars, dial-up drivers, modems, and the adapters of VMware and of VPN clients.
const SHARED_ADDRESS = /^(ACDE48001122|204153594EFF|24B620524153|00A0C6000000|005056C0|00059A3C7|00090FFE|00090FAA)/;
const SHARED_UUIDS = [
  '03000200040005000006000700080009',
  '00020003000400050006000700080009',
  '030201000504070608090A0B0C0D0E0F',
  '12345678123456781234567812345678',
  '4203018E580FC1B59525B745CECA79EB',
  '6AB5B300538D10149FB5B0684D007B53',
];

export interface Device {
  id: string;
  name?: string;
  components: string[];
}

/** Describes this machine to the server. The hardware is read once, when a request first needs it. */
export class Fingerprint {
  readonly #readings: Identifiers[] = [];
  #firstReading?: Promise<unknown>;

  constructor(
    private readonly app: string,
    private readonly id: string,
    private readonly host: Host,
  ) {}

  /** Without the parts that are not read in time. A later call still gets a late reading. */
  async device(): Promise<Device> {
    this.#firstReading ??= this.#read();
    await this.#firstReading;
    return this.deviceSoFar();
  }

  deviceSoFar(): Device {
    const name = (this.host.name ?? hostname()).slice(0, 100);
    return { id: this.id, name: name.trim() ? name : undefined, components: componentsOf(this.app, this.#readings) };
  }

  #read(): Promise<unknown> {
    const queries = this.host.hardware?.() ?? probeHardware(this.host.platform);
    return within(PATIENCE, Promise.allSettled(queries.map(async (query) => this.#readings.push(await query))));
  }
}

export function componentsOf(app: string, readings: Identifiers[]): string[] {
  return KINDS.flatMap((kind) => {
    // Case and punctuation vary with the source and the driver.
    const values = readings.flatMap((it) => it[kind] ?? []).map((raw) => raw.toUpperCase().replace(/[^A-Z0-9]/g, ''));
    return [...new Set(values)]
      .filter((value) => !isPlaceholder(kind, value))
      .map((value) => `${kind}:${derive(app, kind.toUpperCase(), value).toString('base64url')}`)
      .sort()
      .slice(0, MAX_PER_KIND);
  });
}

/** Many machines share these, and they must never make two machines one. */
function isPlaceholder(kind: Kind, value: string): boolean {
  if (value.length < 5 || FILLER.test(value) || SHARED_UUIDS.includes(value)) return true;
  return kind === 'mac' && (!FACTORY_ADDRESS.test(value) || SHARED_ADDRESS.test(value));
}
