"""XML as tags and text, however faulty it is.

A conforming parser stops at the first fault, and libxml2's recovery drops text without a word.
Here what is no markup is text. Nothing outside the document can be loaded.
"""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from html.entities import html5
from typing import NamedTuple

from dc2marc.errors import InputError
from dc2marc.readers.items import MAX_RECORD_CHARACTERS
from dc2marc.readers.xml.sections import CDATA, CLOSINGS, COMMENT, Extent, extent

MAX_ENTITY_CHARACTERS = 1000

NAME = r"[^\W\d][\w.:-]*+"
_QUOTED = r"""(?:"[^"<]*+"|'[^'<]*+')"""
_MARKUP = re.compile(
    rf"""<(?P<name>{NAME}) (?P<attributes>(?:\s*+{NAME}\s*+=\s*+(?:{_QUOTED}|[^\s"'<>/]++))*+)
        \s*+(?P<empty>/?)>
    | </(?P<end>{NAME})\s*+>
    | <\?[^<]*?\?>
    | <!(?i:DOCTYPE)[^<>\[]*+(?:\[(?P<subset>.*?)\]\s*+)?>""",
    re.VERBOSE | re.DOTALL,
)
# What may yet turn out to be markup, once more of the file has been read.
_UNFINISHED = re.compile(r"<!--|<!\[CDATA\[|<!(?i:DOCTYPE)[^<>\[]*+\[|<[^<]*+\Z")
_ATTRIBUTE = re.compile(rf"""({NAME})\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))""")
_ENTITY_DECLARATION = re.compile(rf"<!ENTITY\s+({NAME})\s+({_QUOTED})")
_REFERENCE = re.compile(rf"&(?:#x([0-9A-Fa-f]{{1,8}})|#([0-9]{{1,8}})|({NAME}));")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")  # XML 1.0, 2.2


class Start(NamedTuple):
    name: str
    attributes: dict[str, str]


class End(NamedTuple):
    name: str


class Fault(NamedTuple):
    message: str


Token = Start | End | Fault | str


class Tokenizer:
    def __init__(self, pieces: Iterable[str], open_names: Callable[[], list[str]]) -> None:
        self.line = 1
        self.position = 0
        self.ends_in_markup = False
        self._pieces = iter(pieces)
        self._entities: dict[str, str] = {}
        self._faults: list[Fault] = []
        self._open_names = open_names
        self._stray_until = dict.fromkeys(CLOSINGS, 0)  # so that nothing is scanned over and over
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
                more = self._read_on(len(held) - start)
                held, start, has_more = held[start:] + more, 0, bool(more)
                continue
            else:
                self.ends_in_markup = held.startswith("<", start)
                return
            yield from self._faults
            self._faults.clear()
            self.line += held.count("\n", start, end)
            self.position += end - start
            start = end

    def _read_on(self, held: int) -> str:
        """As much again as is held, so that a long token is not scanned over and over."""
        if held > MAX_RECORD_CHARACTERS:
            limit = f"{MAX_RECORD_CHARACTERS:,} characters"
            raise InputError(f"line {self.line}: a value or comment goes on for more than {limit}")
        more = ""
        for piece in self._pieces:
            more += piece
            if len(more) > held:
                break
        return more

    def _section(self, held: str, start: int) -> tuple[int, str] | None:
        """The end and the text of a comment or of CDATA, if one starts here and its end is held."""
        if not held.startswith((COMMENT, CDATA), start):
            return None
        opening = COMMENT if held.startswith(COMMENT, start) else CDATA
        first = start + len(opening)
        if self.position < self._stray_until[opening]:
            found: Extent | None = Extent(start, is_stray=True)
        elif opening == CDATA and self.position == self._cdata_end:
            # Quoted XML is split so where it holds "]]>", and its parts do not balance.
            end = held.find(CLOSINGS[CDATA], first)
            found = Extent(end) if end >= 0 else None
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
        return end, self._allowed(held[first : found.end])

    def _markup(self, found: re.Match[str]) -> Iterator[Token]:
        if name := found["name"]:
            pairs = _ATTRIBUTE.findall(found["attributes"])
            yield Start(name, {key: self._text("".join(value)) for key, *value in pairs})
            if found["empty"]:
                yield End(name)
        elif found["end"]:
            yield End(found["end"])
        elif found["subset"]:
            # RDF abbreviates its namespaces so. The limit is what keeps nested entities small.
            for name, quoted in _ENTITY_DECLARATION.findall(found["subset"]):
                if len(text := self._text(quoted[1:-1])) <= MAX_ENTITY_CHARACTERS:
                    self._entities.setdefault(name, text)

    def _text(self, text: str) -> str:
        if "&" in text:
            longest = MAX_ENTITY_CHARACTERS if self._entities else 1
            if text.count("&") * longest > MAX_RECORD_CHARACTERS:
                raise InputError(f"line {self.line}: too many entities in one value")
            text = _REFERENCE.sub(self._referred_to, text)
            self.position += len(text) if self._entities else 0
        return self._allowed(text)

    def _referred_to(self, reference: re.Match[str]) -> str:
        hexadecimal, decimal, name = reference.groups()
        if not name:
            point = int(decimal) if decimal else int(hexadecimal, 16)
            return chr(point) if point <= sys.maxunicode else "\ufffd"
        if (text := self._entities.get(name, html5.get(f"{name};"))) is not None:
            return text
        self._faults.append(Fault(f"the entity {reference[0]} is not expanded"))
        return reference[0]

    def _allowed(self, text: str) -> str:
        if not (found := _FORBIDDEN.search(text)):
            return text
        self._faults.append(Fault(f"U+{ord(found[0]):04X}, which XML forbids, was removed"))
        return _FORBIDDEN.sub(lambda character: " " * character[0].isspace(), text)


def _end_of_text(held: str, start: int) -> int:
    """Where the next markup may begin, or -1 if that cannot be told yet."""
    return -1 if _UNFINISHED.match(held, start) else held.find("<", start + 1)
