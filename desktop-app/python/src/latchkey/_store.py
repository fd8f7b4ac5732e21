"""The app's folder of encrypted files, which other instances may use at the same time.

A file is a version byte, a 12-byte nonce, and JSON under AES-256-GCM. That keeps the code from casual readers.
What makes a license trustworthy is its signature, which is checked on every read.
"""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM

from ._locks import lock_at
from ._wire import Json, encode
from .errors import LatchkeyError, tolerating

_VERSION = b"\x01"
_HEADER, _TAG = 13, 16
_MAX_BYTES = 128 * 1024


class Store:
    def __init__(self, folder: Path, key: bytes) -> None:
        self.folder = folder
        self._cipher = AESGCM(key)

    def read(self, name: str) -> Json | None:
        try:
            with open(self.folder / name, "rb") as stream:
                data = stream.read(_MAX_BYTES)
        except FileNotFoundError:
            return None
        except OSError as error:
            raise LatchkeyError("STORAGE_FAILED", self.folder) from error
        if len(data) < _HEADER + _TAG or data[:1] != _VERSION:
            raise LatchkeyError("FILE_NEWER" if len(data) >= _HEADER + _TAG and 1 < data[0] < 128 else "FILE_DAMAGED")
        try:
            return Json.parse(self._cipher.decrypt(data[1:_HEADER], data[_HEADER:], _VERSION))
        except (InvalidTag, ValueError):
            raise LatchkeyError("FILE_DAMAGED") from None

    def read_if_intact(self, name: str) -> Json | None:
        """For a file that can be made again: damage counts as absence."""
        with tolerating("file_unusable"):
            return self.read(name)
        return None

    def write(self, name: str, members: dict[str, Any]) -> None:
        nonce = os.urandom(_HEADER - 1)
        data = _VERSION + nonce + self._cipher.encrypt(nonce, encode(members), _VERSION)
        with self.exclusively(), self._scratch(data) as scratch:
            move(scratch, self.folder / name)

    def delete(self, name: str) -> None:
        with self.exclusively():
            (self.folder / name).unlink(missing_ok=True)

    def require_writable(self) -> None:
        """Fails now if a write would, so that no seat or payment is taken for what cannot be kept."""
        with self.exclusively(), self._scratch(_VERSION):
            pass

    def create_folder(self) -> None:
        # On Windows, 0o700 would keep the user out of a folder that an elevated start made.
        self.folder.mkdir(0o777 if sys.platform == "win32" else 0o700, parents=True, exist_ok=True)

    @contextmanager
    def exclusively(self, lock: str = "license.lock") -> Iterator[None]:
        try:
            self.create_folder()
            with lock_at(self.folder / lock).holding():
                yield
        except OSError as error:
            raise LatchkeyError("STORAGE_FAILED", self.folder) from error

    @contextmanager
    def _scratch(self, data: bytes) -> Iterator[Path]:
        import tempfile

        file, name = tempfile.mkstemp(".tmp", "license", self.folder)
        try:
            with open(file, "wb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(file)
            yield Path(name)
        finally:
            Path(name).unlink(missing_ok=True)


def move(source: Path, target: Path) -> None:
    # Windows refuses for as long as another instance or a virus scanner has the file open.
    for _ in range(9):
        try:
            return os.replace(source, target)
        except PermissionError:
            time.sleep(0.03)
    return os.replace(source, target)
