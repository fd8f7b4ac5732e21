"""New versions of the app."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from . import _download, _installer, _releases
from ._core import Core, tell
from ._installer import Installation
from ._version import canonical, is_newer
from ._wire import Json, new_nonce
from .errors import LatchkeyError

__all__ = ["Installation", "Release", "Renewal", "Uncovered", "UpdateCheck", "Updates"]

_DISMISSALS = "updates.bin"
_HOUR = 3600
_LATER = 20 * _HOUR


@dataclass(frozen=True)
class Release:
    """A newer version that the license covers."""

    version: str
    date: date
    notes: str
    platform: str
    size: int
    sha256: str
    _name: str = field(repr=False)
    _url: str = field(repr=False)
    _signature: str | None = field(repr=False)

    def _signed_text(self, app: str) -> str:
        return _releases.signed_text(app, self.version, self.platform, self.size, self.sha256)


@dataclass(frozen=True)
class Renewal:
    product_id: str
    name: str
    price: str
    url: str


@dataclass(frozen=True)
class Uncovered:
    """A still newer version, which needs a renewal or a license."""

    version: str
    date: date
    notes: str
    renewal: Renewal | None = None


@dataclass(frozen=True)
class UpdateCheck:
    update: Release | None
    uncovered: Uncovered | None
    download_page: str
    needs_attention: bool
    """Whether there is a version that the user has neither put off nor skipped."""

    @property
    def version(self) -> str | None:
        newer = self.update or self.uncovered
        return newer.version if newer else None


class Updates:
    """It needs `Config.version`, and installs only what `Config.release_key` signed."""

    def __init__(self, core: Core) -> None:
        self._core = core
        self._listeners: list[Callable[[UpdateCheck], object]] = []
        # When the last check was, for how long it holds, and for which license.
        self._last: tuple[float, float, object] = 0, 0, None

    def check(self) -> UpdateCheck:
        core = self._core
        core.change_unless_busy()
        release, uncovered, page = self._ask()
        if not release:
            _download.clear(core)
        elif not self._is_covered(release):
            # The server knows of a renewal that this computer has yet to hear of.
            with suppress(LatchkeyError), core.change():
                core.licensing.refresh()
            if not self._is_covered(release):
                uncovered = uncovered or Uncovered(release.version, release.date, release.notes)
                release = None
        newer = release or uncovered
        return UpdateCheck(release, uncovered, page, newer is not None and not self._is_dismissed(newer.version))

    def subscribe(self, listener: Callable[[UpdateCheck], object]) -> Callable[[], None]:
        """Has the background thread check now, daily, and when the license changes. Call the result to stop."""

        def unsubscribe() -> None:
            with suppress(ValueError):
                self._listeners.remove(listener)

        self._listeners.append(listener)
        self._last = 0, 0, None
        self._core.alarm.set()
        return unsubscribe

    def remind_later(self, version: str) -> None:
        self._core.store.write(_DISMISSALS, {"version": canonical(version), "at": int(self._core.clock())})

    def skip(self, version: str) -> None:
        self._core.store.write(_DISMISSALS, {"version": canonical(version)})

    def download(self, release: Release, progress: Callable[[int], object] = lambda _: None) -> Path:
        """Goes on from where it was, and verifies the file. `progress` gets the bytes so far; False pauses."""
        if not self._core.config.release_key:
            raise LatchkeyError("NO_RELEASE_KEY")
        self._admit(release)
        if not self._is_covered(release):
            raise LatchkeyError("UPDATE_NOT_COVERED", release.version)
        try:
            return _download.fetch(self._core, release, progress)
        except LatchkeyError as error:
            if error.cause != "DOWNLOAD_REFUSED":
                raise
        # A link to a licensed file lasts an hour, and a pause can last longer.
        return _download.fetch(self._core, self._still_offered(release), progress)

    def install(self, release: Release) -> Installation:
        """Downloads what is missing, verifies the file again, and hands it to the system."""
        self._core.change_unless_busy()
        file = self.download(release)
        try:
            self._still_offered(release)
        except LatchkeyError as error:
            if not error.is_outage and error.code != "rate_limited":
                raise
        return _installer.install(file)

    def _still_offered(self, before: Release) -> Release:
        now, app = self._ask()[0], self._core.config.app
        if not now or now._signed_text(app) != before._signed_text(app):
            raise LatchkeyError("UPDATE_WITHDRAWN", before.version)
        return now

    def _build(self) -> tuple[str, str]:
        version, platform = self._core.config.version, _releases.current_platform()
        if not version or not platform:
            raise LatchkeyError("PLATFORM_UNKNOWN" if version else "VERSION_UNKNOWN")
        return version, platform

    def _ask(self) -> tuple[Release | None, Uncovered | None, str]:
        core, held, nonce = self._core, self._core.local.current(), new_nonce()
        version, platform = self._build()
        request = {
            "version": version,
            "platform": platform,
            "channel": core.config.channel,
            "formats": _installer.formats(),
            "key": held and held.code and held.code.text,
            "device": {"id": core.device_id},
            "nonce": nonce,
        }
        with core.transport.ask(f"apps/{core.config.app}/updates", request) as reply:
            if not reply.ok:
                raise LatchkeyError("UPDATES_NOT_SERVED") if reply.status == 404 else reply.refusal()
            claims = core.licensing.admitted(core.verifier.update(reply.body.text("token"), nonce)).claims
            release = _release(claims.child("release")) if "release" in claims else None
            uncovered = _uncovered(claims.child("uncovered")) if "uncovered" in claims else None
            page = claims.text("page")
        # The app has the system open these, which for other schemes can mean running a program.
        links = [page, uncovered.renewal.url] if uncovered and uncovered.renewal else [page]
        if not all(map(core.transport.may_visit, links)):
            raise LatchkeyError("UNTRUSTED_ANSWER")
        if release:
            self._admit(release)
        return release, uncovered, page

    def _admit(self, release: Release) -> None:
        """The checks that hold even against the server, because the vendor's key is not on it."""
        version, platform = self._build()
        if not is_newer(release.version, version) or release.platform not in _releases.runs_on(platform):
            raise LatchkeyError("UPDATE_UNFIT", release.version)
        keys = self._core.config.release_keys
        if keys and not _releases.is_vendors(keys, release._signed_text(self._core.config.app), release._signature):
            raise LatchkeyError("UPDATE_UNSIGNED", release.version)

    def _is_covered(self, release: Release) -> bool:
        held = self._core.local.current()
        return not held or held.grant.covers(release.date)

    def _is_dismissed(self, version: str) -> bool:
        with suppress(LatchkeyError):
            saved = self._core.store.read(_DISMISSALS)
            if saved and saved.optional("version") == canonical(version):
                return "at" not in saved or abs(self._core.clock() - saved.number("at")) < _LATER
        return False

    def _check_if_due(self) -> None:
        now, held = self._core.clock(), self._core.status().license
        terms = held and (held.id, held.valid_through, held.updates_through)
        checked_at, holds_for, checked_terms = self._last
        if not self._listeners or (terms == checked_terms and abs(now - checked_at) < holds_for):
            return
        self._last = now, 24 * _HOUR, terms
        try:
            tell(self._listeners, self.check())
        except LatchkeyError as error:
            self._last = now, max(_HOUR, error.retry_after), terms


def _version_in(json: Json) -> str:
    canonical(json.text("version"))
    return json.text("version").removeprefix("v")


def _release(json: Json) -> Release:
    return Release(
        version=_version_in(json),
        date=json.day("date"),
        notes=json.text("notes"),
        platform=json.text("platform", _releases.PLATFORM),
        size=json.number("size"),
        sha256=json.text("sha256", "[0-9a-f]{64}"),
        _name=json.text("name"),
        _url=json.text("url"),
        _signature=json.optional("signature"),
    )


def _uncovered(json: Json) -> Uncovered:
    offer = json.child("renewal") if "renewal" in json else None
    renewal = Renewal(*map(offer.text, ("productId", "name", "price", "url"))) if offer else None
    return Uncovered(_version_in(json), json.day("date"), json.text("notes"), renewal)
