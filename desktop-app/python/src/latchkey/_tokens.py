"""Verifies what the server signed. docs/reference/token-format.md has the rules."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import NamedTuple

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

from . import _version
from ._codes import Code
from ._wire import Json, b64, unb64

_MAX_LINKS = 20


class InvalidTokenError(ValueError):
    """The token proves nothing."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


class Endorsement(NamedTuple):
    key: bytes
    issued_at: int


class Verified:
    """Claims whose signature, type and audience were checked."""

    def __init__(self, token: str, claims: Json, path: list[Endorsement]) -> None:
        self.token = token
        self.claims = claims
        self.path = path
        self.issued_at = claims.number("iat")
        self.nonce = claims.optional("nonce")


class Grant(Verified):
    """A verified license token."""

    def __init__(self, token: str, claims: Json, path: list[Endorsement]) -> None:
        super().__init__(token, claims, path)
        self.id = claims.text("sub")
        self.product_id = claims.text("product")
        names = claims.child("productName")
        self.names = {tag: name for tag, name in names.members.items() if isinstance(name, str)}
        self.names.update(zh=names.text("zh"), en=names.text("en"))
        self.features = claims.texts("features")
        self.seats = claims.number("seats")
        self.components = claims.texts("components")
        self.refresh_at = claims.number("refreshAt")
        self.expires_at = claims.number("exp") if "exp" in claims else None
        # A kind of a later release counts as a seat: its expiry still holds.
        self.is_trial = claims.optional("kind") == "trial"
        self.is_floating = claims.optional("kind") == "floating"
        self.valid_through = self._day("validThrough")
        self.grace_through = self._day("graceThrough")
        self.updates_through = self._day("updatesThrough")
        self.release_date = self._day("releaseDate")
        self.version = _version.canonical(claims.text("version")) if self.release_date else None

    def is_expired_at(self, time: float) -> bool:
        return self.expires_at is not None and time >= self.expires_at

    def covers(self, release_date: date | None) -> bool:
        return not (release_date and self.updates_through and release_date > self.updates_through)

    def _day(self, name: str) -> date | None:
        return self.claims.day(name) if name in self.claims else None


class Verifier:
    """Does not look at the time: an expired license is still genuine."""

    def __init__(self, public_key: str, app: str, device_id: str) -> None:
        self.key = unb64(public_key)
        self._app = app
        self._device_id = device_id

    def saved_license(self, token: str) -> Grant:
        with _malformed():
            return Grant(token, *self._open(token, "license", saved=True))

    def license(self, token: str, nonce: str) -> Grant:
        with _malformed():
            grant = Grant(token, *self._open(token, "license"))
        _require(grant.nonce == nonce, "wrong_request")
        return grant

    def refusal(self, token: str, nonce: str, code: Code) -> Verified:
        with _malformed():
            refusal = Verified(token, *self._open(token, "refusal"))
            refusal.claims.text("code")
            digest = refusal.claims.text("codeDigest")
        _require(refusal.nonce == nonce and digest == code_digest(nonce, code), "wrong_request")
        return refusal

    def update(self, token: str, nonce: str) -> Verified:
        with _malformed():
            answer = Verified(token, *self._open(token, "update"))
        _require(answer.nonce == nonce, "wrong_request")
        return answer

    def _open(self, token: str, kind: str, saved: bool = False) -> tuple[Json, list[Endorsement]]:
        _require(len(token) <= (163_840 if kind == "update" else 40_960), "malformed")
        jws = _Jws(token)
        links, shortcut = jws.header.texts("chain"), jws.header.optional("shortcut")
        _require(len(links) <= _MAX_LINKS, "malformed")
        # A fresh answer never takes the shortcut: the caller must learn which keys its signer descends from.
        path = (saved and shortcut is not None and self._jump(shortcut)) or self._follow(links)
        jws.require(path[-1].key if path else self.key, kind)
        claims = jws.claims()
        _require(claims.text("aud") == self._app, "wrong_app")
        _require(kind == "update" or claims.text("device") == self._device_id, "wrong_device")
        return claims, path

    def _jump(self, shortcut: str) -> list[Endorsement]:
        try:
            link = _Jws(shortcut)
            link.require(self.key, "key")
        except InvalidTokenError:
            return []  # The app was built with a later key than the first.
        return [link.endorsement()]

    def _follow(self, links: tuple[str, ...]) -> list[Endorsement]:
        ahead: list[_Jws] = []
        for link in map(_Jws, links):
            ahead = [] if link.endorsement().key == self.key else [*ahead, link]
        path: list[Endorsement] = []
        for link in ahead:
            link.require(path[-1].key if path else self.key, "key")
            path.append(link.endorsement())
        return path


def code_digest(nonce: str, code: Code) -> str:
    import hashlib

    return b64(hashlib.sha256(f"{nonce}.{code.canonical}".encode()).digest())


def is_signed(key: bytes, message: bytes, signature: bytes) -> bool:
    try:
        Ed25519PublicKey.from_public_bytes(key).verify(signature, message)
    except InvalidSignature:
        return False
    return True


class _Jws:
    """Taken apart, and not yet believed."""

    def __init__(self, text: str) -> None:
        self._parts = text.split(".")
        _require(len(self._parts) == 3, "malformed")
        self.header = Json.parse(unb64(self._parts[0]))

    def claims(self) -> Json:
        return Json.parse(unb64(self._parts[1]))

    def endorsement(self) -> Endorsement:
        claims = self.claims()
        key = unb64(claims.text("key"))
        _require(len(key) == 32, "malformed")
        return Endorsement(key, claims.number("iat"))

    def require(self, key: bytes, kind: str) -> None:
        # The algorithm is fixed here: the header has no say in it.
        _require(is_signed(key, ".".join(self._parts[:2]).encode(), unb64(self._parts[2])), "bad_signature")
        _require(self.header.text("typ") == f"latchkey-{kind}+jwt", "wrong_type")


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise InvalidTokenError(otherwise)


@contextmanager
def _malformed() -> Iterator[None]:
    try:
        yield
    except InvalidTokenError:
        raise
    except ValueError as error:
        raise InvalidTokenError("malformed") from error
