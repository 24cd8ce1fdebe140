"""What the reader of each format is given."""

import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from dc2marc.enrich.authorities.authority import HeadingKind
from dc2marc.enrich.authorities.vocabularies import FAST, LOCAL
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.limits import HEAD_BYTES

# FAST's facets, as the names of its files spell them.
_FACETS = {
    "personal": HeadingKind.PERSON,
    "corporate": HeadingKind.BODY,
    "meeting": HeadingKind.MEETING,
    "title": HeadingKind.TITLE,
    "event": HeadingKind.EVENT,
    "chronological": HeadingKind.PERIOD,
    "topical": HeadingKind.TOPIC,
    "geographic": HeadingKind.PLACE,
    "formgenre": HeadingKind.GENRE,
}
_FAST_FILE = rf"(?i)(?<![a-z])fast[-_ ]?({'|'.join(_FACETS)})"


class FileProblem(NamedTuple):
    """Something in a file that could not be used. The rest of the file is read."""

    place: str  # such as `lcsh.csv: line 7`
    cause: str
    is_loss: bool = True  # false if no authority is missing because of it


class AuthorityFile(NamedTuple):
    """An open file, or a member of an archive, already decompressed."""

    name: str
    head: bytes  # the first bytes
    stream: io.BufferedReader  # starts at the first byte
    named_vocabulary: str  # what the user calls the vocabulary of ids that show none
    encoding: str | None  # what the user gave as --encoding
    on_problem: Callable[[FileProblem], None]

    @property
    def fast_facet(self) -> HeadingKind:
        """The kind of heading that a file name such as `FASTTopical.csv` shows, if any."""
        facets = re.findall(_FAST_FILE, self.name)
        return _FACETS[facets[-1].lower()] if facets else HeadingKind.UNKNOWN

    @property
    def vocabulary(self) -> str:
        """The vocabulary of the ids that do not show their own."""
        return self.named_vocabulary or (FAST if self.fast_facet else LOCAL)

    def lines(self) -> Iterator[str]:
        """Yield the lines, decoded. Any doubt about the encoding is reported at the end."""
        text = TextStream(iter(partial(self.stream.read, HEAD_BYTES), b""), self.encoding)
        yield from text.lines()
        if text.warning:
            self.on_problem(FileProblem(self.name, text.warning, is_loss=False))

    def report(self, place: str, cause: str) -> None:
        """Tell the user that the authority at this place is left out."""
        self.on_problem(FileProblem(f"{self.name}: {place}", cause))
