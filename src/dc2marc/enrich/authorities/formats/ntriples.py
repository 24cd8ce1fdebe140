"""Read N-Triples. LC's bulk files put each record between `# BEGIN` and `# END` comments."""

import re
from collections.abc import Iterator
from functools import lru_cache

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.enrich.authorities.authority import Authority
from dc2marc.enrich.authorities.formats.rdf import (
    PROPERTIES,
    Node,
    Triple,
    local_name,
    read_authority,
    read_unordered,
)
from dc2marc.enrich.authorities.formats.source import AuthorityFile
from dc2marc.errors import InputError

MAX_TRIPLES_IN_RECORD = 1_000_000

_BEGIN, _END = "# BEGIN ", "# END"
_OBJECT = lazy_pattern(
    r'(?:<([^<>]*)>|(_:\S*[^\s.])|"((?:[^"\\]++|\\.)*+)"(?:@([-\w]+)|\^\^<[^<>]*>)?)\s*\.\s*(?:#.*\s*)?'
)
_ESCAPE = lazy_pattern(r"\\(?:u([0-9A-Fa-f]{4})|U(000[0-9A-Fa-f]{5})|(.))")
_ESCAPED = dict.fromkeys("tbnrf", " ")


def read(file: AuthorityFile) -> Iterator[Authority]:
    """Yield each authority. Without LC's comments, the triples may come in any order."""
    if re.search(rb"(?m)^# BEGIN ", file.head):
        return _read_records(file)
    lines = enumerate(file.lines(), start=1)
    triples = (_triple(line, number, file) for number, line in lines)
    return read_unordered(filter(None, triples), file.vocabulary)


def _read_records(file: AuthorityFile) -> Iterator[Authority]:
    nodes: dict[str, Node] = {}
    path, start, vocabulary = "", 0, file.vocabulary
    for number, line in enumerate(file.lines(), start=1):
        if line.startswith((_BEGIN, _END)):
            if name := path and next((name for name in nodes if name.endswith(path)), ""):
                found = read_authority(name, lambda name: nodes.get(name, {}), vocabulary)
                yield from filter(None, [found])
            elif path:
                file.report(f"line {start}", f"no triple describes {path}")
            nodes.clear()
            path, start = line[len(_BEGIN) :].strip() if line.startswith(_BEGIN) else "", number
        elif number - start > MAX_TRIPLES_IN_RECORD:
            raise InputError(f"line {start}: no record ends within {MAX_TRIPLES_IN_RECORD:,} lines")
        elif triple := _triple(line, number, file):
            nodes.setdefault(triple[0], {}).setdefault(triple[1], []).append(triple[2:])
    if path:
        raise InputError(f"it is cut off in the record that begins at line {start}")


def _triple(line: str, number: int, file: AuthorityFile) -> Triple | None:
    """Return the triple on a line, if it has one whose property is needed."""
    parts = line.split(None, 2)
    if not parts or parts[0][0] == "#":
        return None
    if len(parts) == 3 and (name := _needed_property(parts[1])) is not None:
        if not name:
            return None
        if found := _OBJECT.fullmatch(parts[2]):
            value = found[1] or found[2] or found[3] or ""
            return parts[0].strip("<>"), name, _unescaped(value), found[4] or ""
    file.report(f"line {number}", "it is not a triple")
    return None


@lru_cache(1024)
def _needed_property(written: str) -> str | None:
    """Return the local name of a property, or "" if it is not needed, or None if it is no URI."""
    if not (written.startswith("<") and written.endswith(">")):
        return None
    return name if (name := local_name(written[1:-1])) in PROPERTIES else ""


def _unescaped(text: str) -> str:
    if "\\" not in text:
        return text
    text = _ESCAPE.sub(
        lambda it: _ESCAPED.get(it[3], it[3]) if it[3] else chr(int(it[1] or it[2], 16)), text
    )
    # Some writers escape one character as a pair of surrogates.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
