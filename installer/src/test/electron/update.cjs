// Runs the real electron-updater without Electron: only the app object and the sockets are Node's.
// Arguments: the updater's class, the feed's address, a folder, and optionally an activation code.
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const updaters = require("electron-updater");
const { ElectronHttpExecutor } = require("electron-updater/out/electronHttpExecutor");

const [kind, url, folder, code] = process.argv.slice(2);
Object.defineProperty(process, "platform", { value: kind === "NsisUpdater" ? "win32" : "linux" });

class NodeExecutor extends ElectronHttpExecutor {
  createRequest(options, callback) {
    return http.request(options, callback);
  }
}

async function main() {
  const settings = path.join(folder, "app-update.yml");
  fs.writeFileSync(settings, JSON.stringify({ provider: "generic", url, updaterCacheDirName: "cache" }));
  const updater = new updaters[kind](null, {
    version: "1.0.0",
    name: "finder",
    isPackaged: true,
    appUpdateConfigPath: settings,
    userDataPath: folder,
    baseCachePath: folder,
    whenReady: async () => {},
  });
  Object.assign(updater, {
    httpExecutor: new NodeExecutor(),
    logger: null,
    autoInstallOnAppQuit: false,
    disableWebInstaller: true,
  });
  if (code) updater.addAuthHeader(`Bearer ${code}`);
  const result = await updater.checkForUpdates();
  if (!result.isUpdateAvailable) return "nothing";
  const [file] = await result.downloadPromise;
  return `${result.updateInfo.version}: ${fs.readFileSync(file, "utf8")}`;
}

// It leaves the reply about block maps unread, which would keep Node waiting.
main()
  .catch((error) => `refused: ${error.code ?? error.stack}`)
  .then((text) => process.stdout.write(text, () => process.exit()));
