"""Reads a record that is not well-formed: the tags of MARCXML are markup, and all else is text."""

import re
import sys
from html.entities import html5

from dc2marc.marc.charsets.marks import UNDEFINED
from dc2marc.marc.marcxml import FORBIDDEN, LEVEL_INSTRUCTION
from dc2marc.marc.marcxml.parts import FieldCollector

COMMENT = "<!--(?:(?!<!--).)*?-->"

_MARKUP = re.compile(
    rf"""{COMMENT}
    | <!\[CDATA\[ (?P<cdata> (?:(?!<!\[CDATA\[).)*? ) \]\]>
    | <\?{LEVEL_INSTRUCTION} \s (?P<level> [^<>]*? ) \?>
    | < (?P<end>/?) (?:[\w.-]++:)? (?P<name> leader | controlfield | datafield | subfield )
      (?P<attributes> (?:[\s/][^<>]*+)? ) >""",
    re.VERBOSE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""\b(\w++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s"'/]++))""")
_REFERENCE = re.compile(r"&(?:#x([0-9A-Fa-f]{1,6})|#([0-9]{1,7})|(\w{1,32}));")
_FORBIDDEN = re.compile(f"[{FORBIDDEN}]")


def salvage(content: str) -> FieldCollector:
    content = re.sub("\r\n?", "\n", content)  # XML 1.0, 2.11
    parts, start, open_name = FieldCollector(), 0, ""
    for found in _MARKUP.finditer(content):
        text = content[start : found.start()]
        is_left_open = (
            open_name and found["name"] and not (found["end"] and found["name"] == open_name)
        )
        parts.text(_text(_without_indentation(text) if is_left_open else text))
        start = found.end()
        if found["cdata"]:
            parts.text(_FORBIDDEN.sub(UNDEFINED, found["cdata"]))
        elif found["level"]:
            parts.instruction(LEVEL_INSTRUCTION, found["level"])
        elif name := found["name"]:
            # An element that holds text ends at the next tag, whichever that is.
            parts.end(open_name)
            open_name = ""
            if not found["end"]:
                parts.start(name, _attributes(found["attributes"]))
                open_name = "" if name == "datafield" else name
            if found["end"] or found["attributes"].endswith("/"):
                parts.end(name)
    parts.text(_text(content[start:]))
    parts.end(open_name)
    parts.end("record")
    return parts


def _without_indentation(text: str) -> str:
    before, line_end, after = text.rpartition("\n")
    return before if line_end and not after.strip() else text


def _attributes(text: str) -> dict[str, str]:
    return {name: _text("".join(values)) for name, *values in _ATTRIBUTE.findall(text)}


def _text(text: str) -> str:
    return _FORBIDDEN.sub(UNDEFINED, _REFERENCE.sub(_referred_to, text))


def _referred_to(reference: re.Match[str]) -> str:
    hexadecimal, decimal, name = reference.groups()
    if name:
        return html5.get(f"{name};", reference[0])
    point = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(point) if point <= sys.maxunicode else UNDEFINED
