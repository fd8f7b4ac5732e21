"""Reads the format of Java's .properties files."""

import re

_ENTRY = re.compile(r"((?:\\.|[^\\=: \t\f])*)[ \t\f]*[=:]?[ \t\f]*(.*)")
_ESCAPE = re.compile(r"\\(u.{0,4}|.)")


def parse(text: str) -> dict[str, str]:
    """Raises ValueError for a broken escape."""
    entries = {}
    lines = (line.lstrip(" \t\f") for line in re.split(r"\r\n|\r|\n", text))
    for line in lines:
        if not line or line[0] in "#!":
            continue
        entry = line
        while (len(entry) - len(entry.rstrip("\\"))) % 2:
            entry = entry[:-1] + next(lines, "")
        key, value = _ENTRY.findall(entry)[0]
        entries[_ESCAPE.sub(_unescape, key)] = _ESCAPE.sub(_unescape, value)
    return entries


def _unescape(match: re.Match[str]) -> str:
    escape = match[1]
    if escape[0] != "u":
        return {"n": "\n", "r": "\r", "t": "\t", "f": "\f"}.get(escape, escape)
    if len(escape) != 5:
        raise ValueError("A \\u escape has four digits")
    return chr(int(escape[1:], 16))
