"""Splits XML into tags and text, however faulty it is.

We do not use lxml here. A conforming parser stops at the first fault, and lxml's recovery mode
drops text and does not report it: it turns `AT&T` into `AT`. Here, whatever is not valid markup is
text. Nothing outside the document is ever loaded.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from dc2marc.errors import InputError
from dc2marc.readers.limits import require_record_size
from dc2marc.readers.xml.sections import CDATA, CLOSINGS, COMMENT, SectionEnd, extent
from dc2marc.xml_repair import (
    NAME,
    first_forbidden,
    html_entity,
    replace_forbidden,
    resolve_references,
)

MAX_ATTRIBUTES = 1000  # of one element
MAX_ENTITY_CHARACTERS = 1000

_QUOTED = r"""(?:"[^"<]*+"|'[^'<]*+')"""
# Each possessive repeat of a group is also atomic, because `re` before Python 3.11.5 otherwise
# matches it wrongly.
_MARKUP = re.compile(
    rf"""<(?P<name>{NAME}) (?P<attributes>(?>\s*+{NAME}\s*+=\s*+(?:{_QUOTED}|[^\s"'<>/]++))*+)
        \s*+(?P<empty>/?)>
    | </(?P<end>{NAME})\s*+>
    | <\?[^<]*?\?>
    | <!(?i:DOCTYPE)[^<>\[]*+(?:\[(?P<subset>.*?)\]\s*+)?>""",
    re.VERBOSE | re.DOTALL,
)
# Text that may turn out to be markup when more of the file has been read.
_UNFINISHED = re.compile(r"<!--|<!\[CDATA\[|<!(?i:DOCTYPE)[^<>\[]*+\[|<[^<]*+\Z")
_ATTRIBUTE = re.compile(rf"""({NAME})\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))""")
_ENTITY_DECLARATION = re.compile(rf"<!ENTITY\s+({NAME})\s+({_QUOTED})")
_MAX_FAULTS = 100  # reported for one value


class Start(NamedTuple):
    """A start tag. An empty element gives a `Start` and an `End`."""

    name: str
    attributes: dict[str, str]


class End(NamedTuple):
    """An end tag, which may not match any open element."""

    name: str


class Fault(NamedTuple):
    """A warning about a fault in the XML that was repaired."""

    message: str


Token = Start | End | Fault | str


class Tokenizer:
    """Yields the tokens in XML text that arrives in pieces.

    `open_names` returns the names of the elements that are open, from the innermost outwards.
    """

    def __init__(self, pieces: Iterable[str], open_names: Callable[[], list[str]]) -> None:
        self.line = 1
        self.position = 0
        self.ends_in_markup = False
        self._pieces = iter(pieces)
        self._entities: dict[str, str] = {}
        self._expanded = 0  # characters that entities have put into the present token
        self._faults: list[Fault] = []
        self._open_names = open_names
        self._stray_until = dict.fromkeys(CLOSINGS, 0)  # avoids scanning text again
        self._cdata_end = -1

    def __iter__(self) -> Iterator[Token]:
        held, start, has_more = "", 0, True
        while start < len(held) or has_more:
            if markup := _MARKUP.match(held, start):
                end = markup.end()
                yield from self._markup(markup)
            elif section := self._section(held, start):
                end, text = section
                yield from filter(None, [text])
            elif (end := _end_of_text(held, start)) > start:
                yield self._text(held[start:end])
            elif has_more:
                more = self._read_more(len(held) - start)
                held, start, has_more = held[start:] + more, 0, bool(more)
                continue
            else:
                self.ends_in_markup = held.startswith("<", start)
                return
            yield from self._faults
            self._faults.clear()
            self.line += held.count("\n", start, end)
            self.position += end - start + self._expanded
            start, self._expanded = end, 0

    def _read_more(self, held: int) -> str:
        """Read more text than is already held, so that a long token is not scanned many times."""
        require_record_size(held, self.line, "a value or comment goes on for more than")
        more = ""
        for piece in self._pieces:
            more += piece
            if len(more) > held:
                break
        return more

    def _section(self, held: str, start: int) -> tuple[int, str] | None:
        """Return the end and the text of the comment or CDATA section that starts here.

        Return None if none starts here, or if its end has not been read yet.
        """
        if not held.startswith((COMMENT, CDATA), start):
            return None
        opening = COMMENT if held.startswith(COMMENT, start) else CDATA
        first = start + len(opening)
        if self.position < self._stray_until[opening]:
            found: SectionEnd | None = SectionEnd(start, is_stray=True)
        elif opening == CDATA and self.position == self._cdata_end:
            # Quoted XML that holds "]]>" is split into adjacent sections, whose tags do not
            # balance.
            end = held.find(CLOSINGS[CDATA], first)
            found = SectionEnd(end) if end >= 0 else None
        else:
            found = extent(held, first, opening, self._open_names)
        if not found:
            return None
        if found.is_stray:
            until = self.position + found.end - start
            self._stray_until[opening] = max(until, self._stray_until[opening])
            self._faults.append(Fault(f"{opening} is not closed in its element, so it is text"))
            return first, opening
        end = found.end + len(CLOSINGS[opening])
        if opening == COMMENT:
            return end, ""
        self._cdata_end = self.position + end - start
        return end, self._without_forbidden(held[first : found.end])

    def _markup(self, found: re.Match[str]) -> Iterator[Token]:
        if name := found["name"]:
            yield Start(name, self._attributes(found["attributes"]))
            if found["empty"]:
                yield End(name)
        elif found["end"]:
            yield End(found["end"])
        elif found["subset"]:
            # RDF files declare entities for their namespaces. The limit on length stops nested
            # entities from growing without bound.
            for name, quoted in _ENTITY_DECLARATION.findall(found["subset"]):
                if len(text := self._text(quoted[1:-1])) <= MAX_ENTITY_CHARACTERS:
                    self._entities.setdefault(name, text)

    def _attributes(self, written: str) -> dict[str, str]:
        if not written:
            return {}
        found = islice(_ATTRIBUTE.finditer(written), MAX_ATTRIBUTES + 1)
        pairs = [pair.groups("") for pair in found]
        if len(pairs) > MAX_ATTRIBUTES:
            raise InputError(f"line {self.line}: an element has over {MAX_ATTRIBUTES:,} attributes")
        return {name: self._text("".join(value)) for name, *value in pairs}

    def _text(self, text: str) -> str:
        return self._without_forbidden(
            resolve_references(text, self._entity_text) if "&" in text else text
        )

    def _entity_text(self, name: str) -> str | None:
        """Look among the entities that the file declares, and then among HTML's."""
        if (text := self._entities.get(name)) is not None:
            self._expanded += len(text)
            require_record_size(self._expanded, self.line, "entities expand to more than")
            return text
        if text := html_entity(name):
            return text
        if len(self._faults) < _MAX_FAULTS:
            self._faults.append(Fault(f"the entity &{name}; is not expanded"))
        return None

    def _without_forbidden(self, text: str) -> str:
        if not (found := first_forbidden(text)):
            return text
        self._faults.append(Fault(f"U+{ord(found):04X}, which XML forbids, was removed"))
        return replace_forbidden(text)


def _end_of_text(held: str, start: int) -> int:
    """Return where the next markup may begin, or -1 if more text must be read to tell."""
    return -1 if _UNFINISHED.match(held, start) else held.find("<", start + 1)
