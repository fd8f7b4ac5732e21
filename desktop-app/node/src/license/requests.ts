// The latest offline request of each kind, kept across restarts.
import { sameCode } from '../protocol/code';
import { findOfflineRequest, type OfflineRequest, writeOfflineRequest } from '../protocol/offline-request';
import * as s from '../shape';
import type { Store } from '../store/store';

const FILES = { ACTIVATE: 'offline-activation.bin', DEACTIVATE: 'offline-deactivation.bin' };

export function pendingRequest(store: Store, action: OfflineRequest['action']): OfflineRequest | undefined {
  const file = store.readIfIntact(FILES[action], s.object({ request: s.text }));
  return file && findOfflineRequest(file.request);
}

export function keepRequest(store: Store, request: OfflineRequest): void {
  store.write(FILES[request.action], { request: writeOfflineRequest(request) });
}

/** A license file for an earlier request would unlock without a seat, and an earlier deactivation would free one. */
export function forgetRequests(store: Store, code: string): void {
  for (const action of ['ACTIVATE', 'DEACTIVATE'] as const) {
    if (sameCode(pendingRequest(store, action)?.key, code)) store.delete(FILES[action]);
  }
}
