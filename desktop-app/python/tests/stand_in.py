"""A scripted server on loopback, as shared-protocol/conformance/README.md describes it.

It signs its tokens with no code of the client's.
"""

import base64
import hashlib
import json
import re
import threading
import time
from contextlib import contextmanager, suppress
from datetime import datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from latchkey import Config, Latchkey, LatchkeyError
from latchkey._device import Host

SUITE = Path(__file__).resolve().parents[3] / "shared-protocol/conformance"


def load(name):
    return json.loads((SUITE / f"{name}.json").read_text("utf-8"))


SETUP = load("setup")
CODE = SETUP["code"]
START = int(datetime.fromisoformat(SETUP["now"].replace("Z", "+00:00")).timestamp())


def b64(data):
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def unb64(text):
    return base64.urlsafe_b64decode(text + "==")


def canonical(code):
    return re.sub("[^A-Z0-9]", "", code.upper()).replace("O", "0").replace("I", "1").replace("L", "1")


def over(usual, changes):
    return {name: value for name, value in {**usual, **changes}.items() if value is not None}


def sign(signer, text):
    return Ed25519PrivateKey.from_private_bytes(unb64(SETUP["keys"][signer]["secret"])).sign(text.encode())


def part(members):
    return b64(json.dumps(members, separators=(",", ":")).encode())


def endorsement(link):
    claims = {"key": SETUP["keys"][link["key"]]["public"], "iat": START + link.get("at", 0)}
    signed = f"{part({'alg': 'EdDSA', 'typ': link.get('typ', 'latchkey-key+jwt')})}.{part(claims)}"
    return f"{signed}.{b64(sign(link['by'], signed))}"


def release(changes, request):
    claim = {**SETUP["release"], "platform": request["platform"], **changes}
    signer, signed_as = claim.pop("signer", "vendor"), claim.pop("signedAs", {})
    facts = {"app": SETUP["app"], **claim, **signed_as}
    text = "latchkey-release-1\n{app}\n{version}\n{platform}\n{size}\n{sha256}\n".format(**facts)
    return over(claim, {"signature": b64(sign(signer, text))} if signer else {})


def token(spec, request, now):
    if "literal" in spec:
        return spec["literal"]
    kind, device = spec.get("type", "license"), request.get("device", {})
    claims = {"aud": SETUP["app"], "nonce": request.get("nonce"), "iat": 0}
    if kind == "license":
        claims.update(SETUP["license"], device=device["id"], components=device.get("components"))
    elif kind == "refusal":
        about = spec.get("about") or canonical(request.get("key", ""))
        claims.update(
            device=device["id"], exp=1, codeDigest=b64(hashlib.sha256(f"{claims['nonce']}.{about}".encode()).digest())
        )
    else:
        claims.update(page="https://shop.example.com/download")
        claims.update({"release": release(spec["release"], request)} if "release" in spec else {})
    claims = over(
        claims, {**spec.get("claims", {}), **({"padding": "x" * spec["padding"]} if "padding" in spec else {})}
    )
    for name in ("iat", "refreshAt", *(["exp"] if kind == "license" else [])):
        if type(claims.get(name)) is int:
            claims[name] += now
    header = {"alg": "EdDSA", "typ": f"latchkey-{kind}+jwt"}
    header.update({"chain": list(map(endorsement, spec["chain"]))} if "chain" in spec else {})
    header.update({"shortcut": endorsement(spec["shortcut"])} if "shortcut" in spec else {})
    head, damage = part(over(header, spec.get("header", {}))), spec.get("damage")
    signature = sign(spec.get("signer", "first"), f"{head}.{part(claims)}")
    signature = {"signature": bytes([signature[0] ^ 255]) + signature[1:], "noSignature": b""}.get(damage, signature)
    return f"{head}.{part({**claims, 'forged': True} if damage == 'claims' else claims)}.{b64(signature)}"


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        world = self.server.world
        request = json.loads(self.rfile.read(int(self.headers.get("Content-Length", 0))) or "{}")
        path = self.path.removeprefix("/api/v1/")
        world.requests.append((path, request, self.headers))
        reply = world.routes.get(path) or (world.replies.pop(0) if world.replies else {"status": 503})
        reply = reply(self) if callable(reply) else reply
        if reply is None:
            return
        body = {
            **reply.get("body", {}),
            **({"token": token(reply["token"], request, world.now)} if "token" in reply else {}),
        }
        data = reply.get("text", json.dumps(body)).encode()
        with suppress(ConnectionError):
            self.send_response(reply.get("status", 200))
            for name, value in {"Content-Length": len(data), **reply.get("headers", {})}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(data)

    do_GET = do_POST

    def log_message(self, *_):
        pass


@contextmanager
def serving(handler, tls=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.005], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


class World:
    """A computer, its server and their clocks. The server answers from `routes`, or else with the next of `replies`."""

    def __init__(self, folder, tls=None):
        self.folder, self.app_folder = folder, folder / "latchkey" / SETUP["app"]
        self.now, self.clock_error = START, 0
        self.settings, self.machine_id, self.hardware = dict(SETUP["config"]), SETUP["machineId"], SETUP["hardware"]
        self.routes, self.replies, self.requests, self._clients = {}, [], [], []
        self._serving = serving(Handler, tls)
        self.server = self._serving.__enter__()
        self.server.world = self
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server.server_port}"

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        for client in self._clients:
            client.close()
        self._serving.__exit__(None, None, None)

    def config_file(self):
        settings = over({"server": self.url, "app": SETUP["app"]}, self.settings)
        for name in {"publicKey", "releaseKey"} & set(settings):
            settings[name] = SETUP["keys"][settings[name]]["public"]
        file = self.folder / "latchkey.properties"
        file.write_text("".join(f"{name}={value}\n" for name, value in settings.items()))
        return file

    def client(self, language=None):
        probes = [lambda: list(self.hardware.items())]
        host = Host(self.machine_id, self.folder, lambda: self.now + self.clock_error, probes, tick=0.02)
        self._clients.append(Latchkey(Config.load(self.config_file()), language=language, _host=host))
        return self._clients[-1]

    def activated(self, **claims):
        self.replies.append({"token": {"claims": claims}})
        client = self.client()
        client.activate(CODE)
        self.requests.clear()
        return client

    def paths(self):
        return [path for path, _, _ in self.requests]


def refusal(code, status=403):
    return {"status": status, "token": {"type": "refusal", "claims": {"code": code}}}


@contextmanager
def fails(code):
    with pytest.raises(LatchkeyError) as caught:
        yield caught
    assert caught.value.code == code


def eventually(condition, patience=30):
    end = time.monotonic() + patience
    while not (result := condition()):
        assert time.monotonic() < end, "It never happened"
        time.sleep(0.01)
    return result
