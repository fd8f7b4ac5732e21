// Asks each system for the values that the Java client gets from OSHI, so that both hash the same hardware alike.
import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { SECOND } from '../time';
import type { Identifiers } from './host';
import { inSystem32 } from './machine-id';

const COMES_AND_GOES =
  /usb|removable|external|virtual|vpn|bluetooth|loopback|vethernet|thunderbolt|\b(dock|tap|tun|utun|veth|virbr|vmnet|vboxnet|bridge|enx)/i;
// Hypervisors also use locally administered addresses, which never count.
const HYPERVISOR_ADDRESS = /^(00:(50:56|0C:29|05:69|1C:14|03:FF|15:5D|16:3E|1A:4A|1C:42|0F:4B)|08:00:27)/i;

/** A disk with its serial number, or an adapter with its address. */
type Part = [description: string, identifier: string];

export function probeHardware(platform: string): Promise<Identifiers>[] {
  if (platform === 'win32') return [windowsFirmware(), windowsDisks(), windowsAdapters()];
  if (platform === 'darwin') return [macFirmware(), macDisks(), macAdapters()];
  // Linux shows the firmware's ids to root only, and sudo must not change the fingerprint.
  return [linuxDisks(), linuxAdapters()];
}

export function isBuiltIn(description: string): boolean {
  return !COMES_AND_GOES.test(description);
}

function builtIn(parts: Part[]): string[] {
  return parts.filter(([description]) => isBuiltIn(description)).map(([, identifier]) => identifier);
}

function adapters(parts: Part[]): Identifiers {
  return { mac: builtIn(parts).filter((address) => !HYPERVISOR_ADDRESS.test(address)) };
}

export async function linuxDisks(root = ''): Promise<Identifiers> {
  const names = (await readdir(`${root}/sys/block`)).filter((name) => !/^(loop|ram|zram|dm-)/.test(name));
  const parts = names.map(async (name): Promise<Part> => {
    const property = await udev(root, `b${await line(`${root}/sys/block/${name}/dev`)}`);
    const removable = (await line(`${root}/sys/block/${name}/removable`)) === '1';
    return [removable ? 'removable' : property('ID_MODEL'), property('ID_SERIAL_SHORT')];
  });
  return { disk: builtIn(await Promise.all(parts)) };
}

export async function linuxAdapters(root = ''): Promise<Identifiers> {
  const parts = (await readdir(`${root}/sys/class/net`)).map(async (name): Promise<Part> => {
    const property = await udev(root, `n${await line(`${root}/sys/class/net/${name}/ifindex`)}`);
    const description = [name, property('ID_VENDOR_FROM_DATABASE'), property('ID_MODEL_FROM_DATABASE')].join(' ');
    return [description, await line(`${root}/sys/class/net/${name}/address`)];
  });
  return adapters(await Promise.all(parts));
}

async function udev(root: string, device: string): Promise<(name: string) => string> {
  const data = await line(`${root}/run/udev/data/${device}`);
  return (name) => new RegExp(`^E:${name}=(.*)$`, 'm').exec(data)?.[1] ?? '';
}

async function line(file: string): Promise<string> {
  return (await readFile(file, 'utf8').catch(() => '')).trim();
}

async function windowsFirmware(): Promise<Identifiers> {
  const [[uuid = '', product = '', bios = '', board = ''] = []] = await powerShell(
    '$p = Get-CimInstance Win32_ComputerSystemProduct; ' +
      '($p.UUID, $p.IdentifyingNumber, (Get-CimInstance Win32_BIOS).SerialNumber, ' +
      '(Get-CimInstance Win32_BaseBoard).SerialNumber) -join [char]9',
  );
  const system = bios || product;
  return { uuid: [uuid], system: [system], board: board === system ? [] : [board] };
}

async function windowsDisks(): Promise<Identifiers> {
  const rows = await powerShell(
    'Get-CimInstance Win32_DiskDrive | % { ($_.SerialNumber, $_.MediaType, $_.Model) -join [char]9 }',
  );
  return { disk: builtIn(rows.map(([serial = '', ...description]) => [description.join(' '), unhexed(serial)])) };
}

/** Some drivers give a serial number's characters in hexadecimal. */
function unhexed(serial: string): string {
  const decoded = /^([0-9a-f]{2})+$/i.test(serial) ? Buffer.from(serial, 'hex').toString('latin1') : '';
  return /^[ -\x7f]+$/.test(decoded) ? decoded : serial;
}

async function windowsAdapters(): Promise<Identifiers> {
  const rows = await powerShell('Get-CimInstance Win32_NetworkAdapter | % { ($_.MACAddress, $_.Name) -join [char]9 }');
  return adapters(rows.map(([address = '', name = '']) => [name, address]));
}

async function powerShell(script: string): Promise<string[][]> {
  const program = inSystem32('WindowsPowerShell\\v1.0\\powershell.exe');
  const output = await run(program, '-NoProfile', '-NonInteractive', '-Command', script);
  return output.split(/\r?\n/).map((row) => row.split('\t'));
}

async function macFirmware(): Promise<Identifiers> {
  const output = await run('/usr/sbin/ioreg', '-rd1', '-c', 'IOPlatformExpertDevice');
  const property = (name: string) => new RegExp(`"${name}" = "(.+)"`).exec(output)?.slice(1);
  return { uuid: property('IOPlatformUUID'), system: property('IOPlatformSerialNumber') };
}

async function macDisks(): Promise<Identifiers> {
  const disks = (await run('/usr/sbin/ioreg', '-rd1', '-w0', '-c', 'IOBlockStorageDevice')).split('+-o ');
  const internal = disks.filter((disk) => disk.includes('"Physical Interconnect Location"="Internal"'));
  return { disk: internal.flatMap((disk) => /"Serial Number"="([^"]+)"/.exec(disk)?.[1] ?? []) };
}

async function macAdapters(): Promise<Identifiers> {
  const output = await run('/usr/sbin/networksetup', '-listallhardwareports');
  const ports = [...output.matchAll(/Hardware Port: (.*)\nDevice: (.*)\nEthernet Address: (.*)/g)];
  return adapters(ports.map(([, port, device, address = '']) => [`${device} ${port}`, address]));
}

async function run(program: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { timeout: 30 * SECOND, windowsHide: true })).stdout;
}
