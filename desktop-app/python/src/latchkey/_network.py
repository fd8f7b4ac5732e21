"""Opens connections by way of the system's proxy and certificates."""

from __future__ import annotations

import base64
import http.client
import os
import ssl
import sys
import urllib.request
from contextlib import suppress
from urllib.parse import SplitResult, quote, unquote, urlsplit

from .errors import LatchkeyError

# A frozen app brings its own OpenSSL, which looks only where the system that built it keeps certificates.
_BUNDLES = (
    "/etc/ssl/certs/ca-certificates.crt",
    "/etc/pki/tls/certs/ca-bundle.crt",
    "/etc/ssl/ca-bundle.pem",
    "/etc/ssl/cert.pem",
)

NETWORK_ERRORS = (OSError, ValueError, http.client.HTTPException)


def tls_context() -> ssl.SSLContext:
    context: ssl.SSLContext = ssl.create_default_context()
    if sys.version_info >= (3, 10) and sys.platform != "linux":
        import truststore

        context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    # Python 3.13 turned this on, and many company proxies' certificates fail it.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    for bundle in filter(None, [next(filter(os.path.isfile, _BUNDLES), None), os.environ.get("SSL_CERT_FILE")]):
        with suppress(OSError):
            context.load_verify_locations(bundle)
    return context


def connection_to(
    url: SplitResult, tls: ssl.SSLContext | None, credentials: tuple[str, str] | None, timeout: float
) -> http.client.HTTPConnection:
    """Not yet connected."""
    host = url.hostname or ""
    if url.scheme == "http":
        # Plain HTTP is allowed on loopback only, and must not leave the machine.
        return http.client.HTTPConnection(host, url.port or 80, timeout)
    proxy = _proxy_for(url)
    if not proxy or not proxy.hostname:
        return http.client.HTTPSConnection(host, url.port or 443, timeout=timeout, context=tls)
    if not credentials and proxy.username:
        credentials = unquote(proxy.username), unquote(proxy.password or "")
    headers = {}
    if credentials:
        headers["Proxy-Authorization"] = "Basic " + base64.b64encode(":".join(credentials).encode()).decode()
    connection = http.client.HTTPSConnection(proxy.hostname, proxy.port or 80, timeout=timeout, context=tls)
    connection.set_tunnel(host, url.port or 443, headers)
    return connection


def target_of(url: SplitResult) -> str:
    return quote((url.path or "/") + (f"?{url.query}" if url.query else ""), safe="%/?:@!$&'()*+,;=[]")


def explain(error: Exception, url: SplitResult, otherwise: str) -> LatchkeyError:
    """Raise it `from None`: the original may quote the proxy's address with its password."""
    # http.client has no other way to tell a proxy's status.
    if str(error).startswith("Tunnel connection failed: 407"):
        return LatchkeyError("PROXY_REFUSED")
    insecure = isinstance(error, ssl.SSLError) and not isinstance(error, ssl.SSLEOFError)
    return LatchkeyError("INSECURE_CONNECTION" if insecure else otherwise, url.hostname)


def _proxy_for(url: SplitResult) -> SplitResult | None:
    address = urllib.request.getproxies().get("https")
    if not address or urllib.request.proxy_bypass(url.netloc):
        return None
    proxy = urlsplit(address if "://" in address else f"http://{address}")
    # Older Pythons label Windows's plain proxy "https". In a variable it means TLS, which http.client cannot speak.
    mislabelled = proxy.scheme == "https" and "https" not in urllib.request.getproxies_environment()
    return proxy if proxy.scheme == "http" or mislabelled else None
