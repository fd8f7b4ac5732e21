"""Downloading an update, whose signed content is "abc"."""

import os

import pytest

from latchkey import _installer
from stand_in import eventually, fails

ASK = "apps/finder/updates"


@pytest.fixture
def updates(world):
    world.routes[ASK] = {"token": {"type": "update", "release": {"url": f"{world.url}/file", "name": "../a.ZIP"}}}
    return world.client().updates


@pytest.mark.parametrize("rest", [{"status": 206, "text": "bc"}, {"text": "abc"}], ids=["ranges", "no ranges"])
def test_broken_download_goes_on(world, updates, rest):
    world.replies += [
        {"text": "a", "headers": {"Content-Length": 3}},
        {"status": 302, "headers": {"Location": "/b"}},
        rest,
    ]
    file = updates.download(updates.check().update)
    assert (file, file.read_bytes()) == (world.app_folder / "updates/finder-1.1.0.zip", b"abc")
    assert world.requests[-1][2]["Range"] == "bytes=1-"


@pytest.mark.parametrize("text", ["abd", "ab", "abcd"])
def test_other_bytes_are_deleted(world, updates, text):
    world.replies.append({"text": text})
    with fails("update_refused"):
        updates.download(updates.check().update)
    assert os.listdir(world.app_folder / "updates") == ["download.lock"]


def test_paused_download_keeps_what_arrived(world, updates):
    release = updates.check().update
    world.replies += [{"text": "a", "headers": {"Content-Length": 3}}, {"status": 206, "text": "bc"}]
    with fails("download_paused"):
        updates.download(release, lambda _: False)
    assert updates.download(release).read_bytes() == b"abc"


def test_redirect_to_a_local_file_is_not_followed(world, updates):
    (world.folder / "local").write_text("abc")
    world.replies.append({"status": 302, "headers": {"Location": (world.folder / "local").as_uri()}})
    with fails("untrusted_answer"):
        updates.download(updates.check().update)


def test_withdrawn_version_is_not_installed(world, updates):
    release = updates.check().update
    world.replies.append({"text": "abc"})
    world.routes[ASK] = {"token": {"type": "update"}}
    with fails("update_withdrawn"):
        updates.install(release)


def test_later_lasts_twenty_hours_and_skip_for_good(world, updates):
    updates.remind_later("1.1")
    assert not updates.check().needs_attention
    world.now += 20 * 3600
    assert updates.check().needs_attention
    updates.skip("1.1")
    world.now += 10**7
    assert not updates.check().needs_attention


def test_listener_makes_the_thread_check(world, updates):
    heard = []
    world.client().start().updates.subscribe(heard.append)
    assert eventually(lambda: heard)[0].version == "1.1.0"


def test_package_managers_refusal_is_left_in_a_log(tmp_path, monkeypatch):
    for name, script in {"apt-get": 'echo "$@"; exit 100', "pkexec": 'exec "$@"'}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with fails("install_failed"):
        _installer.install(tmp_path / "a b.deb")
    assert (tmp_path / "install.log").read_text() == f"install -y {tmp_path}/a b.deb\n"
