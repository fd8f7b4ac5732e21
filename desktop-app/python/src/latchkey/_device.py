"""What the client takes from the computer. Changing a hash here changes the identity of every device."""

from __future__ import annotations

import binascii
import hmac
import os
import re
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple


class Host(NamedTuple):
    """Tests pass their own. No setting or variable replaces the machine id or the clock."""

    machine_id: str | None
    data_folder: Path
    clock: Callable[[], float] = time.time
    # Each gives raw (kind, value) pairs. None stands for the real hardware.
    probes: Sequence[Callable[[], list[tuple[str, str]]]] | None = None
    # How often the background thread looks at the license, in seconds.
    tick: float = 30

    @classmethod
    def current(cls) -> Host:
        return cls(_machine_id(), _data_folder())


def derive(app: str, purpose: str, value: str) -> bytes:
    """Differs from app to app, so that two vendors cannot match their customers."""
    return hmac.digest(value.encode(), f"latchkey:{purpose}:{app}".encode(), "sha256")


def device_id(app: str, machine_id: str | None) -> str | None:
    """None without a usable id. A substitute would take a second seat once the real id came back."""
    digits = re.sub(r"[-{}]", "", (machine_id or "").strip())
    if not re.fullmatch(r"[0-9a-fA-F]{32}", digits) or len(set(digits)) == 1:
        return None
    digest = binascii.b2a_base64(derive(app, "machine-id", digits.lower())).decode()
    return digest.rstrip("=\n").replace("+", "-").replace("/", "_")


def output_of(*command: str) -> str:
    """Empty if the program is missing or hangs."""
    import subprocess

    try:
        return subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=60,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ).stdout.decode(errors="replace")
    except (OSError, subprocess.TimeoutExpired):
        return ""


def mac_platform_property(name: str) -> str:
    listing = output_of("/usr/sbin/ioreg", "-rd1", "-c", "IOPlatformExpertDevice")
    return "".join(re.findall(f'"{name}" = "([^"]*)"', listing)[:1])


def _machine_id() -> str | None:
    try:
        if sys.platform == "win32":
            import winreg

            # A 32-bit Python would otherwise get the view of the registry that lacks this value.
            access = winreg.KEY_READ | winreg.KEY_WOW64_64KEY
            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SOFTWARE\Microsoft\Cryptography", 0, access) as key:
                return str(winreg.QueryValueEx(key, "MachineGuid")[0])
        if sys.platform == "darwin":
            return mac_platform_property("IOPlatformUUID")
        for file in filter(os.path.exists, ("/etc/machine-id", "/var/lib/dbus/machine-id")):
            with open(file, encoding="ascii", errors="replace") as stream:
                if text := stream.read(128).strip():
                    return text
    except OSError:
        pass
    return None


def _data_folder() -> Path:
    variable, usual = {
        "win32": ("LOCALAPPDATA", "AppData/Local"),
        "darwin": ("", "Library/Application Support"),
    }.get(sys.platform, ("XDG_DATA_HOME", ".local/share"))
    setting = Path(os.environ.get(variable, ""))
    return setting if setting.is_absolute() else Path(_home(), usual)


def _home() -> str:
    if sys.platform != "win32":
        import pwd

        # Java goes by the account and not by $HOME, and both must find one license.
        try:
            home = pwd.getpwuid(os.getuid()).pw_dir
            if len(home) > 1:
                return home
        except KeyError:
            pass
    return os.path.expanduser("~")
