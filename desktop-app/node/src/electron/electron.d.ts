// The part of Electron's API that this package uses, so that building it does not download Electron.
declare module 'electron' {
  interface Rectangle {
    x: number;
    y: number;
    width: number;
    height: number;
  }
  export class BrowserWindow {
    constructor(options: object);
    static fromWebContents(contents: unknown): BrowserWindow | null;
    webContents: import('./index').WebContents & {
      on(event: 'will-navigate', listener: (event: { preventDefault(): void }) => void): void;
      setWindowOpenHandler(handler: () => { action: 'deny' }): void;
    };
    once(event: 'closed' | 'ready-to-show', listener: () => void): void;
    loadFile(file: string, options: { hash: string }): Promise<void>;
    removeMenu(): void;
    show(): void;
    getBounds(): Rectangle;
    getContentBounds(): Rectangle;
    setBounds(bounds: Rectangle): void;
  }
  export const app: {
    getVersion(): string;
    getLocale(): string;
    whenReady(): Promise<void>;
    on(event: 'will-quit', listener: (event: { defaultPrevented: boolean; preventDefault(): void }) => void): void;
    quit(): void;
  };
  export const session: { defaultSession: { resolveProxy(url: string): Promise<string> } };
  export const screen: { getDisplayMatching(bounds: Rectangle): { workArea: Rectangle } };
  export const shell: { openExternal(url: string): Promise<void> };
  export const clipboard: { writeText(text: string): void };
  export const dialog: {
    showSaveDialog(parent: BrowserWindow | null, options: { defaultPath: string }): Promise<{ filePath?: string }>;
  };
  export const contextBridge: { exposeInMainWorld(name: string, api: unknown): void };
  export const ipcRenderer: {
    invoke<T>(channel: string, ...args: unknown[]): Promise<T>;
    on<T>(channel: string, listener: (event: unknown, value: T) => void): void;
    removeListener<T>(channel: string, listener: (event: unknown, value: T) => void): void;
  };
}
