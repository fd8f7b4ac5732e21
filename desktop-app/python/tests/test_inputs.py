"""The configuration, the command line, the messages and the system's lists of hardware."""

import os
import subprocess
import sys

import pytest

from latchkey import Config, ConfigError, LatchkeyError, cli
from latchkey._probes import linux_adapters, linux_disks


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_config_survives_editors(world, encoding):
    file = world.config_file()
    plain = Config.load(file)
    file.write_bytes(
        ("# 配置\n" + file.read_text().replace(":", "\\:").replace("=", " : ")).replace("\n", " \r\n").encode(encoding)
    )
    assert Config.load(file) == plain


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("server=http://example.com", "server must use https"),
        ("server=http://127.example.com", "server must use https"),
        ("server=https://example.com/?a", "server must not contain"),
        ("server=https://example.com:99999", "server is not a web address"),
        ("shop=file:///etc", "shop is not a web address"),
        ("app=../other", "app must be"),
        ("app=", "app is missing"),
        ("publicKey=abc", "publicKey is not"),
        ("releaseKey=abc", "releaseKey must be"),
        ("releaseDate=2026-02-30", "releaseDate must be a date"),
        ("version=one", "version must be"),
        ("channel=Beta", "channel must be"),
        ("a=\\u12", "Cannot read"),
        pytest.param("#" * 16_384, "at most 16 KB", id="too large"),
    ],
)
def test_wrong_setting_is_named(world, line, words):
    file = world.config_file()
    file.write_text(file.read_text() + line)
    with pytest.raises(ConfigError, match=words):
        Config.load(file)


@pytest.mark.parametrize(
    "words", ["", "status now", "activate", "update all", "offline-request A", "--folder x", "--config"]
)
def test_wrong_command_line_exits_with_2(words, capsys):
    assert cli.main(words.split()) == 2
    assert capsys.readouterr().err.startswith("Usage: python -m latchkey")


def test_command_speaks_the_systems_language(monkeypatch, capsys, tmp_path):
    monkeypatch.setenv("LC_ALL", "zh_CN.UTF-8")
    assert cli.main(["--config", str(tmp_path / "missing"), "status"]) == 1
    assert "无法读取" in capsys.readouterr().err


@pytest.mark.parametrize(("seats", "words"), [(0, "as many devices"), (1, "for one device"), (1000, "all 1000 dev")])
def test_message_chooses_by_number(seats, words):
    assert words in LatchkeyError("SEATS_EXHAUSTED", seats).message("fr")


def test_start_up_check_imports_no_network_code(world):
    program = "import sys; from latchkey import *; Latchkey(Config.load(sys.argv[1])).is_pro; print(*sys.modules)"
    settings = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "XDG_DATA_HOME": str(world.folder)}
    modules = subprocess.check_output(
        [sys.executable, "-c", program, world.config_file()], env=settings, text=True
    ).split()
    assert "latchkey.client" in modules
    assert not {"ssl", "http.client", "latchkey._catalog"} & set(modules)


def test_linux_lists_only_parts_that_stay_with_the_machine(tmp_path):
    files = {
        "sys/block/sda/dev": "8:0",
        "run/udev/data/b8:0": "E:ID_MODEL=Samsung_980\nE:ID_SERIAL_SHORT=S4EWNX0R\n",
        "sys/block/sdb/dev": "8:16",
        "sys/block/sdb/removable": "1",
        "run/udev/data/b8:16": "E:ID_SERIAL_SHORT=STICK123\n",
        "sys/class/net/eno1/address": "3c:7c:3f:1a:2b:9d\n",
        "sys/class/net/enx00e04c/address": "00:e0:4c:1a:2b:9d\n",
        "sys/class/net/eth1/address": "08:00:27:1a:2b:9d\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert linux_disks(tmp_path) + linux_adapters(tmp_path) == [("disk", "S4EWNX0R"), ("mac", "3c:7c:3f:1a:2b:9d")]
