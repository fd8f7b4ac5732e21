"""Proxies, certificates and replies that never end, with real sockets on loopback."""

import threading
from contextlib import suppress

import pytest

from proxy import PASSWORD
from stand_in import CODE, fails


def test_certificate_is_trusted_only_if_a_known_authority_signed_it(secure, monkeypatch):
    assert secure.activated().is_pro
    monkeypatch.delenv("SSL_CERT_FILE")
    with fails("insecure_connection"):
        secure.client().refresh()


def test_password_comes_from_the_proxys_address(secure, proxy, monkeypatch):
    monkeypatch.setenv("HTTPS_PROXY", f"http://li:p%40ss%3A%E5%AF%86@127.0.0.1:{proxy.server_port}")
    assert secure.activated().is_pro
    assert proxy.tunnels == 1


def test_refused_proxy_takes_credentials_which_the_server_never_sees(secure, proxy):
    client = secure.client()
    with fails("proxy_refused"):
        client.activate(CODE)
    client.set_proxy_credentials("li", "wrong")
    with fails("proxy_refused"):
        client.activate(CODE)
    client.set_proxy_credentials("li", PASSWORD)
    secure.replies.append({"token": {}})
    assert client.activate(CODE).is_pro
    assert "Proxy-Authorization" not in secure.requests[0][2]


def test_proxy_that_expects_tls_is_never_sent_a_password_in_the_clear(secure, proxy, monkeypatch):
    monkeypatch.setenv("HTTPS_PROXY", f"https://li:p%40ss%3A%E5%AF%86@127.0.0.1:{proxy.server_port}")
    assert secure.activated().is_pro
    assert proxy.tunnels == 0


def test_no_proxy_goes_direct(secure, proxy, monkeypatch):
    monkeypatch.setenv("NO_PROXY", "example.com, 127.0.0.1")
    assert secure.activated().is_pro
    assert proxy.tunnels == 0


def test_broken_proxy_address_does_not_leak_its_password(secure, proxy, monkeypatch):
    monkeypatch.setenv("HTTPS_PROXY", "http://li:secret/@127.0.0.1")
    with fails("unreachable") as caught:
        secure.client().activate(CODE)
    assert "secret" not in str(caught.getrepr(style="native"))


def test_reply_that_trickles_in_meets_the_deadline(world):
    hung_up = threading.Event()

    def trickle(handler):
        with suppress(ConnectionError):
            handler.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            while not hung_up.wait(0.02):
                handler.wfile.write(b" ")
        hung_up.set()

    world.replies.append(trickle)
    with fails("unreachable"), world.client()._core.transport.ask("keys", deadline=0.5):
        pass
    assert hung_up.wait(30)


@pytest.mark.parametrize("text", ["[" * 100_000, '{"token": "' + "x" * 600_000 + '"}'], ids=["deep", "long"])
def test_oversized_reply_keeps_the_license(world, text):
    client = world.activated()
    world.replies.append({"text": text})
    with fails("untrusted_answer"):
        client.refresh()
    assert client.is_pro
