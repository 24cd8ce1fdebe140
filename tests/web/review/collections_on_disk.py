"""Collections of invented records, made in this process."""

from xml.sax.saxutils import escape

from dc2marc.collection.file import Collection, new_collection
from dc2marc.collection.harvest.fetching import harvest
from dc2marc.collection.records.listing import record_details
from dc2marc.collection.settings import change_settings
from dc2marc.collection.sources import CollectionSource, add_source
from dc2marc.marc.text import format_field
from tests.support.repository import envelope, listing, record

SHORT_NOTES = 60  # more than one page
AWKWARD_TITLE = "مد وجزر for $5 {dollar} a\\b"
# The numbers of some records.
TIDES, DUPLICATE, AWKWARD, FIRST_NOTE = 1, 2, 3, 4


def item(number, title, **elements):
    """A record that needs no review, unless an element is changed or set to None."""
    usual = {
        "creator": "Marwick, Edith",
        "date": "1997",
        "language": "en",
        "publisher": "Skerry Press",
        "identifier": f"https://example.org/{number}",
    }
    given = {name: text for name, text in (usual | elements).items() if text}
    more = "".join(f"<d:{name}>{escape(text)}</d:{name}>" for name, text in given.items())
    return record(number, escape(title), more=more)


def upload(path, name, *items):
    """Add a file with these records to the collection, or change it, and harvest."""
    with Collection(path) as collection:
        data = envelope(listing(*items)).encode()
        add_source(collection, CollectionSource("upload", (name,)), data)
        harvest(collection)


def make_collection(path):
    with new_collection(path) as collection:
        change_settings(collection, crosswalk="rda")
    upload(
        path,
        "books.xml",
        item(1, "The tide tables of Skerry", subject="Tides", description="A table."),
        item(2, "The tide tables of Skerry", publisher="Skerry Pr."),
        item(3, AWKWARD_TITLE, creator="Primrose"),
    )
    notes = (item(100 + n, f"Note {n:02}", date=None) for n in range(SHORT_NOTES))
    upload(path, "notes.xml", *notes)


def stored(path, number):
    with Collection(path) as collection:
        return record_details(collection, number)


def stored_fields(path, number, *tags):
    return list(map(format_field, stored(path, number).record.get_fields(*tags)))
