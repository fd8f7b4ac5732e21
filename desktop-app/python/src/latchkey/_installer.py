"""Hands a verified file to what installs such files here. No shell ever sees its path."""

from __future__ import annotations

import enum
import os
import shutil
import subprocess
import sys
from pathlib import Path

from .errors import LatchkeyError

# What pkexec exits with when its dialog is closed, and when it has no way to ask.
_NOT_AUTHORIZED = (126, 127)


class Installation(enum.Enum):
    INSTALLED = "installed"
    """The package manager has finished. The new version runs from the next start."""
    STARTED = "started"
    """The system's installer has the file. It may need the app to be closed."""
    LEFT_TO_USER = "left_to_user"
    """No installer here takes this kind of file."""


def formats() -> list[str]:
    """The endings that this system takes, the best first."""
    fixed = {"win32": ["msi", "exe"], "darwin": ["pkg", "dmg"]}
    return fixed.get(sys.platform) or [ending for ending in ("deb", "rpm") if _package_manager(ending)]


def install(file: Path) -> Installation:
    ending = file.suffix[1:]
    if ending not in formats():
        return Installation.LEFT_TO_USER
    try:
        if sys.platform == "win32":
            os.startfile(file)
        elif sys.platform == "darwin":
            subprocess.run(["/usr/bin/open", file], check=True)
        else:
            _install_package(str(_package_manager(ending)), file, elevate=os.geteuid() != 0)
            return Installation.INSTALLED
    except (OSError, subprocess.CalledProcessError) as error:
        raise LatchkeyError("INSTALLER_FAILED", file) from error
    return Installation.STARTED


def _package_manager(ending: str) -> str | None:
    return _on_path("apt-get") if ending == "deb" else _on_path("dnf") or _on_path("yum")


def _on_path(program: str) -> str | None:
    return shutil.which(program, path=os.pathsep.join(filter(os.path.isabs, os.get_exec_path())))


def _install_package(manager: str, file: Path, elevate: bool) -> None:
    command = [manager, "install", "-y", str(file)]
    if elevate:
        if not (pkexec := _on_path("pkexec")):
            raise LatchkeyError("INSTALL_NEEDS_ROOT", manager, file)
        command.insert(0, pkexec)
    # A frozen app's own libraries must not be loaded into the system's programs.
    environment = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"}
    log = file.with_name("install.log")
    # To a file, so that the installation survives the end of this process.
    with open(log, "wb") as output:
        status = subprocess.call(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, env=environment)
    if elevate and status in _NOT_AUTHORIZED:
        raise LatchkeyError("INSTALL_NEEDS_ROOT", manager, file)
    if status:
        raise LatchkeyError("PACKAGE_REFUSED", log)
