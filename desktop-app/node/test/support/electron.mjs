// Stands in for Electron with Chromium: the real main-process module and the real preload talk through a page binding.
import { execFileSync } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

export const system = {
  opened: [],
  clipboard: '',
  saveAs: undefined,
  workArea: { x: 0, y: 0, width: 1280, height: 900 },
};
const windows = new EventEmitter();
let browser;

class BrowserWindow extends EventEmitter {
  static fromWebContents = () => null;
  /** All that the main process has told the page. */
  received = [];
  errors = [];

  constructor({ width = 700, height = 700, webPreferences }) {
    super();
    this.bounds = { x: 900, y: 700, width, height };
    this.preload = readFileSync(webPreferences.preload, 'utf8');
    this.webContents = Object.assign(new EventEmitter(), {
      mainFrame: { url: '' },
      ipc: { handle: (_, handler) => Object.assign(this, { handler }) },
      setWindowOpenHandler() {},
      send: (_, status) => {
        this.received.push(status);
        this.page?.evaluate((it) => window.fromMain?.({}, it), status).catch(() => {});
      },
    });
  }

  async loadFile(file, { hash = '' } = {}) {
    this.page = await browser.newPage({ viewport: { width: this.bounds.width, height: this.bounds.height } });
    this.page.on('pageerror', (error) => this.errors.push(error.message));
    this.page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    this.page.on('close', () => this.webContents.emit('destroyed') && this.emit('closed'));
    await this.page.exposeFunction('toMain', async (_, ...args) => {
      const result = await this.handler({ senderFrame: this.webContents.mainFrame }, ...structuredClone(args));
      this.received.push(result);
      return structuredClone(result);
    });
    await this.page.addInitScript(`((require) => { ${this.preload} })(() => ({
      contextBridge: { exposeInMainWorld: (name, api) => { window[name] = api; } },
      ipcRenderer: {
        invoke: (...args) => window.toMain(...args),
        on: (_, listener) => { window.fromMain = listener; },
        removeListener: () => { window.fromMain = undefined; },
      },
    }))`);
    this.webContents.mainFrame.url = `${pathToFileURL(file)}#${hash}`;
    await this.page.goto(this.webContents.mainFrame.url);
    windows.emit('loaded', this);
  }

  removeMenu() {}
  getBounds = () => this.bounds;
  getContentBounds = () => this.bounds;

  setBounds(bounds) {
    this.bounds = bounds;
    this.page.setViewportSize({ width: bounds.width, height: bounds.height }).catch(() => {});
  }
}

export const electron = {
  BrowserWindow,
  app: Object.assign(new EventEmitter(), { getVersion: () => '1.0.0', getLocale: () => 'en-US' }),
  screen: { getDisplayMatching: () => system },
  shell: { openExternal: async (url) => void system.opened.push(url) },
  clipboard: { writeText: (clipboard) => Object.assign(system, { clipboard }) },
  dialog: { showSaveDialog: async () => ({ filePath: system.saveAs }) },
};

const load = Module._load;
Module._load = (name, ...rest) => (name === 'electron' ? electron : load(name, ...rest));
export const main = await import('latchkey-client/electron');

export async function launchBrowser() {
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium-headless-shell'], { encoding: 'utf8' }).trim();
  browser = await chromium.launch({ executablePath });
  return browser;
}

export async function nextWindow() {
  return (await EventEmitter.once(windows, 'loaded'))[0];
}
