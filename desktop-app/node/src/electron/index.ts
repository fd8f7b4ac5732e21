import { join } from 'node:path';
import { app, BrowserWindow, clipboard, dialog, screen, session, shell } from 'electron';
import { loadConfig, type Settings } from '../config';
import { Latchkey } from '../latchkey';
import type { Status } from '../license/status';
import type { Desktop } from './bridge';
import { CALL_CHANNEL, STATUS_CHANNEL } from './channels';

/** For the `preload` of a window that holds a `<latchkey-license>`. */
export const preloadPath = join(__dirname, '../browser/preload.js');

type Frame = { url: string } | null;

/** The part of Electron's `WebContents` that the bridge uses. */
export interface WebContents {
  readonly mainFrame: Frame;
  readonly ipc: {
    handle(channel: string, listener: (event: { senderFrame: Frame }, name: unknown, args: unknown) => unknown): void;
  };
  send(channel: string, status: Status): void;
  once(event: 'destroyed', listener: () => void): unknown;
}

export interface BridgeOptions {
  /** Whether a page may use the bridge. By default, only `file:` pages may. */
  allows?(pageUrl: URL): boolean;
}

/**
 * Starts the client with the app's version and language and the system's proxy, and closes it when the app quits. Call
 * it once the app is ready.
 */
export function startLatchkey(configFile: string | URL, overrides: Partial<Settings> = {}): Latchkey {
  const config = loadConfig(configFile, overrides);
  const latchkey = Latchkey.start(
    { ...config, version: config.version ?? app.getVersion() },
    { locale: app.getLocale(), resolveProxy: (url) => session.defaultSession.resolveProxy(url) },
  );
  let isClosing = false;
  app.on('will-quit', (event) => {
    // An app that cancels its own quit goes on running, and so must its license.
    if (isClosing || event.defaultPrevented) return;
    isClosing = true;
    event.preventDefault();
    // Electron ignores a quit that is asked for while it is still handling this one.
    latchkey.close().finally(() => setImmediate(() => app.quit()));
  });
  return latchkey;
}

/** Lets a page of your own use `<latchkey-license>`. The saved code and all tokens stay in the main process. */
export function attachBridge(latchkey: Latchkey, contents: WebContents, options: BridgeOptions = {}): void {
  serve(latchkey, contents, options);
}

/** Opens the license window, and resolves when it is closed. `parent` is a `BrowserWindow`. */
export async function showLicenseWindow(
  latchkey: Latchkey,
  { parent, start = 'status' }: { parent?: object; start?: 'status' | 'buy' | 'renew' } = {},
): Promise<void> {
  const window = new BrowserWindow({
    parent,
    // On macOS a modal window is a sheet, which has no button to close it.
    modal: !!parent && process.platform !== 'darwin',
    width: 520,
    height: 380,
    useContentSize: true,
    maximizable: false,
    show: false,
    webPreferences: { preload: preloadPath, sandbox: true, contextIsolation: true, nodeIntegration: false },
  });
  window.removeMenu();
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  serve(latchkey, window.webContents, {}, { fit: (width, height) => fit(window, width, height) });
  window.once('ready-to-show', () => window.show());
  const closed = new Promise<void>((resolve) => window.once('closed', resolve));
  await Promise.race([closed, window.loadFile(join(__dirname, '../browser/window.html'), { hash: start })]);
  await closed;
}

function serve(latchkey: Latchkey, contents: WebContents, options: BridgeOptions, ownWindow?: Desktop['ownWindow']) {
  const { createBridge } = require('./bridge') as typeof import('./bridge');
  const call = createBridge(latchkey, {
    ownWindow,
    openPage: (url) => shell.openExternal(url),
    copy: (text) => clipboard.writeText(text),
    chooseFile: async (defaultPath) =>
      (await dialog.showSaveDialog(BrowserWindow.fromWebContents(contents), { defaultPath })).filePath,
  });
  const { allows = (url) => url.protocol === 'file:' } = options;
  const isTrusted = (frame: Frame) =>
    !!frame && frame === contents.mainFrame && URL.canParse(frame.url) && allows(new URL(frame.url));
  contents.ipc.handle(CALL_CHANNEL, ({ senderFrame }, name, args) => {
    if (!isTrusted(senderFrame)) throw new Error('This page may not use Latchkey. See the option "allows".');
    return call(name, args);
  });
  let isOpen = true;
  const announce = (status: Status) => {
    if (isOpen && isTrusted(contents.mainFrame)) contents.send(STATUS_CHANNEL, status);
  };
  latchkey.on('change', announce);
  contents.once('destroyed', () => {
    isOpen = false;
    latchkey.off('change', announce);
  });
}

/** Gives the window's content this size, as far as the screen allows, and keeps all of the window on the screen. */
function fit(window: BrowserWindow, contentWidth: number, contentHeight: number): void {
  const [outer, inner] = [window.getBounds(), window.getContentBounds()];
  const area = screen.getDisplayMatching(outer).workArea;
  const width = Math.min(area.width, contentWidth + outer.width - inner.width);
  const height = Math.min(area.height, contentHeight + outer.height - inner.height);
  const x = Math.max(area.x, Math.min(outer.x, area.x + area.width - width));
  const y = Math.max(area.y, Math.min(outer.y, area.y + area.height - height));
  window.setBounds({ x, y, width, height });
}
