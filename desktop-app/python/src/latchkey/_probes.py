"""Lists the real hardware, from the sources that the Java client's library uses."""

from __future__ import annotations

import json
import os
import re
import sys
from pathlib import Path

from ._device import mac_platform_property, output_of
from ._hardware import Probe

_COMES_AND_GOES = (
    r"(?i)usb|removable|external|virtual|vpn|bluetooth|loopback|vethernet|thunderbolt|\bdock"
    r"|\b(?:tap|tun|utun|veth|virbr|vmnet|vboxnet|bridge|enx)"
)
# The address blocks of VMware, Hyper-V, Xen, QEMU, Parallels, VirtualBox and Virtual Iron.
_VIRTUAL_ADDRESS = r"(?i)00:(50:56|0C:29|05:69|1C:14|03:FF|15:5D|16:3E|1A:4A|1C:42|0F:4B)|08:00:27"

Found = list[tuple[str, str]]


def system_probes() -> list[Probe]:
    probes: dict[str, list[Probe]] = {
        "win32": [_windows_firmware, _windows_disks, _windows_adapters],
        "darwin": [_mac_firmware, _mac_disks, _mac_adapters],
    }
    # Linux shows the firmware to root only, and sudo must not change the fingerprint.
    return probes.get(sys.platform, [linux_disks, linux_adapters])


def _built_in(kind: str, parts: Found) -> Found:
    """Takes pairs of a description and a serial number or address."""
    return [
        (kind, value)
        for description, value in parts
        if not re.search(_COMES_AND_GOES, description) and not (kind == "mac" and re.match(_VIRTUAL_ADDRESS, value))
    ]


def _text(file: Path) -> str:
    try:
        return file.read_text("utf-8", "replace").strip()
    except OSError:
        return ""


def linux_disks(root: Path = Path("/")) -> Found:
    parts = []
    for disk in root.glob("sys/block/*"):
        if not disk.name.startswith(("loop", "ram", "dm-")) and _text(disk / "removable") != "1":
            udev = dict(re.findall(r"(?m)^E:(\w+)=(.*)", _text(root / f"run/udev/data/b{_text(disk / 'dev')}")))
            parts.append((udev.get("ID_MODEL", ""), udev.get("ID_SERIAL_SHORT", "")))
    return _built_in("disk", parts)


def linux_adapters(root: Path = Path("/")) -> Found:
    parts = []
    for adapter in root.glob("sys/class/net/*"):
        udev = _text(root / f"run/udev/data/n{_text(adapter / 'ifindex')}")
        model = re.findall(r"(?m)^E:ID_(?:VENDOR|MODEL)_FROM_DATABASE=(.*)", udev)
        parts.append((" ".join([adapter.name, *model]), _text(adapter / "address")))
    return _built_in("mac", parts)


def _wmi(source: str, *names: str) -> list[list[str]]:
    shell = os.path.join(os.environ.get("SYSTEMROOT", r"C:\Windows"), r"System32\WindowsPowerShell\v1.0\powershell.exe")
    query = f"ConvertTo-Json @(Get-CimInstance {source} | Select-Object {','.join(names)})"
    rows = json.loads(output_of(shell, "-NoProfile", "-NonInteractive", "-Command", query) or "[]")
    return [[str(row.get(name) or "") for name in names] for row in rows]


def _windows_firmware() -> Found:
    uuid, product_serial = next(iter(_wmi("Win32_ComputerSystemProduct", "UUID", "IdentifyingNumber")), ["", ""])
    system, board = (next(iter(_wmi(it, "SerialNumber")), [""])[0] for it in ("Win32_BIOS", "Win32_BaseBoard"))
    system = system or product_serial
    return [("uuid", uuid), ("system", system), ("board", "" if board == system else board)]


def _windows_disks() -> Found:
    disks = _wmi("Win32_DiskDrive", "MediaType", "Model", "SerialNumber")
    return _built_in("disk", [(f"{media} {model}", serial) for media, model, serial in disks])


def _windows_adapters() -> Found:
    return _built_in("mac", [(name, address) for name, address in _wmi("Win32_NetworkAdapter", "Name", "MACAddress")])


def _mac_firmware() -> Found:
    return [
        ("uuid", mac_platform_property("IOPlatformUUID")),
        ("system", mac_platform_property("IOPlatformSerialNumber")),
    ]


def _mac_disks() -> Found:
    listing = output_of("/usr/sbin/ioreg", "-r", "-d1", "-w0", "-c", "IOBlockStorageDevice")
    internal = [disk for disk in listing.split("+-o ") if '"Physical Interconnect Location"="Internal"' in disk]
    return [("disk", serial) for disk in internal for serial in re.findall(r'"Serial Number"="([^"]*)"', disk)]


def _mac_adapters() -> Found:
    listing = output_of("/usr/sbin/networksetup", "-listallhardwareports")
    return _built_in("mac", re.findall(r"Hardware Port: (.*)\nDevice: .*\nEthernet Address: (.*)", listing))
