"""Recognise Creative Commons licences by their addresses."""

import re

from dc2marc.dc.text.patterns import lazy_pattern

_LICENCE = lazy_pattern(
    r"https?://(?:www\.)?creativecommons\.org/"
    r"(?:licenses/(?P<terms>by(?:-(?:nc|nd|sa))*)|publicdomain/zero)/(?P<version>[1-4]\.[05])"
    r"(?:/(?P<port>[a-z]{2}|igo)\b)?/?",
    re.I,
)


def licence_address(text: str) -> str:
    """Return the first address of a Creative Commons licence in the text, or ""."""
    found = _LICENCE.search(text)
    return found[0] if found else ""


def licence_name(text: str) -> str:
    """Return a name such as `CC BY-NC 4.0` if the text links to exactly one licence, or else ""."""
    names = {
        f"{'CC ' + found['terms'] if found['terms'] else 'CC0'} {found['version']} "
        f"{found['port'] or ''}".strip().upper()
        for found in _LICENCE.finditer(text)
    }
    return names.pop() if len(names) == 1 else ""
