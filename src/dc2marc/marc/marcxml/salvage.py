"""Reads a MARCXML record that is not well-formed.

Only the tags of MARCXML count as markup, and everything else is text. lxml's recovery mode is not
used, because it drops text and does not report it.
"""

import re

from dc2marc.marc.charsets.marks import UNDEFINED
from dc2marc.marc.marcxml import LEVEL_INSTRUCTION
from dc2marc.marc.marcxml.parts import FieldCollector
from dc2marc.xml_repair import replace_forbidden, resolve_references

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


def salvage(content: str) -> FieldCollector:
    """Return the leader and fields that can be read from the content of a <record> element."""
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
            parts.text(replace_forbidden(found["cdata"], UNDEFINED))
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
    resolved = resolve_references(text, beyond_unicode=UNDEFINED, max_digits=(6, 7))
    return replace_forbidden(resolved, UNDEFINED)
