"""Read a list of addresses, in the many forms in which people type, paste and export them."""

import csv
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import closing, nullcontext
from functools import partial
from itertools import chain
from pathlib import Path

from dc2marc.dc.values.identifiers import link, recognise
from dc2marc.errors import InputError
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.input import Input, failed_input
from dc2marc.readers.limits import HEAD_BYTES
from dc2marc.readers.signatures import other_format
from dc2marc.sources.http.crawl import Link
from dc2marc.sources.tempstore import SeenKeys

_COMMENT = re.compile(r"#|//|```|sep=.$")
_URL = re.compile(r"""https?://(?:(?![,;|]\s*https?://)[^\s<>|"“”„‘’«»])+""", re.I)
_WITH_SPACES = re.compile(
    r"https?://[^\s,]+[^\s,/](?<!\.html)(?<!\.htm)( [^\s,:]+)+\.(s?html?|php|xml)", re.I
)
_COLUMN_OF_WORDS = re.compile(r"^(https?://[^\s,;]+)[,;](?=[^\W\d_]+ )", re.I)
_BULLET = re.compile(r"^(?:[-*•–]|[0-9]+[.)])\s+")
_WITHOUT_SCHEME = re.compile(
    r"(?:[\w-]+\.)+(?!s?html?\b|xml\b|pdf\b|txt\b)[a-z]{2,}(?::[0-9]+)?(?:/\S*)?", re.I
)
_INVISIBLE = re.compile("[\u200b\u200e\u200f\ufeff\x1a]")
_WRAPPING = " \t\xa0\"'<>,;“”‘’"


def read_url_list(path: str) -> Iterator[Link | Input]:
    """Yield each address once. For a line without one, yield an input that fails."""
    name = "standard input" if path == "-" else path
    lines = _without_separators(_read_lines(path), is_csv=path.lower().endswith(".csv"))
    try:
        with closing(SeenKeys()) as seen:
            yield from _links(name, lines, seen)
    except InputError as error:
        yield failed_input(name, str(error))


def _links(name: str, lines: Iterable[str], seen: SeenKeys) -> Iterator[Link | Input]:
    is_first = is_empty = True
    for number, line in enumerate(lines, start=1):
        line = _INVISIBLE.sub("", line).strip()
        if not line.strip(_WRAPPING) or _COMMENT.match(line):
            continue
        urls = _addresses_in(line)
        is_heading = is_first and _could_be_heading(line)
        if not urls and not is_heading:
            yield failed_input(
                f"{name}, line {number}", f"no http or https address in {line[:80]!r}"
            )
        yield from map(Link, filter(seen.is_new, urls))
        is_first, is_empty = False, is_empty and not urls
    if is_empty:
        raise InputError("no addresses in this list")


def _read_lines(path: str) -> Iterator[str]:
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb") as file:
            head = file.read(HEAD_BYTES)
            if found := other_format(head):
                raise InputError(f"{found}; save the list as plain text, one address a line")
            for line in TextStream(
                chain([head], iter(partial(file.read, HEAD_BYTES), b""))
            ).lines():
                yield from line.splitlines()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from error


def _could_be_heading(line: str) -> bool:
    return not re.search(r"[./\\]\w", line)


def _without_separators(lines: Iterator[str], *, is_csv: bool) -> Iterator[str]:
    """Replace a table's separators by spaces. In a plain list, a comma may be part of a URL."""
    for first in lines:
        if first.strip() and not _COMMENT.match(first):
            separator = max(",;", key=first.count)
            is_table = separator in first and (is_csv or _could_be_heading(first))
            for line in chain([first], lines):
                yield _cells_joined(line, separator) if is_table else line
            return
        yield first


def _cells_joined(line: str, separator: str) -> str:
    try:
        return " ".join(next(csv.reader([line], delimiter=separator), []))
    except csv.Error:
        return line


def _addresses_in(line: str) -> list[str]:
    line = re.sub(r"\s#\s.*", "", line)
    line = line.replace("&amp;", "&")
    if _WITH_SPACES.fullmatch(line):
        return [line.replace(" ", "%20")]
    line = _COLUMN_OF_WORDS.sub(r"\1 ", line)
    if urls := _URL.findall(line):
        return list(dict.fromkeys(map(_without_punctuation, urls)))
    bare = _BULLET.sub("", line).strip(_WRAPPING)
    if recognise(bare) in ("DOI", "Handle"):
        return [link(bare)]
    return [f"http://{bare}"] if _WITHOUT_SCHEME.fullmatch(bare) else []


def _without_punctuation(url: str) -> str:
    """Remove a full stop or a closing bracket that belongs to the text around the address."""
    url = url.partition("](")[0].rstrip(",;.'`|")
    for left, right in (("(", ")"), ("[", "]")):
        if url.endswith(right) and url.count(right) > url.count(left):
            url = url[:-1]
    return url
