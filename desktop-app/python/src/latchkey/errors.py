"""What the client raises."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

# Several causes, each with a message of its own, share one stable code.
_CAUSES_BY_CODE = {
    "trial_unavailable": "TRIAL_NOT_NEEDED",
    "no_license": "TRIAL_HAS_NO_CODE",
    "untrusted_answer": "RETIRED_KEY",
    "refused": "REFUSAL_UNCONFIRMED NOT_REDEEMABLE CODE_USED",
    "seats_exhausted": "NO_FLOATING_SEAT",
    "release_limit_reached": "RELEASE_LIMIT_UNTIL",
    "email_invalid": "ADDRESS_INVALID",
    "file_unusable": "FILE_DAMAGED FILE_NEWER",
    "storage_failed": "FILE_UNREADABLE FILE_UNWRITABLE FOLDER_NAME_UNREADABLE DOWNLOAD_NOT_SAVED",
    "no_machine_id": "NO_MACHINE_ID_ON_LINUX",
    "import_refused": "IMPORT_TOO_LARGE IMPORT_NOT_A_LICENSE IMPORT_IS_REQUEST IMPORT_NOT_REQUESTED "
    "IMPORT_WRONG_DEVICE IMPORT_WRONG_APP IMPORT_DAMAGED",
    "server_too_old": "UPDATES_NOT_SERVED",
    "updates_unavailable": "VERSION_UNKNOWN PLATFORM_UNKNOWN NO_RELEASE_KEY",
    "update_refused": "UPDATE_UNSIGNED UPDATE_UNFIT UPDATE_ALTERED",
    "version_not_covered": "UPDATE_NOT_COVERED",
    "download_failed": "DOWNLOAD_BROKEN DOWNLOAD_REFUSED DOWNLOAD_UNDER_WAY",
    "install_failed": "INSTALLER_FAILED INSTALL_NEEDS_ROOT PACKAGE_REFUSED",
}
_CODES = {cause: code for code, causes in _CAUSES_BY_CODE.items() for cause in causes.split()}


class LatchkeyError(Exception):
    """Why something did not work. Branch on `code`, and show `message()`."""

    def __init__(self, cause: str, *arguments: object, words: str | None = None, retry_after: float = 0) -> None:
        super().__init__(cause, *arguments)
        self.cause = cause
        """The key of the message. Unlike `code`, it may change in any release."""
        self.retry_after = retry_after
        """For how many seconds the server asked to be left alone."""
        self._words = words

    @property
    def code(self) -> str:
        """The stable name of the failure, such as `seats_exhausted`."""
        return _CODES.get(self.cause, self.cause.lower())

    @property
    def is_network_failure(self) -> bool:
        """Whether the request did not get through, so that offline activation may help."""
        return self.code in ("unreachable", "proxy_refused", "insecure_connection", "untrusted_answer")

    @property
    def is_outage(self) -> bool:
        """Whether the server gave no answer of its own, so that it may or may not have acted."""
        return self.is_network_failure or self.code == "server_error"

    @property
    def is_transient(self) -> bool:
        """Whether the same request may work later."""
        return self.is_outage or self.code in ("rate_limited", "storage_failed")

    def message(self, language: str | None = None) -> str:
        """The cause and the next step, in a language such as `zh`, or else in the system's."""
        from ._messages import text

        return self._words or text("client", language, *self.args)

    def __str__(self) -> str:
        return self.message()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LatchkeyError) and (self.args, self._words) == (other.args, other._words)

    def __hash__(self) -> int:
        return hash(self.cause)


class ConfigError(LatchkeyError):
    """latchkey.properties is missing, unreadable or wrong."""


@contextmanager
def tolerating(*codes: str) -> Iterator[None]:
    """Like `contextlib.suppress`, for failures with these codes."""
    try:
        yield
    except LatchkeyError as error:
        if error.code not in codes:
            raise


@contextmanager
def logging_failure(consequence: str) -> Iterator[None]:
    """For a step whose failure must not fail the call."""
    try:
        yield
    except LatchkeyError as error:
        import logging

        logging.getLogger("latchkey").warning("%s: %s", consequence, error.message("en"))
