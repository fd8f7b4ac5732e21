import { derive } from '../protocol/crypto';
import { errorCode, readUpTo } from '../store/files';
import { SECOND } from '../time';

/** Nothing stands in for an id that cannot be read: a substitute would take a second seat when the real one is back. */
export function readMachineId(platform: string): string | undefined {
  try {
    if (platform === 'win32') return readMachineGuid();
    if (platform === 'darwin') {
      return /"IOPlatformUUID" = "(.+)"/.exec(run('/usr/sbin/ioreg', '-rd1', '-c', 'IOPlatformExpertDevice'))?.[1];
    }
    return readFirst(['/etc/machine-id', '/var/lib/dbus/machine-id']);
  } catch {
    return undefined;
  }
}

/** Undefined unless the id is 128 bits in hexadecimal, and not one digit repeated. */
export function deviceIdOf(app: string, machineId = ''): string | undefined {
  const digits = machineId.trim().replace(/[-{}]/g, '');
  const usable = /^[0-9a-f]{32}$/i.test(digits) && !/^(.)\1*$/.test(digits);
  return usable ? derive(app, 'machine-id', digits.toLowerCase()).toString('base64url') : undefined;
}

/** By its full path, because Windows looks for a program in the current folder first. */
export function inSystem32(program: string): string {
  return `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\${program}`;
}

/** From the 64-bit view of the registry, since a 32-bit process would otherwise get the one that lacks this value. */
function readMachineGuid(): string | undefined {
  const key = 'SOFTWARE\\Microsoft\\Cryptography';
  try {
    const answer = run(inSystem32('reg.exe'), 'query', `HKLM\\${key}`, '/v', 'MachineGuid', '/reg:64');
    return /MachineGuid\s+REG_SZ\s+(\S+)/.exec(answer)?.[1];
  } catch {
    // A company's policy can forbid reg.exe. PowerShell is much slower.
    const root = "[Microsoft.Win32.RegistryKey]::OpenBaseKey('LocalMachine','Registry64')";
    const script = `${root}.OpenSubKey('${key}').GetValue('MachineGuid')`;
    return run(
      inSystem32('WindowsPowerShell\\v1.0\\powershell.exe'),
      '-NoProfile',
      '-NonInteractive',
      '-Command',
      script,
    );
  }
}

/** Passes over a file only when it is absent or empty, never because reading it failed. */
function readFirst(files: string[]): string | undefined {
  for (const file of files) {
    try {
      const text = readUpTo(file, 128).toString('latin1');
      if (text.trim()) return text;
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
    }
  }
  return undefined;
}

function run(program: string, ...args: string[]): string {
  // Loaded here, because Linux starts no program for its id.
  const { execFileSync } = require('node:child_process') as typeof import('node:child_process');
  return execFileSync(program, args, { encoding: 'latin1', timeout: 10 * SECOND, windowsHide: true, stdio: 'pipe' });
}
