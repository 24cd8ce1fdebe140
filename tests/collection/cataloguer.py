"""Working with a collection in the tests' own process."""

from io import BytesIO

from dc2marc.collection.deliveries import Export
from dc2marc.collection.harvest.fetching import harvest
from dc2marc.collection.harvest.mapping import map_pending
from dc2marc.collection.records.editing import save_correction
from dc2marc.collection.records.listing import Selection, list_records, record_details
from dc2marc.collection.settings import change_settings
from dc2marc.collection.sources import CollectionSource, add_source
from dc2marc.marc.brief import brief_record
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.text import format_field
from tests.support.catalogue import catalogued


def complete(number, more="", creator="Marwick, Isolde", date="1997"):
    """The elements of a repository's item that leave no reason for review."""
    return (
        f"<d:creator>{creator}</d:creator><d:date>{date}</d:date><d:language>en</d:language>"
        f"<d:identifier>https://example.org/items/{number}</d:identifier>{more}"
    )


def field(line):
    """A field from a line such as `245 10 $aTides.`"""
    return catalogued("", line).fields[1]


def edited(record, remove=(), add=()):
    """The record without the fields that start as in `remove`, and with the lines in `add`."""
    kept = [f for f in record.fields if not format_field(f).startswith(tuple(remove))]
    fields = sorted([*kept, *map(field, add)], key=lambda f: f.tag)
    return record._replace(fields=tuple(fields))


def lines(record, *tags):
    return [format_field(f) for f in record.fields if f.tag.startswith(tags)]


class Cataloguer:
    def __init__(self, collection):
        self.collection = collection

    def add(self, kind, place, data=None, **options):
        return add_source(self.collection, CollectionSource(kind, (str(place),), **options), data)

    def harvest(self, **options):
        """The error of each input that had one."""
        results = []
        harvest(self.collection, on_read=results.append, on_mapped=results.append, **options)
        return [result.error for result in results if result.error]

    def set(self, **changes):
        change_settings(self.collection, **changes)
        self.map()

    def map(self):
        """How many records were made again."""
        return len(list(map_pending(self.collection)))

    def rows(self, order="added", **selection):
        return list(list_records(self.collection, Selection(**selection), order=order))

    def titles(self, order="added", **selection):
        return [row.title for row in self.rows(order, **selection)]

    def details(self, number=1):
        return record_details(self.collection, number)

    def lines(self, *tags, number=1):
        return lines(self.details(number).record, *tags)

    def reasons(self, number=1):
        return [reason.kind for reason in self.details(number).listed.open_reasons]

    def correct(self, number=1, remove=(), add=()):
        details = self.details(number)
        record = edited(details.record, remove, add)
        save_correction(self.collection, number, record, details.listed.revision)

    def export(self, *, everything=False, delivery=None, charset="utf-8"):
        export = Export(self.collection)
        if delivery:
            export.choose_delivery(delivery)
        else:
            export.choose_all() if everything else export.choose_changes()
        data = b"".join(record.data for record in export.encoded("mrc", charset))
        if not (everything or delivery):
            export.confirm()
        return [parsed.record for parsed in RecordReader(BytesIO(data))]

    def deliver(self, **options):
        """The status in the leader and the title of each exported record."""
        return [(r.leader[5], brief_record(r).title) for r in self.export(**options)]
