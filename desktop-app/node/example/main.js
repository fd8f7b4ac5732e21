const { join } = require('node:path');
const { app, BrowserWindow, dialog, Menu } = require('electron');
const { attachBridge, preloadPath, showLicenseWindow, startLatchkey } = require('latchkey-client/electron');

app.whenReady().then(() => {
  const latchkey = startLatchkey(join(__dirname, 'latchkey.properties'));

  const window = new BrowserWindow({ width: 760, height: 760, webPreferences: { preload: preloadPath } });
  attachBridge(latchkey, window.webContents);
  window.loadFile('index.html');

  // The main process decides, because a page's own checks are easily undone.
  async function searchPdfs() {
    if (!latchkey.hasFeature('pdf')) await showLicenseWindow(latchkey, { parent: window });
    if (latchkey.hasFeature('pdf')) await dialog.showMessageBox(window, { message: 'This feature is unlocked.' });
  }

  const file = { label: 'File', submenu: [{ label: 'Search PDFs', click: searchPdfs }, { role: 'quit' }] };
  Menu.setApplicationMenu(Menu.buildFromTemplate([file, { role: 'editMenu' }]));
});
