"""The background thread, and instances that share a folder."""

import os
import subprocess
import sys
import threading

import pytest

from latchkey import State
from latchkey._background import Background
from stand_in import CODE, SETUP, eventually, fails, refusal

LEASE = {"kind": "floating", "refreshAt": 20, "exp": 60}


def test_refund_reaches_a_listener_when_the_refresh_is_due(world):
    heard, client = [], world.activated().start()
    client.subscribe(heard.append)
    world.replies.append(refusal("license_revoked"))
    world.now += 86_400
    assert eventually(lambda: heard)[0].problem.code == "license_revoked"
    assert not client.is_pro


def test_outage_is_retried_after_a_minute_and_then_after_two(world):
    background = Background(world.activated()._core, lambda: None)
    attempts = []
    for seconds in (86_399, 1, 59, 17, 119, 32):
        world.now += seconds
        background.check()
        attempts.append(len(world.requests))
    assert attempts == [0, 1, 1, 2, 2, 3]


def test_lease_is_renewed_and_given_back(world):
    client = world.activated(**LEASE).start()
    world.replies += [{"token": {"claims": LEASE}}, refusal("device_not_activated", 200)]
    world.now += 20
    eventually(lambda: client.status.license.confirmed_at.timestamp() == world.now)
    client.close()
    assert world.paths() == ["licenses/validate", "licenses/deactivate"]
    assert world.client().status.problem.code == "lease_lapsed"


def test_lease_stays_until_another_process_exits(world):
    client = world.activated(**LEASE).start()
    program = (
        "import sys, pathlib; from latchkey import *; from latchkey._device import Host;"
        f"host = Host(sys.argv[1], pathlib.Path(sys.argv[2]), lambda: {world.now}, []);"
        "Latchkey(Config.load(sys.argv[3]), _host=host).start(); print(flush=True); sys.stdin.read()"
    )
    command = [sys.executable, "-c", program, SETUP["machineId"], world.folder, world.config_file()]
    settings = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen(command, env=settings, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        client.close()
        assert world.paths() == []
    assert world.paths() == ["licenses/deactivate"]


def test_cloned_disk_is_locked_without_the_network(world):
    world.activated()
    world.hardware = {"disk": "WD-WX11A2345", "mac": "a4:bb:6d:10:20:30"}
    clone = world.client()
    Background(clone._core, lambda: None).check()
    assert clone.status.state is State.LOCKED
    assert (clone.status.problem.code, world.paths()) == ("other_machine", [])


def test_late_answer_does_not_bring_back_what_another_instance_deactivated(world):
    first, second = world.activated(), world.client()

    def deactivate_meanwhile(_):
        second.deactivate()
        return {"token": {}}

    world.replies += [deactivate_meanwhile, refusal("device_not_activated", 200)]
    first.refresh()
    assert not world.client().is_pro


def test_listener_may_fail_or_close(world):
    client, closed = world.client().start(), threading.Event()
    client.subscribe(lambda _: 1 / 0)
    client.subscribe(lambda _: (client.close(), closed.set()))
    world.activated()
    assert closed.wait(30)


def test_no_seat_is_taken_if_the_folder_cannot_be_written(world):
    (world.folder / "latchkey").write_text("in the way")
    with fails("storage_failed"):
        world.client().activate(CODE)
    assert world.paths() == []


@pytest.mark.parametrize("machine_id", [None, "uninitialized"])
def test_machine_without_an_id_says_so(world, machine_id):
    world.machine_id = machine_id
    client = world.client().start()
    assert client.status.problem.code == "no_machine_id"
    with fails("no_machine_id"):
        client.shop.offers()


def test_code_is_in_no_file_or_repr(world):
    client = world.activated()
    ticket = client.offline.request_activation(CODE)
    assert CODE[:9] not in repr([client.status, client._core.local.current()])
    assert ticket.text not in repr(ticket)
    for file in world.app_folder.iterdir():
        assert CODE.encode() not in file.read_bytes()
        assert file.stat().st_mode & 0o077 == 0
