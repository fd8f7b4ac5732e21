"""Runs every case of shared-protocol/conformance."""

import itertools
import json
import re

import pytest

from latchkey import LatchkeyError, _releases, _version
from latchkey._codes import Code, find_code
from latchkey._device import device_id
from latchkey._hardware import components, is_other_machine
from latchkey._probes import _built_in
from stand_in import CODE, SETUP, SUITE, canonical, fails, load, token, unb64

FILES = {file.stem: load(file.stem) for file in sorted(SUITE.glob("*.json")) if file.stem != "setup"}
COVERED = set()


def cases(file, member):
    COVERED.add((file, member))
    return pytest.mark.parametrize("case", FILES[file][member], ids=lambda case: case.get("name"))


@cases("codes", "pastes")
def test_paste(case):
    text = case["text"].rjust(case.get("padTo", 0))
    if "fails" in case:
        with fails(case["fails"]):
            find_code(text)
    else:
        assert find_code(text).canonical == case["canonical"]


@cases("codes", "masks")
def test_mask(case):
    assert repr(Code(case["code"])) == case["masked"]


@cases("devices", "ids")
def test_device_id(case):
    assert device_id(case["app"], case["machineId"]) == case["deviceId"]


@cases("devices", "components")
def test_components(case):
    assert components("finder", case["identifiers"]) == case["components"]


@cases("devices", "parts")
def test_part(case):
    assert bool(_built_in("disk", [(case["description"], "serial")])) == case["builtIn"]


@cases("hardware", "comparisons")
def test_comparison(case):
    assert is_other_machine(case["current"], case["licensed"]) == case["otherMachine"]


@cases("releases", "versions")
def test_version(case):
    if case["canonical"] is None:
        with pytest.raises(ValueError, match="A version is written"):
            _version.canonical(case["text"])
    else:
        assert _version.canonical(case["text"]) == case["canonical"]


@cases("releases", "signatures")
def test_signature(case):
    text = _releases.signed_text(*(case["file"][name] for name in ("app", "version", "platform", "size", "sha256")))
    keys = [key.strip() for key in case["releaseKey"].split(",")]
    assert _releases.is_vendors(keys, text, case["signature"]) == case["valid"]


def test_versions_ascend():
    for older, newer in itertools.combinations([it["version"] for it in FILES["releases"]["ascending"]], 2):
        assert _version.is_newer(newer, older)
        assert not _version.is_newer(older, newer)


@pytest.mark.parametrize(("cause", "code"), FILES["problems"]["codes"].items())
def test_problem_has_its_code_and_both_messages(cause, code):
    error = LatchkeyError(cause, 2, 3)
    assert error.code == code
    assert re.search("[\u4e00-\u9fff]", error.message("zh_CN"))
    assert error.message("en").isascii()
    assert "{" not in error.message("zh") + error.message("en")


def test_no_kind_of_case_is_left_out():
    present = {(file, member) for file, members in FILES.items() for member in members if member != "scenarios"}
    assert present == COVERED | {("releases", "ascending"), ("problems", "codes")}


class Player:
    def __init__(self, world):
        self.world, self.client = world, world.client()
        self.offline_request = {"nonce": "none", "device": {"id": SETUP["deviceId"]}}

    def do(self, step):
        world, client = self.world, self.client
        calls = {
            "activate": lambda: client.activate(step.get("text", CODE)),
            "refresh": client.refresh,
            "deactivate": client.deactivate,
            "trial": client.start_trial,
            "devices": client.devices,
            "checkUpdates": client.updates.check,
            "offlineDeactivate": client.offline.deactivate,
            "offlineRequest": lambda: self.request_offline(step),
            "offlineImport": lambda: self.import_offline(step),
            "wait": lambda: setattr(world, "now", world.now + step["seconds"]),
            "shiftClock": lambda: setattr(world, "clock_error", world.clock_error + step["seconds"]),
            "restart": lambda: self.restart(step),
            "damageFile": lambda: self.damage(step),
        }
        return calls[step["do"]]()

    def request_offline(self, step):
        ticket = self.client.offline.request_activation(step.get("text", CODE))
        self.offline_request = json.loads(unb64(ticket.text.split(".")[1]))

    def import_offline(self, step):
        text, file = token(step["token"], self.offline_request, self.world.now), self.world.folder / "answer.lic"
        file.write_bytes(re.sub("(.{60})", "\\1\r\n> ", text).encode("utf-16") if step.get("wrap") else text.encode())
        self.client.offline.import_license(file)

    def restart(self, step):
        world = self.world
        self.client.close()
        world.settings.update(step.get("config", {}))
        world.machine_id, world.hardware = step.get("machineId", world.machine_id), step.get("hardware", world.hardware)
        self.client = world.client()

    def damage(self, step):
        file = self.world.app_folder / "license.bin"
        data = file.read_bytes()
        (how,) = {"flip", "cut"} & {*step, *(value for value in step.values() if isinstance(value, str))}
        file.write_bytes(data[:-1] + bytes([data[-1] ^ 255]) if how == "flip" else data[:20])


SCENARIOS = {f"{file}: {it['name']}": it for file, members in FILES.items() for it in members.get("scenarios", [])}


@pytest.mark.parametrize("name", SCENARIOS)
def test_scenario(name, world):
    scenario = SCENARIOS[name]
    world.settings.update(scenario.get("config", {}))
    if "file" in scenario:
        world.app_folder.mkdir(parents=True)
        (world.app_folder / "license.bin").write_bytes(unb64(scenario["file"]))
    player = Player(world)
    for step in scenario["steps"]:
        expected = step.get("server", [])
        world.replies[:], world.requests[:] = expected, []
        result = failure = None
        try:
            result = player.do(step)
        except LatchkeyError as error:
            failure = error.code
        assert failure == step.get("fails"), step
        assert world.paths() == [reply["path"] for reply in expected], step
        for reply, (_, request, _) in zip(expected, world.requests):
            assert "key" not in reply or canonical(request["key"]) == reply["key"], step
        status = player.client.status
        seen = {
            "state": status.state.value,
            "problem": status.problem and status.problem.code,
            "trialDaysLeft": status.trial_days_left,
            "features": [feature for feature in ("pdf", "ocr", "all") if player.client.has_feature(feature)],
        }
        if step["do"] == "checkUpdates" and result:
            seen.update(
                update=result.update and result.update.version, uncovered=result.uncovered and result.uncovered.version
            )
        for check in {"state", "problem", "trialDaysLeft", "features", "update", "uncovered"} & set(step):
            assert seen[check] == step[check], step
