"""`python -m latchkey`, with the verbs, output and exit codes of latchkey-desktop."""

from __future__ import annotations

import io
import math
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from . import Config, Latchkey, LatchkeyError, State, Status
from ._messages import text
from ._wire import printable

if TYPE_CHECKING:
    from .devices import SeatList
    from .updates import Release, Uncovered, UpdateCheck

# The least and the most words after each verb. The shell splits a code that was pasted with spaces in it.
_VERBS = {
    "status": (0, 0),
    "trial": (0, 0),
    "refresh": (0, 0),
    "deactivate": (0, 0),
    "activate": (1, math.inf),
    "redeem": (1, math.inf),
    "devices": (0, math.inf),
    "free": (1, math.inf),
    "offline-request": (2, math.inf),
    "offline-import": (1, 1),
    "offline-deactivate": (1, 1),
    "update": (0, 1),
}


def main(arguments: Sequence[str] | None = None, config: Config | None = None) -> int:
    """Returns the exit code. An app that passes its own `config` cannot be pointed at another server."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    file, words = None, []
    rest = list(sys.argv[1:] if arguments is None else arguments)
    while rest:
        word = rest.pop(0)
        if word in ("--help", "-h"):
            print(_usage())
            return 0
        if word == "--config" and rest:
            file = rest.pop(0)
        else:
            words.append(word)
    if not _is_command(words):
        print(_usage(), file=sys.stderr)
        return 2
    try:
        if config and file:
            print(_text("CONFIG_IGNORED"), file=sys.stderr)
        elif not config and file is None:
            print(text("client", None, "CONFIG_NOT_BUNDLED"), _text("NAME_THE_CONFIG"), sep="\n", file=sys.stderr)
            return 1
        return 0 if _run(Latchkey(config or Config.load(str(file))), words[0], words[1:]) else 1
    except LatchkeyError as error:
        print(error, file=sys.stderr)
        return 1


def _is_command(words: list[str]) -> bool:
    if not words or words[0] not in _VERBS or any(word.startswith("--") for word in words):
        return False
    least, most = _VERBS[words[0]]
    return least <= len(words) - 1 <= most and (words[0] != "update" or words[1:] in ([], ["check"], ["download"]))


def _usage() -> str:
    """Finder's, without its window and its folder."""
    first, *lines = _text("USAGE").splitlines()
    heading = first.partition("latchkey-desktop")[0] + "python -m latchkey --config FILE COMMAND"
    return "\n".join([heading, "", *(line for line in lines if line.startswith("  ") and "--folder" not in line)])


def _text(key: str, *arguments: object) -> str:
    return text("cli", None, key, *arguments)


def _say(key: str, *arguments: object) -> None:
    print(_text(key, *arguments))


def _run(latchkey: Latchkey, verb: str, words: list[str]) -> bool:
    if verb == "status":
        _print_status(latchkey.status)
        return latchkey.is_pro
    if verb == "update":
        return _update(latchkey, words[0] if words else "install")
    if verb == "activate":
        _print_status(latchkey.activate(" ".join(words)))
    elif verb in ("trial", "refresh"):
        _print_status(latchkey.start_trial() if verb == "trial" else latchkey.refresh())
    elif verb == "deactivate":
        latchkey.deactivate()
        _say("DEACTIVATED")
    elif verb == "redeem":
        print(latchkey.shop.redeem(" ".join(words)))
    elif verb == "devices":
        _print_seats(latchkey.devices(" ".join(words) or None))
    elif verb == "free":
        _print_seats(latchkey.free_seat(words[0], " ".join(words[1:]) or None))
    elif verb == "offline-import":
        _print_status(latchkey.offline.import_license(words[0]))
    else:
        asking = verb == "offline-request"
        ticket = latchkey.offline.request_activation(" ".join(words[:-1])) if asking else latchkey.offline.deactivate()
        ticket.save(words[-1])
        _say("REQUEST_SAVED" if asking else "DEACTIVATION_SAVED", words[-1], ticket.page)
    return True


def _print_status(status: Status) -> None:
    held = status.license
    if not held:
        _say("NOT_ACTIVATED")
    else:
        headings = {State.TRIAL: "TRIAL", State.EXPIRED: "EXPIRED", State.LOCKED: "LOCKED"}
        _say(headings.get(status.state, "LICENSED"), held.product_name())
        if status.state is State.TRIAL:
            _say("DAYS_LEFT", str(status.trial_days_left))
        if held.masked_code:
            _say("CODE", held.masked_code)
        _say("FEATURES", ", ".join(held.features))
        if not held.is_trial:
            _say("FLOATING_SEATS" if held.is_floating else "SEATS", str(held.seats))
            _say("VALID_THROUGH" if held.valid_through else "PERPETUAL", held.valid_through)
            if held.updates_through:
                _say("UPDATES_THROUGH", held.updates_through)
    if status.problem:
        print(status.problem)


def _print_seats(seats: SeatList) -> None:
    _say("SEATS_IN_USE", len(seats.devices), seats.seats)
    for device in seats.devices:
        columns = [printable(device.seat_id), printable(device.name or "-"), device.last_seen_at.astimezone().date()]
        print(*columns, *([_text("THIS_COMPUTER")] if device.is_current else []), sep="\t")
    if seats.owner_frees_seats:
        _say("OWNER_FREES")
    elif seats.next_release_at:
        _say("NEXT_RELEASE", seats.next_release_at.astimezone().date())
    else:
        _say("RELEASES_LEFT", seats.releases_left)


def _update(latchkey: Latchkey, last_step: str) -> bool:
    """False if there is a newer version that it may not get."""
    check = latchkey.updates.check()
    if not check.version:
        _say("UP_TO_DATE", latchkey.config.version)
        return True
    try:
        if check.update:
            _announce(check.update)
        return last_step == "check" or _get(latchkey, check, last_step)
    finally:
        if newer := check.uncovered:
            _announce(newer)
            if renewal := newer.renewal:
                _say("UPDATE_RENEWAL", newer.version, printable(renewal.name), printable(renewal.price), renewal.url)
            else:
                _say("UPDATE_UNCOVERED", newer.version, check.download_page)


def _get(latchkey: Latchkey, check: UpdateCheck, last_step: str) -> bool:
    release, shown = check.update, 0
    if not release:
        return False
    if not latchkey.config.release_key:
        _say("UPDATE_BY_HAND", check.download_page)
        return False

    def show_progress(done: int) -> None:
        nonlocal shown
        if (tenths := done * 10 // release.size) > shown:
            shown = tenths
            print(f"{tenths * 10}%", file=sys.stderr)

    _say("UPDATE_VERIFIED", latchkey.updates.download(release, show_progress))
    if last_step == "install":
        _say(f"UPDATE_{latchkey.updates.install(release).name}", release.version)
    return True


def _announce(newer: Release | Uncovered) -> None:
    _say("UPDATE_AVAILABLE", newer.version, newer.date)
    for line in newer.notes.splitlines():
        print(f"  {printable(line)}")
