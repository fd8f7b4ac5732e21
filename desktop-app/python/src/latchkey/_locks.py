"""File locks of the kind that Java takes, so that instances in either language exclude each other."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

if sys.platform == "win32":

    def _lock(file: int, shared: bool = False, wait: bool = True) -> bool:
        import ctypes
        import msvcrt

        flags = (0 if shared else 2) | (0 if wait else 1)
        handle, overlapped = ctypes.c_void_p(msvcrt.get_osfhandle(file)), ctypes.create_string_buffer(32)
        locked = bool(ctypes.windll.kernel32.LockFileEx(handle, flags, 0, 1, 0, overlapped))
        if wait and not locked:
            raise ctypes.WinError()
        return locked

else:
    import fcntl

    def _lock(file: int, shared: bool = False, wait: bool = True) -> bool:
        try:
            fcntl.lockf(file, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | (0 if wait else fcntl.LOCK_NB))
        except (BlockingIOError, PermissionError):
            return False
        return True


def _open(path: Path) -> int:
    return os.open(path, os.O_RDWR | os.O_CREAT, 0o600)


class FileLock:
    """Keeps out other threads and other processes. Its holder may take it again."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._threads = threading.RLock()
        self._held = False

    @contextmanager
    def holding(self, wait: bool = True) -> Iterator[None]:
        """Raises BlockingIOError if it is taken and `wait` is false."""
        if not self._threads.acquire(wait):
            raise BlockingIOError
        try:
            if self._held:
                yield
                return
            file = _open(self._path)
            try:
                if not _lock(file, wait=wait):
                    raise BlockingIOError
                self._held = True
                yield
            finally:
                self._held = False
                os.close(file)
        finally:
            self._threads.release()


class Presence:
    """Counts an app's running instances. Each process holds a shared lock, which a crash gives back."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._guard = threading.RLock()
        self._members: set[object] = set()
        self._file: int | None = None
        self._locked = False

    def enter(self, member: object) -> None:
        """Does not wait. Call it again and again: it fails while the last instance is still leaving."""
        with self._guard, suppress(OSError):
            self._members.add(member)
            self._file = _open(self._path) if self._file is None else self._file
            self._locked = self._locked or _lock(self._file, shared=True, wait=False)

    def leave(self, member: object, if_last: Callable[[], None]) -> None:
        with self._guard, suppress(OSError):
            self._members.discard(member)
            if not self._members and self._file is not None:
                os.close(self._file)
                self._file, self._locked = None, False
                with FileLock(self._path).holding(wait=False):
                    if_last()


# A lock belongs to the process, and closing any descriptor of its file drops it. So each file has one object.
_locks: dict[str, FileLock] = {}
_presences: dict[str, Presence] = {}


def lock_at(path: Path) -> FileLock:
    return _locks.setdefault(os.path.realpath(path), FileLock(path))


def presence_at(path: Path) -> Presence:
    return _presences.setdefault(os.path.realpath(path), Presence(path))
