"""Signing in with a one-time code, as two steps of the page that needs it."""

from __future__ import annotations

from collections.abc import Callable

from ._page import Page
from ._widgets import field, label, row


def ask_to_sign_in(page: Page, address: str, then: Callable[[], object]) -> None:
    def send() -> None:
        typed = entry.text().strip()
        page.request(lambda: page.latchkey.account.send_code(typed), lambda it: _ask_for_code(page, typed, it, then))

    entry = field(254, send, address)
    body = [page.label("SIGN_IN", "heading"), page.label("SIGN_IN_INTRO", "muted"), page.labelled("ADDRESS", entry)]
    page.step(body, row(page.button("SEND_CODE", send, "main"), None), entry)


def _ask_for_code(page: Page, address: str, challenge: str, then: Callable[[], object]) -> None:
    def submit() -> None:
        typed = entry.text()
        page.request(lambda: page.latchkey.account.sign_in(challenge, typed), lambda _: then())

    entry = field(64, submit, role="code")
    body = [
        page.label("SIGN_IN", "heading"),
        label(page.text("CODE_SENT", address)),
        page.labelled("ONE_TIME_CODE", entry),
    ]
    again = page.button("NEW_CODE", lambda: ask_to_sign_in(page, address, then), "link")
    page.step(body, row(page.button("SIGN_IN", submit, "main"), again, None), entry)
