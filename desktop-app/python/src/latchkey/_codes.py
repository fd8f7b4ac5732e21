"""Activation codes, and finding one in whatever a person pasted."""

from __future__ import annotations

import re
import unicodedata

from .errors import LatchkeyError

MAX_PASTE = 2_000
_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_BODY = 16
_MIN_LENGTH, _MAX_LENGTH = 6, 128
_GROUPS = r"[A-Za-z0-9]{4}(?:-[A-Za-z0-9]{4}){3}"
_CLEAN = r"(?:[A-Za-z0-9]{1,32}-){0,3}?" + _GROUPS
_PROSE = r"[A-Z]?[a-z]+|CODE|KEY|SN"


class Code:
    """Two spellings of one code are equal. It prints masked, so that it reaches no log by accident."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.canonical = re.sub("[^0-9A-Z]", "", text.upper()).translate(str.maketrans("OIL", "011"))

    @property
    def masked(self) -> str:
        return "****-****-****-" + self.text[max(len(self.text) - 4, len(self.text) // 2) :]

    @property
    def passes_check(self) -> bool:
        body = self.canonical[-_BODY:]
        if len(body) < _BODY or "U" in body:
            return False
        total = 0
        for character in body[:-1]:
            total = (total ^ _ALPHABET.index(character)) << 1
            if total >= 32:
                total ^= 0b100101
        return _ALPHABET[total] == body[-1]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and self.canonical == other.canonical

    def __hash__(self) -> int:
        return hash(self.canonical)

    def __repr__(self) -> str:
        return self.masked


def find_code(pasted: str) -> Code:
    # The server counts UTF-16 units.
    if len(pasted) > MAX_PASTE or len(pasted.encode("utf-16-le", "replace")) > 2 * MAX_PASTE:
        raise LatchkeyError("CODE_MISSING")
    if len(pasted) < 2 * _BODY and re.fullmatch(_CLEAN, pasted):
        return Code(pasted.upper())
    found = [Code(text.upper()) for run in re.split(r"[^A-Za-z0-9_ \n-]+", _tidy(pasted)) for text in _codes_in(run)]
    found = [code for code in found if len(code.canonical) >= _MIN_LENGTH and len(code.text) <= _MAX_LENGTH]
    # Next to a whole code, an order number or a word is only context.
    found = [code for code in found if _is_whole(code.text)] or found
    if len(set(found)) != 1:
        raise LatchkeyError("CODE_AMBIGUOUS" if found else "CODE_MISSING")
    return found[0]


def _tidy(pasted: str) -> str:
    """Undoes what mail programs, chat apps and input methods do."""
    text = unicodedata.normalize("NFKC", pasted)
    text = "".join(c for c in text if unicodedata.category(c) not in ("Cf", "Mn") and c != "\u1160")
    text = re.sub(r"[\t\v\f\r\x85\u2028\u2029]", "\n", text)
    text = re.sub(r"(?m)^[> ]+", "", text)
    text = re.sub(r"(?a)(?<![\w-])[A-Za-z]+(?: +[A-Za-z]+){0,5} *:", ":", text)
    text = "".join("-" if unicodedata.category(c) == "Pd" or c in "\u2212\u30fc" else c for c in text)
    return re.sub(r"[ \n]*-[ \n-]*", "-", text)


def _codes_in(run: str) -> list[str]:
    words = [word.removeprefix("-").removesuffix("-") for word in run.split()]
    whole = [word for word in words if _is_whole(word)]
    if len(whole) > 1 or (whole and all(word in whole or re.fullmatch(_PROSE, word) for word in words)):
        return [code for word in whole for code in _unglued(word)]
    # White space fell inside the code, perhaps after a label with no colon.
    for index, word in enumerate(words[:-1]):
        if not re.fullmatch(_PROSE, word):
            break
        if word.lower() in ("code", "key", "is") and words[index + 1] != "is":
            return _unglued("".join(words[index + 1 :]))
    return _unglued("".join(words))


def _unglued(text: str) -> list[str]:
    """Separates codes that were pasted with nothing between them."""
    canonical = Code(text).canonical
    period = (canonical * 2).find(canonical, _BODY)
    if 0 < period < len(canonical) and len(canonical) % period == 0:
        return [text[: [it.end() for it in re.finditer("[A-Za-z0-9]", text)][period - 1]]]
    glued = len(text) <= _MAX_LENGTH and re.fullmatch(f"(.*{_GROUPS})(.*{_GROUPS})", text)
    if glued and all(Code(half).passes_check for half in glued.groups()):
        return list(glued.groups())
    return [text]


def _is_whole(text: str) -> bool:
    # An order number is all digits, and one in 32 would pass the check.
    return bool(re.fullmatch(_CLEAN, text)) or (Code(text).passes_check and not text.isdigit())
