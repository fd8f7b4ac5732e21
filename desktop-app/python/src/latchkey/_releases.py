"""Platforms, and the vendor's signature on a release's file."""

from __future__ import annotations

import platform
import sys
import sysconfig
from contextlib import suppress

from ._tokens import is_signed
from ._version import canonical
from ._wire import unb64

_SYSTEMS = {"win32": "windows", "darwin": "macos", "linux": "linux", "freebsd": "freebsd"}
_PROCESSORS = {
    "x64": ("amd64", "x86_64"),
    "arm64": ("arm64", "aarch64"),
    "x86": ("win32", "i386", "i686"),
    "arm": ("armv6l", "armv7l", "armv8l"),
    "loong64": ("loongarch64",),
    "riscv64": ("riscv64",),
}
PLATFORM = f"({'|'.join(_SYSTEMS.values())})-({'|'.join(_PROCESSORS)}|universal)"
_EMULATED = {"windows-arm64": ["x64", "x86"], "windows-x64": ["x86"], "macos-arm64": ["x64"]}


def current_platform() -> str | None:
    """The one that this Python was built for."""
    machine = sysconfig.get_platform().split("-")[-1] if sys.platform == "win32" else platform.machine()
    system = next((name for prefix, name in _SYSTEMS.items() if sys.platform.startswith(prefix)), None)
    processor = next((name for name, spellings in _PROCESSORS.items() if machine in spellings), None)
    return system and processor and f"{system}-{processor}"


def runs_on(own: str) -> list[str]:
    """The platforms whose files run on this one, the best first."""
    system, processor = own.split("-")
    return [f"{system}-{it}" for it in dict.fromkeys([processor, "universal", *_EMULATED.get(own, [])])]


def signed_text(app: str, version: str, its_platform: str, size: int, sha256: str) -> str:
    return f"latchkey-release-1\n{app}\n{canonical(version)}\n{its_platform}\n{size}\n{sha256}\n"


def is_vendors(keys: list[str], text: str, signatures: str | None) -> bool:
    for signature in (signatures or "").split(",", 3):
        with suppress(ValueError):
            if any(is_signed(unb64(key), text.encode(), unb64(signature.strip())) for key in keys):
                return True
    return False
