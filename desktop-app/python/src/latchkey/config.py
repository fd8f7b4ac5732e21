"""Which server an app trusts."""

from __future__ import annotations

import codecs
import os
import re
from dataclasses import dataclass
from datetime import date
from urllib.parse import SplitResult, urlsplit

from . import _properties, _version
from ._wire import unb64
from .errors import ConfigError

_MAX_BYTES = 16 * 1024


@dataclass(frozen=True)
class Config:
    """The settings of latchkey.properties. `dataclasses.replace` gives a changed copy."""

    server: str
    app: str
    public_key: str
    shop: str | None = None
    release_key: str | None = None
    version: str | None = None
    release_date: date | None = None
    channel: str = "stable"

    @classmethod
    def load(cls, file: str | os.PathLike[str]) -> Config:
        """Reads the file that the server offers. Raises `ConfigError`, which names a wrong setting."""
        try:
            with open(file, "rb") as stream:
                data = stream.read(_MAX_BYTES + 1)
            if len(data) > _MAX_BYTES:
                raise ValueError("Too large")
            wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            entries = _properties.parse(data.decode("utf-16" if wide else "utf-8-sig", "replace"))
        except (OSError, ValueError) as error:
            raise ConfigError("CONFIG_UNREADABLE", os.fspath(file)) from error
        settings = {name: value.strip() for name, value in entries.items() if value.strip()}
        return cls(
            server=settings.get("server", ""),
            app=settings.get("app", ""),
            public_key=settings.get("publicKey", ""),
            shop=settings.get("shop"),
            release_key=settings.get("releaseKey"),
            version=settings.get("version"),
            release_date=_day(settings["releaseDate"]) if "releaseDate" in settings else None,
            channel=settings.get("channel", "stable"),
        )

    def __post_init__(self) -> None:
        for name, value in (("server", self.server), ("app", self.app), ("publicKey", self.public_key)):
            _require(value, "CONFIG_VALUE_MISSING", name)
        server = web_address(self.server)
        if not server:
            raise ConfigError("CONFIG_NOT_A_URL", "server")
        _require("?" not in self.server and "#" not in self.server, "CONFIG_HAS_QUERY", "server")
        _require(server.scheme == "https" or is_loopback(server), "CONFIG_NOT_HTTPS", "server")
        # The id also names a folder.
        _require(re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,63}", self.app), "CONFIG_NOT_AN_APP_ID", "app")
        _require(_is_key(self.public_key), "CONFIG_NOT_A_KEY", "publicKey")
        _require(self.shop is None or web_address(self.shop), "CONFIG_NOT_A_URL", "shop")
        _require(self.release_date is None or type(self.release_date) is date, "CONFIG_NOT_A_DATE", "releaseDate")
        _require(re.fullmatch(r"[a-z0-9]{1,32}", self.channel), "CONFIG_NOT_A_CHANNEL", "channel")
        keys = self.release_keys
        _require(len(keys) <= 4 and all(map(_is_key, keys)), "CONFIG_NOT_A_RELEASE_KEY", "releaseKey")
        if self.version is not None:
            try:
                _version.canonical(self.version)
            except ValueError:
                raise ConfigError("CONFIG_NOT_A_VERSION", "version") from None
            object.__setattr__(self, "version", self.version.removeprefix("v"))

    @property
    def release_keys(self) -> list[str]:
        return [key.strip() for key in self.release_key.split(",")] if self.release_key else []

    def page(self, path: str) -> str:
        """The address of one of the server's pages, such as `recover` or `offline`."""
        return f"{self.server.rstrip('/')}/{path}"


def web_address(text: str) -> SplitResult | None:
    """None unless it is an http or https URL with a host."""
    try:
        url = urlsplit(text)
        url.port  # noqa: B018 (it checks the number)
    except ValueError:
        return None
    return url if url.hostname and re.fullmatch(r'https?://[^\x00-\x20\x7f"<>\\^`{|}]+', text) else None


def is_loopback(url: SplitResult) -> bool:
    # From the text alone: a name's look-up is slow, and its answer can change.
    return bool(re.fullmatch(r"localhost|::1|127(\.[0-9]{1,3}){3}", url.hostname or ""))


def _require(condition: object, cause: str, setting: str) -> None:
    if not condition:
        raise ConfigError(cause, setting)


def _is_key(text: str) -> bool:
    try:
        return len(unb64(text)) == 32
    except ValueError:
        return False


def _day(text: str) -> date:
    try:
        year, month, day = re.findall(r"^(\d{4})-(\d\d?)-(\d\d?)$", text)[0]
        return date(int(year), int(month), int(day))
    except (IndexError, ValueError):
        raise ConfigError("CONFIG_NOT_A_DATE", "releaseDate") from None
