// Hands a verified file to what installs such files here. No shell ever sees its path.
import { type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { delimiter, dirname, extname, isAbsolute, join } from 'node:path';
import type { Host } from '../device/host';
import { inSystem32 } from '../device/machine-id';
import { failure, LatchkeyError } from '../errors';

/** `started` means that the system's installer has the file, and may need the app to be closed. */
export type Installation = 'installed' | 'started' | 'left_to_user';

/** The endings that can be installed here, the best first. */
export function installableFormats(host: Host): string[] {
  if (host.platform === 'win32') return ['msi', 'exe'];
  if (host.platform === 'darwin') return ['pkg', 'dmg'];
  return ['deb', 'rpm'].filter((format) => packageManager(host, format));
}

export async function installFile(host: Host, file: string): Promise<Installation> {
  const format = extname(file).slice(1);
  if (!installableFormats(host).includes(format)) return 'left_to_user';
  try {
    if (host.platform === 'darwin') return await start('/usr/bin/open', [file]);
    if (format === 'msi') return await start(inSystem32('msiexec.exe'), ['/i', file]);
    // Starting an .exe directly fails if it needs an administrator.
    if (format === 'exe') return await start(inSystem32('rundll32.exe'), ['url.dll,FileProtocolHandler', file]);
    return await installPackage(host, packageManager(host, format) ?? '', file);
  } catch (error) {
    throw error instanceof LatchkeyError ? error : failure('INSTALLER_FAILED', file);
  }
}

async function start(program: string, args: string[]): Promise<Installation> {
  const installer = spawn(program, args, { detached: true, stdio: 'ignore' });
  await once(installer, 'spawn');
  installer.unref();
  return 'started';
}

async function installPackage(host: Host, manager: string, file: string): Promise<Installation> {
  const isRoot = process.getuid?.() === 0;
  const program = isRoot ? manager : onPath(host, 'pkexec');
  if (!program) throw failure('INSTALL_NEEDS_ROOT', manager, file);
  // To a file, so that the installation survives the end of this process.
  const log = join(dirname(file), 'install.log');
  const output = openSync(log, 'w');
  const options: SpawnOptions = { stdio: ['ignore', output, output] };
  const installer = spawn(program, [...(isRoot ? [] : [manager]), 'install', '-y', file], options);
  const [status] = await once(installer, 'exit').finally(() => closeSync(output));
  // pkexec exits with these when its dialog is closed, and when it has no way to ask.
  if (!isRoot && (status === 126 || status === 127)) throw failure('INSTALL_NEEDS_ROOT', manager, file);
  if (status !== 0) throw failure('PACKAGE_REFUSED', log);
  return 'installed';
}

function packageManager(host: Host, format: string): string | undefined {
  return format === 'deb' ? onPath(host, 'apt-get') : (onPath(host, 'dnf') ?? onPath(host, 'yum'));
}

function onPath({ env }: Host, program: string): string | undefined {
  const candidates = (env.PATH ?? '').split(delimiter).map((folder) => join(folder, program));
  return candidates.find((file) => isAbsolute(file) && existsSync(file));
}
