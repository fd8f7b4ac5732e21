// Everything that the check at start-up does without. The client loads this module on first use.
import type { Core } from './core';
import { Metering } from './credits/metering';
import { Sessions } from './credits/sessions';
import { Fingerprint } from './device/fingerprint';
import { LicenseApi } from './license/api';
import { KeyHistory } from './license/key-history';
import { Licensing } from './license/licensing';
import { Transport } from './net/transport';

export type Services = ReturnType<typeof createServices>;

export function createServices(core: Core) {
  const transport = new Transport(core);
  const fingerprint = new Fingerprint(core.config.app, core.deviceId, core.host);
  const keys = new KeyHistory(core.config.publicKey, core.store, () => core.host.now());
  const server = new LicenseApi(core, transport, fingerprint, keys);
  const sessions = new Sessions(core, transport, server);
  return {
    core,
    transport,
    keys,
    server,
    sessions,
    licensing: new Licensing(core, server, fingerprint),
    metering: new Metering(core, transport, sessions),
  };
}
