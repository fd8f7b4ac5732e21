import os
import ssl

import pytest
import trustme

import make_catalog

make_catalog.write()
os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["LC_ALL"] = "C.UTF-8"

from demo import Demo  # noqa: E402
from proxy import Proxy  # noqa: E402
from stand_in import World, serving  # noqa: E402


@pytest.fixture
def world(tmp_path):
    with World(tmp_path) as running:
        yield running


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    with Demo(tmp_path_factory.mktemp("demo")) as running:
        yield running


@pytest.fixture
def secure(tmp_path, monkeypatch):
    """A world behind TLS, whose authority is in SSL_CERT_FILE."""
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))
    with World(tmp_path, tls) as running:
        yield running


@pytest.fixture
def proxy(secure, monkeypatch):
    with serving(Proxy) as running:
        running.tunnels = 0
        monkeypatch.setenv("HTTPS_PROXY", f"127.0.0.1:{running.server_port}")
        yield running
