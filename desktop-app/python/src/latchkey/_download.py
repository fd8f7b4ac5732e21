"""The folder that holds one update. A file gets its name only once its size and hash are the signed ones."""

from __future__ import annotations

import hashlib
import http.client
import re
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO
from urllib.parse import urljoin, urlsplit

from ._core import Core
from ._locks import lock_at
from ._network import NETWORK_ERRORS, explain, target_of
from ._store import move
from ._version import canonical
from .errors import LatchkeyError

if TYPE_CHECKING:
    from .updates import Release

Progress = Callable[[int], object]

_LOCK = "download.lock"
_MAX_REDIRECTS = 5
_SILENCE = 60
_CHUNK = 256 * 1024


def fetch(core: Core, release: Release, progress: Progress) -> Path:
    # The server's name for the file is not signed by the vendor, so only its ending is used.
    ending = re.search(r"(\.tar)?\.[a-z0-9]{1,10}\Z", release._name.lower())
    core.store.require_writable()
    with _exclusively(core) as folder:
        whole = folder / f"{core.config.app}-{canonical(release.version)}{ending[0] if ending else '.bin'}"
        part = folder / f"{release.sha256}.part"
        _delete_all_but(folder, whole, part)
        if not _matches(whole, release):
            whole.unlink(missing_ok=True)
            with open(part, "ab") as file:
                _fill(core, release, file, progress)
            if not _matches(part, release):
                part.unlink()
                raise LatchkeyError("UPDATE_ALTERED", release.version)
            move(part, whole)
        return whole


def clear(core: Core) -> None:
    """As far as it can: an installer may still have its file open."""
    if (core.store.folder / "updates").is_dir():
        with suppress(LatchkeyError), _exclusively(core) as folder:
            _delete_all_but(folder)


@contextmanager
def _exclusively(core: Core) -> Iterator[Path]:
    folder = core.store.folder / "updates"
    try:
        folder.mkdir(exist_ok=True)
        with lock_at(folder / _LOCK).holding(wait=False):
            yield folder
    except BlockingIOError:
        raise LatchkeyError("DOWNLOAD_UNDER_WAY") from None
    except OSError as error:
        raise LatchkeyError("DOWNLOAD_NOT_SAVED", folder) from error


def _delete_all_but(folder: Path, *kept: Path) -> None:
    for file in folder.iterdir():
        if file not in kept and file.name != _LOCK and file.is_file():
            file.unlink()


def _matches(file: Path, release: Release) -> bool:
    if not file.is_file() or file.stat().st_size != release.size:
        return False
    digest = hashlib.sha256()
    with open(file, "rb") as stream:
        while chunk := stream.read(_CHUNK):
            digest.update(chunk)
    return digest.hexdigest() == release.sha256


def _fill(core: Core, release: Release, file: BinaryIO, progress: Progress) -> None:
    """A connection that breaks is made again, for as long as each brings something new."""
    while (before := file.tell()) < release.size:
        try:
            with closing(_chunks(core, release._url, before)) as chunks:
                for chunk in chunks:
                    if chunk is None:
                        file.truncate(0)
                        file.seek(0)
                        continue
                    # One byte too many is kept, which shows that the file is another.
                    file.write(chunk[: release.size + 1 - file.tell()])
                    if file.tell() > release.size:
                        break
                    if progress(file.tell()) is False:
                        raise LatchkeyError("DOWNLOAD_PAUSED")
            return
        except LatchkeyError as error:
            if error.cause != "DOWNLOAD_BROKEN" or file.tell() <= before:
                raise


def _chunks(core: Core, link: str, start: int) -> Generator[bytes | None, None, None]:
    """Starts with None if the host knows no ranges and sends the whole file."""
    for _ in range(_MAX_REDIRECTS + 1):
        if not core.transport.may_visit(link):
            break
        url = urlsplit(link)
        try:
            with closing(core.transport.connection(url, _SILENCE)) as connection:
                connection.request("GET", target_of(url), headers={"Range": f"bytes={start}-"} if start else {})
                with connection.getresponse() as response:
                    if response.status // 100 == 3 and (location := response.getheader("Location")):
                        link = urljoin(link, location)
                        continue
                    if response.status == 416:
                        return
                    if response.status not in (200, 206):
                        raise LatchkeyError("DOWNLOAD_REFUSED", url.hostname, response.status)
                    if response.status == 200:
                        yield None
                    yield from iter(partial(response.read1, _CHUNK), b"")
                    if response.length:
                        raise http.client.IncompleteRead(b"")
                    return
        except NETWORK_ERRORS as error:
            raise explain(error, url, "DOWNLOAD_BROKEN") from None
    raise LatchkeyError("UNTRUSTED_ANSWER")
