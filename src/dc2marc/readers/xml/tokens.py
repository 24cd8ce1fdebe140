"""Splits XML into tags and text, however faulty it is.

lxml reads only the records that are well-formed (well_formed.py). It stops at the first fault, and
its recovery mode drops text and does not report it: it turns `AT&T` into `AT`. Here, whatever is
not valid markup is text. Nothing outside the document is ever loaded.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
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
_MAX_LOOK_AHEAD = 500_000  # characters; so few cannot pass a limit on the size of a record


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
        self._held = ""  # the text that has been read
        self._start = self._end = 0  # of the present token in it
        self._end_of_element = 0  # of the one that `next_element` returned
        self._read_error: InputError | None = None
        self._entities: dict[str, str] = {}
        self._expanded = 0  # characters that entities have put into the present token
        self._faults: list[Fault] = []
        self._open_names = open_names
        self._stray_until = dict.fromkeys(CLOSINGS, 0)  # avoids scanning text again
        self._cdata_end = -1

    def __iter__(self) -> Iterator[Token]:
        has_more = True
        while True:
            held, start = self._held, self._start
            if markup := _MARKUP.match(held, start):
                self._end = markup.end()
                yield from self._markup(markup)
            elif section := self._section(held, start):
                self._end, text = section
                yield from filter(None, [text])
            elif (end := _end_of_text(held, start)) > start:
                self._end = end
                yield self._text(held[start:end])
            elif has_more:
                has_more = self._read_more()
                continue
            else:
                self.ends_in_markup = held.startswith("<", start)
                return
            yield from self._faults
            self._faults.clear()
            self._advance()

    def next_element(self, name: str) -> tuple[str, int] | None:
        """Return the text and the line of the element after the present token, without parsing it.

        Return None unless it has this name and a near end tag, and only white space is before it.
        Return None too if an entity or a stray opening that came earlier could change its meaning.
        """
        self._advance()
        if self._entities or self.position < max(self._stray_until.values()):
            return None
        first_tag, any_tag = _tags_named(name)
        while first := first_tag.match(self._held, self._start):
            held, start = self._held, first.start(1)
            depth, has_end_tag = 1, False
            for tag in any_tag.finditer(held, first.end(), start + _MAX_LOOK_AHEAD):
                depth += -1 if tag[1] else 1
                has_end_tag = has_end_tag or bool(tag[1])
                if not depth:
                    self._end_of_element = end = tag.end()
                    return held[start:end], self.line + held.count("\n", self._start, start)
                if depth > 2:  # a MARC <record> may be in an OAI-PMH one, but this is a fault
                    return None
            # If an end tag has passed, this element may lack its own, and need no more text.
            if has_end_tag or len(held) - start >= _MAX_LOOK_AHEAD or not self._read_ahead():
                break
        return None

    def skip_element(self) -> None:
        """Go on after the element that `next_element` has returned."""
        self._end = self._end_of_element
        self._advance()

    def _advance(self) -> None:
        """Move past the present token."""
        self.line += self._held.count("\n", self._start, self._end)
        self.position += self._end - self._start + self._expanded
        self._start, self._expanded = self._end, 0

    def _read_ahead(self) -> bool:
        """Do as `_read_more`, but keep an error until the text before it has been parsed."""
        try:
            return self._read_more()
        except InputError as error:
            self._read_error = error
            return False

    def _read_more(self) -> bool:
        """Read more text than is already held, so that a long token is not scanned many times.

        Return whether there was any.
        """
        held = len(self._held) - self._start
        require_record_size(held, self.line, "a value or comment goes on for more than")
        if self._read_error:
            raise self._read_error
        more = ""
        try:
            for piece in self._pieces:
                more += piece
                if len(more) > held:
                    break
        finally:
            self._held, self._start, self._end = self._held[self._start :] + more, 0, 0
        return bool(more)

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


@lru_cache(16)
def _tags_named(name: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Return patterns for a start tag after white space, and for a start tag or an end tag."""
    name = re.escape(name)
    start = rf"{name}[\s>]"
    return re.compile(rf"[ \t\r\n]*+(<{start})"), re.compile(rf"<(?:(/{name}\s*+>)|{start})")


def _end_of_text(held: str, start: int) -> int:
    """Return where the next markup may begin, or -1 if more text must be read to tell."""
    return -1 if _UNFINISHED.match(held, start) else held.find("<", start + 1)
