// Runs in the renderer's sandbox. The main process decides which operations exist, and checks their arguments.
import { contextBridge, ipcRenderer } from 'electron';
import type { PageBridge } from './bridge';
import { CALL_CHANNEL, STATUS_CHANNEL } from './channels';

const bridge: PageBridge = {
  call: (operation, args) => ipcRenderer.invoke(CALL_CHANNEL, operation, args),
  onStatus(listener) {
    // The event would hand the page the whole of ipcRenderer.
    const forward = (_event: unknown, status: Parameters<typeof listener>[0]) => listener(status);
    ipcRenderer.on(STATUS_CHANNEL, forward);
    return () => void ipcRenderer.removeListener(STATUS_CHANNEL, forward);
  },
};

contextBridge.exposeInMainWorld('latchkey', bridge);
