"""Chooses which of an item's files to link to, for the formats that list them all."""

from typing import NamedTuple

from dc2marc.dc.description import Statement
from dc2marc.dc.values.addresses import host_of, web_address
from dc2marc.readers.builder import DescriptionBuilder

_MAX_LINKS = 5  # more files are the pages of a book or the parts of a data set
_DOCUMENTS = ("pdf", "epub", "html", "msword", "wordprocessingml", "opendocument.text")
_FULL_TEXT = Statement("identifier", refinement="fullText", scheme="URL")


class ItemFile(NamedTuple):
    """A file of an item. `is_content` is false for a thumbnail, a licence or extracted text."""

    address: str
    media_type: str
    is_content: bool


def add_files(builder: DescriptionBuilder, name: str, files: list[ItemFile]) -> None:
    """Add links to the item's documents, or to its other files if it has none. Report the rest."""
    content = [file for file in files if file.is_content and _web_address(file)]
    documents = [f for f in content if any(word in f.media_type for word in _DOCUMENTS)]
    linked = documents or content
    for file in files:
        if not file.is_content:
            builder.leave_out(name, file.address, "not a file of the work itself", is_loss=False)
        elif not _web_address(file):
            builder.leave_out(name, file.address, "not an address on the web")
        elif len(linked) <= _MAX_LINKS and file in linked:
            builder.add(name, _FULL_TEXT, _web_address(file))
        else:
            builder.leave_out(
                name, file.address, "one of several files; the item's page lists them"
            )


def _web_address(file: ItemFile) -> str:
    address = file.address.replace(" ", "%20")
    # DSpace writes `localhost` until it is told its own address.
    return web_address(address) if "://" in address and host_of(address) != "localhost" else ""
